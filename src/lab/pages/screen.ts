import type { TestHooks } from '../../ui/host/test-hooks';
import type { AppModel, ButtonModel } from '../../ui/presenters/models';
import type { Tv } from '../tv';
import type { Truthy } from '../until';
import { until } from '../until';

/** In the page, in a build that has its test hooks. */
declare const smpTestHooks: TestHooks;

/** What page objects share: reading the canvas through the app's test hooks. */
export class Screen {
  constructor(readonly tv: Tv) {}

  model(): Promise<AppModel> {
    return this.tv.run(() => smpTestHooks.model());
  }

  /** The text that is drawn now. */
  texts(): Promise<string[]> {
    return this.tv.run(() => smpTestHooks.texts().map(({ text }) => text));
  }

  /** A time-out tells what was on the screen, and what the player last did. */
  until<Value>(what: string, probe: () => Promise<Value>): Promise<Truthy<Value>> {
    const explain = async (): Promise<string> => {
      const log = await this.tv.run(() => smpTestHooks.log().slice(-12));
      const texts = JSON.stringify(await this.texts());
      return [what, `On screen: ${texts}`, ...log, ...(await this.tv.problems())].join('\n');
    };
    return until(probe, { explain });
  }

  /** Moves the focus along a row of buttons to this one, and presses OK. `reveal` brings the row up. */
  async pressButton(
    label: string,
    rowIn: (model: AppModel) => readonly ButtonModel[] | undefined,
    reveal?: () => Promise<void>,
  ): Promise<void> {
    const buttons = await this.until(`a button "${label}"`, async () => {
      await reveal?.();
      const row = rowIn(await this.model());
      return row?.some((button) => button.label === label) && row;
    });
    const from = buttons.findIndex(({ focused }) => focused);
    await this.step('left', 'right', buttons.findIndex((button) => button.label === label) - from);
    await this.tv.remote.press('ok');
  }

  async step(back: 'left' | 'up', on: 'right' | 'down', count: number): Promise<void> {
    for (let i = 0; i < Math.abs(count); i++) await this.tv.remote.press(count < 0 ? back : on);
  }
}
