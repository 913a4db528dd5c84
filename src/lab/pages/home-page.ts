import type { Screen } from './screen';

export class HomePage {
  constructor(private readonly screen: Screen) {}

  /** Waits for the home screen to have the focus. */
  focus(): Promise<{ readonly row: string; readonly title: string }> {
    return this.screen.until('the focus on the home screen', async () => {
      for (const row of (await this.screen.model()).home?.rows ?? []) {
        const tile = row.tiles.find(({ focused }) => focused);
        if (tile) return { row: row.title, title: tile.title };
      }
      return undefined;
    });
  }

  /** Looks for a tile with the arrow keys as a viewer would: first its row, then along it. */
  async goTo(row: string, title: string): Promise<void> {
    const foundRow = (await this.seek('down', 'row', row)) || (await this.seek('up', 'row', row));
    const found =
      foundRow &&
      ((await this.seek('right', 'title', title)) || (await this.seek('left', 'title', title)));
    if (!found) throw new Error(`The home screen has no "${title}" in a row "${row}"`);
  }

  private async seek(
    key: 'up' | 'down' | 'left' | 'right',
    field: 'row' | 'title',
    wanted: string,
  ): Promise<boolean> {
    for (let at = await this.focus(); at[field] !== wanted;) {
      await this.screen.tv.remote.press(key);
      const next = await this.focus();
      if (next.row === at.row && next.title === at.title) return false;
      at = next;
    }
    return true;
  }
}
