import type { TestHooks } from '../../ui/host/test-hooks';
import type { Target } from '../../ui/presenters/models';
import { devtools } from '../devtools';
import type { Screen } from './screen';

declare const smpTestHooks: TestHooks;

/** LG's Magic Remote, or a mouse. It needs chromedriver. */
export class Pointer {
  private place = { x: 0, y: 0 };

  constructor(private readonly screen: Screen) {}

  /** Points at some text, at what has a label, or at a target. On the timeline, `at` says where. */
  async moveTo(what: string | Target | { readonly label: string }): Promise<void> {
    let previous = '';
    this.place = await this.screen.until(`${JSON.stringify(what)} to come to rest`, async () => {
      const place = await this.screen.tv.run(locate, what);
      const still = JSON.stringify(place) === previous;
      previous = JSON.stringify(place);
      return still && place;
    });
    await this.send({ type: 'mouseMoved' });
  }

  /** Moves a little, as wakes the player's controls. */
  async shake(): Promise<void> {
    this.place = { x: this.place.x + 1, y: this.place.y };
    await this.send({ type: 'mouseMoved' });
  }

  async click(what: string | Target | { readonly label: string }): Promise<void> {
    await this.moveTo(what);
    for (const type of ['mousePressed', 'mouseReleased']) {
      await this.send({ type, button: 'left', clickCount: 1 });
    }
  }

  async wheel(direction: 'up' | 'down'): Promise<void> {
    await this.send({ type: 'mouseWheel', deltaX: 0, deltaY: direction === 'up' ? -120 : 120 });
  }

  private async send(event: object): Promise<void> {
    await devtools(this.screen.tv.browser, 'Input.dispatchMouseEvent', { ...this.place, ...event });
  }
}

/** Runs in the page. Looks after a frame, so that two looks never see the same one. */
function locate(
  what: string | Target | { readonly label: string },
): Promise<{ x: number; y: number } | undefined> {
  return new Promise((resolve) => requestAnimationFrame(resolve)).then(() => {
    const matches = (target: Target): boolean =>
      Object.keys(what).every((key) => key === 'at' || what[key as never] === target[key as never]);
    const boxes =
      typeof what === 'string'
        ? smpTestHooks
            .texts()
            .filter(({ text }) => text === what)
            .reverse()
        : 'label' in what
          ? smpTestHooks.controls().filter(({ label }) => label === what.label)
          : smpTestHooks.targets().filter(({ target }) => matches(target));
    const box = boxes[0];
    const across = typeof what !== 'string' && 'at' in what ? what.at : 0.5;
    const scale = innerWidth / 1920;
    return box && { x: (box.x + box.w * across) * scale, y: (box.y + box.h / 2) * scale };
  });
}
