import type { TestHooks } from '../../ui/host/test-hooks';
import type { OpenOptions, Tv } from '../tv';
import { DialogPage } from './dialog-page';
import { HomePage } from './home-page';
import { PlayerPage } from './player-page';
import { Pointer } from './pointer';
import { Screen } from './screen';
import { ScreenPage } from './screen-page';

declare const smpTestHooks: TestHooks;

export interface LaunchAppOptions extends OpenOptions {
  /** Laid over the `appSettings` that the app was built with. */
  readonly settings?: object;
}

/** An app made with `createApp`, as its viewer meets it. The build must have its test hooks. */
export class App {
  readonly screen: ScreenPage;
  readonly home: HomePage;
  readonly player: PlayerPage;
  readonly dialog: DialogPage;
  readonly pointer: Pointer;
  private readonly canvas: Screen;

  constructor(readonly tv: Tv) {
    this.canvas = new Screen(tv);
    this.screen = new ScreenPage(this.canvas);
    this.home = new HomePage(this.canvas);
    this.player = new PlayerPage(this.canvas);
    this.dialog = new DialogPage(this.canvas);
    this.pointer = new Pointer(this.canvas);
  }

  /** Opens the app's `index.html`, and waits until it has drawn a screen. */
  async launch(url: string, { settings, ...options }: LaunchAppOptions = {}): Promise<void> {
    const query = settings ? `?settings=${encodeURIComponent(JSON.stringify(settings))}` : '';
    await this.tv.open(url + query, options);
    const drawn = (): boolean => {
      const { home, playback } = smpTestHooks.model();
      if (playback || smpTestHooks.focusMarks().length > 0) return true;
      return !home && smpTestHooks.controls().length === 0 && smpTestHooks.texts().length > 0;
    };
    await this.tv.waitFor(drawn, {
      message: 'the app to draw. Was it built with test hooks?',
    });
  }

  /** The text that is drawn now. */
  texts(): Promise<string[]> {
    return this.canvas.texts();
  }

  waitForText(wanted: string | RegExp): Promise<string> {
    return this.canvas.until(`the text ${String(wanted)}`, () => this.findText(wanted));
  }

  async waitForNoText(unwanted: string | RegExp): Promise<void> {
    const gone = async (): Promise<boolean> => !(await this.findText(unwanted));
    await this.canvas.until(`the text ${String(unwanted)} to go`, gone);
  }

  /** Waits until exactly one thing on the screen is marked as having the focus. */
  async waitForOneFocus(): Promise<void> {
    await this.canvas.until('exactly one visible focus', () =>
      this.tv.run(() => smpTestHooks.focusMarks().length === 1),
    );
  }

  /** Waits until pictures have arrived and fades have ended, as before a screenshot. */
  async waitUntilStill(): Promise<void> {
    await this.canvas.until('the screen to come to rest', () =>
      this.tv.run(() =>
        new Promise((resolve) => requestAnimationFrame(resolve)).then(() => smpTestHooks.isStill()),
      ),
    );
  }

  /** Waits until voice guidance has been given these words. */
  async waitForSpeech(words: string): Promise<void> {
    await this.canvas.until(`voice guidance to say "${words}"`, () =>
      this.tv.run((wanted) => document.activeElement?.getAttribute('aria-label') === wanted, words),
    );
  }

  private async findText(wanted: string | RegExp): Promise<string | undefined> {
    const texts = await this.texts();
    return texts.find((text) => (typeof wanted === 'string' ? text === wanted : wanted.test(text)));
  }
}
