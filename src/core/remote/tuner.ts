import type { Cancel } from '../model/units';
import type { Playlist } from '../playlist/playlist';
import type { Clock } from '../ports/clock';

const WAIT_FOR_NEXT_DIGIT = 2;

/** Treats the playlist as a list of channels, numbered from 1. */
export class Tuner {
  digits = '';
  private cancelTimer?: Cancel;

  constructor(
    private readonly playlist: Playlist,
    private readonly clock: Clock,
    private readonly onChange: (digits: string) => void,
  ) {}

  /** Goes round the ends, and ignores shuffle and repeat, as a TV does. */
  step(by: 1 | -1): void {
    const { index, items } = this.playlist;
    this.cancel();
    this.tune((index + by + items.length) % items.length);
  }

  enter(digit: string): void {
    this.digits += digit;
    this.cancelTimer?.();
    this.cancelTimer = this.clock.after(WAIT_FOR_NEXT_DIGIT, () => this.confirm());
    this.onChange(this.digits);
    const couldGoOn = Number(this.digits) * 10 <= this.playlist.items.length;
    if (!couldGoOn) this.confirm();
  }

  confirm(): boolean {
    const index = Number(this.digits) - 1;
    if (!this.cancel()) return false;
    this.tune(index);
    return true;
  }

  cancel(): boolean {
    if (!this.digits) return false;
    this.digits = '';
    this.cancelTimer?.();
    this.onChange('');
    return true;
  }

  private tune(index: number): void {
    if (this.playlist.items[index] && index !== this.playlist.index) this.playlist.skipTo(index);
  }
}
