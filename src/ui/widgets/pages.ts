import type { Seconds } from '../../core/model/units';
import type { Page } from '../catalogue/catalogue';
import type { Scope } from '../shell/scope';

const FIRST_RETRY: Seconds = 2;
const LAST_RETRY: Seconds = 30;

/** A list that a back end gives a page at a time, as the viewer nears its end. */
export class Pages<Entry> {
  readonly entries: Entry[] = [];
  private more: (() => unknown) | undefined;
  private waiting = false;
  private retryIn = FIRST_RETRY;

  /** `read` checks an answer, and throws for one that is no use. */
  constructor(
    first: Page<Entry>,
    private readonly read: (answer: unknown) => Page<Entry>,
  ) {
    this.add(first);
  }

  get isWhole(): boolean {
    return !this.more;
  }

  /** Asks for another page, if there are not yet this many entries. */
  need(count: number, app: Scope): void {
    const { more } = this;
    if (!more || this.waiting || count <= this.entries.length) return;
    const goOn = (): void => {
      this.waiting = false;
      app.redraw();
    };
    this.waiting = true;
    app
      .call('more', more)
      .then((answer) => {
        const page = this.read(answer);
        this.add(page);
        // A server that sends only empty pages must not be asked as fast as it answers.
        if (page.items.length === 0) return this.backOff(app, goOn);
        this.retryIn = FIRST_RETRY;
        goOn();
      })
      .catch((error: unknown) => {
        app.warn(error);
        if (this.retryIn === FIRST_RETRY) app.toast(app.text('moreFailed'));
        this.backOff(app, goOn);
      });
  }

  private backOff(app: Scope, goOn: () => void): void {
    // Not the screen's timer: the list may be shown again after its screen has closed.
    app.host.clock.after(this.retryIn, goOn);
    app.redraw();
    this.retryIn = Math.min(2 * this.retryIn, LAST_RETRY);
  }

  private add({ items, more }: Page<Entry>): void {
    for (const item of items) this.entries.push(item);
    this.more = more;
  }
}
