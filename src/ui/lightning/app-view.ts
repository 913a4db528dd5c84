import { Lightning } from '@lightningjs/sdk';
import type { RemoteKey } from '../../core/ports/keys';
import { SCREEN } from '../drawing/layout';
import type { Guest, Part } from '../drawing/part';
import { elementOf } from './guests';
import { PartView } from './part-view';

type Dispatch = (handlers: string[], event: unknown) => boolean;

interface Application {
  readonly focusPath: readonly { readonly announce?: unknown }[];
  readonly focusTopDownEvent: Dispatch;
  readonly focusBottomUpEvent: Dispatch;
  updateFocusPath(): void;
}

/** The root of what the app draws. Lightning's own focus and keys reach only a guest inside it. */
export class AppView extends Lightning.Component {
  readonly drawn = new PartView(this.stage);
  /** What is happening now, for a guest's handlers. */
  keyEvent: KeyboardEvent | undefined;
  private guest: Guest | undefined;
  private reachedRoot = false;
  private held: RemoteKey | undefined;

  /** `guest` is the one that has the focus. */
  show(drawing: Part, rtl: boolean, guest: Guest | undefined): void {
    if (!this.drawn.parent) this.childList.add(this.drawn);
    try {
      this.drawn.show(drawing, rtl ? SCREEN.w : undefined);
      if (guest !== this.guest) this.focusOn(guest);
    } catch (thrown) {
      if (!guest) throw thrown;
      guest.failed(thrown);
    }
  }

  /** For a key that has no name, such as a letter. */
  pressOther(): void {
    this.held = undefined;
    this.dispatch(undefined, '');
  }

  release(): void {
    this.dispatch(this.held, 'Release');
  }

  override _getFocused(): Lightning.Component | undefined {
    const element = this.guest && elementOf(this.guest, this.stage);
    return element?.attached ? element : undefined;
  }

  /** Nothing goes further: the SDK would close the app on Back, and its Router would navigate. */
  override _handleKey(): void {
    this.reachedRoot = true;
  }

  private get lightning(): Application {
    return this.application as unknown as Application;
  }

  private focusOn(guest: Guest | undefined): void {
    this.guest = guest;
    this.held = undefined;
    this.lightning.updateFocusPath();
    if (!guest) return;
    guest.press = ({ key }) => this.dispatch((this.held = key), '');
    guest.spoken = () =>
      this.lightning.focusPath
        .map(({ announce }) => announce)
        .filter((words) => typeof words === 'string')
        .join('. ');
    guest.app.redraw();
  }

  private dispatch(key: RemoteKey | undefined, suffix: string): boolean {
    const { lightning, keyEvent } = this;
    if (!this.guest) return false;
    const name = key === 'ok' ? 'Enter' : key?.replace(/^./, (first) => first.toUpperCase());
    const handlers = (phase: string): string[] =>
      (name ? [name, 'Key'] : ['Key']).map((one) => `_${phase}${one}${suffix}`);
    this.reachedRoot = false;
    if (!lightning.focusTopDownEvent(handlers('capture'), keyEvent)) {
      lightning.focusBottomUpEvent(handlers('handle'), keyEvent);
    }
    lightning.updateFocusPath();
    return !this.reachedRoot;
  }
}
