import { type Cancel, clamp, type Seconds, type TimeRange } from '../../../core/model/units';
import type { BufferLimits } from '../../../core/model/adaptation';
import type {
  Decoder,
  DecoderListener,
  DecoderSource,
  DecoderStatus,
} from '../../../core/ports/decoder';
import { NO_STATUS } from '../../../core/ports/no-status';
import { Session, type Surroundings, type Wishes } from './session';

/** An element throws at a rate outside these. */
const SLOWEST = 1 / 16;
const FASTEST = 16;

/**
 * Gives each source a Shaka player of its own, so that preloads, filters and `MediaKeys` never
 * cross: LG sets of 2019 to 2022 hang when `MediaKeys` are used for a second load.
 */
export class ShakaDecoder implements Decoder {
  private session?: Session;
  private readonly preloads = new Map<DecoderSource, Session>();
  private readonly wishes: Wishes = { speed: 1, limits: { ahead: 30, behind: 10 } };

  constructor(private readonly surroundings: Surroundings) {}

  load(source: DecoderSource, listener: DecoderListener): void {
    this.stop();
    const preloaded = this.preloads.get(source);
    this.preloads.delete(source);
    this.session = preloaded && !preloaded.feed.closed ? preloaded : this.sessionFor(source);
    this.session.load(listener);
  }

  preload(source: DecoderSource): Cancel {
    this.preloads.get(source)?.close();
    const session = this.sessionFor(source);
    this.preloads.set(source, session);
    session.preload();
    return () => {
      if (this.preloads.get(source) !== session) return;
      this.preloads.delete(source);
      session.close();
    };
  }

  play(): void {
    this.session?.playSwitch.set(true);
  }

  pause(): void {
    this.session?.playSwitch.set(false);
  }

  seekTo(position: Seconds): void {
    if (isFinite(position)) this.session?.seekTo(position);
  }

  setSpeed(speed: number): void {
    this.wishes.speed = clamp(speed || 1, SLOWEST, FASTEST);
    this.session?.applySpeed();
  }

  setVolume(volume: number, muted: boolean): void {
    this.surroundings.setVolume(clamp(volume || 0, 0, 1), muted);
  }

  setBufferLimits(limits: BufferLimits): void {
    const { ahead, behind } = this.wishes.limits;
    this.wishes.limits = limits;
    if (limits.ahead !== ahead || limits.behind !== behind) this.session?.applyLimits();
  }

  selectRung(id: string, keepBuffered?: Seconds): void {
    this.session?.switcher.selectRung(id, keepBuffered);
  }

  selectAudio(id: string): void {
    this.session?.switcher.selectAudio(id);
  }

  selectText(id: string | undefined): void {
    this.session?.selectText(id);
  }

  status(): DecoderStatus {
    return this.session?.status() ?? NO_STATUS;
  }

  fragmentAt(position: Seconds): TimeRange | undefined {
    return this.session?.feed.media?.fragmentAt(position);
  }

  stop(): void {
    this.session?.close();
    this.session = undefined;
  }

  release(): void {
    this.stop();
    this.preloads.forEach((session) => session.close());
    this.preloads.clear();
  }

  private sessionFor(source: DecoderSource): Session {
    return new Session(source, this.surroundings, this.wishes);
  }
}
