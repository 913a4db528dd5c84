import { wayTo } from '../../testing/find-way';
import type { TestHooks } from '../../ui/host/test-hooks';
import type { Screen } from './screen';

declare const smpTestHooks: TestHooks;

/** Any screen or dialog that is made of widgets, by the labels of what the arrows can reach. */
export class ScreenPage {
  constructor(private readonly screen: Screen) {}

  /** Waits for something to have the focus, and gives its label. */
  async focus(): Promise<string> {
    const focused = async (): Promise<string | undefined> =>
      (await this.controls()).find((control) => control.focused)?.label;
    return this.screen.until('a focus', focused);
  }

  /** Waits for it to be drawn, and goes there with the arrows. */
  async goTo(label: string): Promise<void> {
    const isDrawn = async (): Promise<boolean> =>
      (await this.controls()).some((control) => control.label === label);
    await this.screen.until(`something labelled "${label}"`, isDrawn);
    const next = wayTo(label);
    for (let key = next(await this.controls()); key; key = next(await this.controls())) {
      await this.screen.tv.remote.press(key);
    }
  }

  async choose(label: string): Promise<void> {
    await this.goTo(label);
    await this.screen.tv.remote.press('ok');
  }

  private controls(): Promise<ReturnType<TestHooks['controls']>> {
    return this.screen.tv.run(() => smpTestHooks.controls());
  }
}
