import type { Seconds } from '../../core/model/units';
import type { PlayerState } from '../../core/model/events';
import type { TestHooks } from '../../ui/host/test-hooks';
import type { MenuColumnModel } from '../../ui/presenters/models';
import type { Screen } from './screen';

declare const smpTestHooks: TestHooks;

export interface PlayerStatus {
  /** The catalogue id. */
  readonly id?: string;
  readonly state?: PlayerState;
  readonly position: Seconds;
  readonly behindLive?: Seconds;
}

/** Labels are those of the app's own strings. */
export class PlayerPage {
  constructor(private readonly screen: Screen) {}

  status(): Promise<PlayerStatus> {
    return this.screen.tv.run(() => {
      const player = smpTestHooks.player();
      const { position = 0, behindLive } = player?.progress ?? {};
      return { id: player?.item?.id, state: player?.state, position, behindLive };
    });
  }

  waitFor(what: string, test: (status: PlayerStatus) => boolean): Promise<PlayerStatus> {
    return this.screen.until(what, async () => {
      const status = await this.status();
      return test(status) && status;
    });
  }

  /** Waits until the position is seen to advance, in this item if one is named. */
  async waitForPlayback(id?: string): Promise<PlayerStatus> {
    const playing = (status: PlayerStatus): boolean =>
      status.state === 'playing' && (id ?? status.id) === status.id;
    const { position } = await this.waitFor(`${id ?? 'anything'} to play`, playing);
    return this.waitFor('playback to advance', (now) => playing(now) && now.position > position);
  }

  /** Brings up the controls, and presses one of their buttons. */
  async press(label: string): Promise<void> {
    await this.screen.pressButton(
      label,
      ({ playback }) => playback?.controls?.buttons,
      () => this.screen.tv.remote.press('down'),
    );
  }

  /** Picks an option from the open menu, which stays open. */
  async choose(column: string, option: string): Promise<void> {
    const columns = await this.menu();
    const wanted = columns.findIndex(({ title }) => title === column);
    if (wanted < 0) throw new Error(`The menu has no column "${column}"`);
    const from = columns.findIndex(({ options }) => options.some(({ focused }) => focused));
    await this.screen.step('left', 'right', wanted - from);

    const focus = async (): Promise<{ label: string; index: number } | undefined> =>
      (await this.menu())[wanted]?.options.find(({ focused }) => focused);
    await this.screen.step('up', 'down', -((await focus())?.index ?? 0));
    for (let index = 0, at = await focus(); at?.label !== option; at = await focus()) {
      if (at?.index !== index++) throw new Error(`"${column}" has no option "${option}"`);
      await this.screen.tv.remote.press('down');
    }
    await this.screen.tv.remote.press('ok');
  }

  private menu(): Promise<readonly MenuColumnModel[]> {
    return this.screen.until('the menu', async () => (await this.screen.model()).playback?.menu);
  }
}
