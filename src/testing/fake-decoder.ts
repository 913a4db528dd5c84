import { asPlayerError, PlayerError } from '../core/model/errors';
import type { MediaItem } from '../core/model/media-item';
import { clamp, type Cancel, type Seconds, type TimeRange } from '../core/model/units';
import type { Clock } from '../core/ports/clock';
import type { BufferLimits } from '../core/model/adaptation';
import type {
  Decoder,
  DecoderListener,
  DecoderProvider,
  DecoderSource,
  DecoderStatus,
} from '../core/ports/decoder';
import { FakeBuffer, type BufferedFakeFragment } from './fake-buffer';
import { FakeStream } from './fake-stream';

export interface FakeDecoderOptions {
  readonly clock: Clock;
  readonly streamFor?: (item: MediaItem) => FakeStream;
  /** Fetches the manifest and each fragment through the source. Otherwise media is simply there. */
  readonly overNetwork?: boolean;
}

/** What sets a frozen clock going again. Each is also cured by those after it. */
export type Cure = 'seek' | 'another rung' | 'rebuild' | 'nothing';

const CURES: readonly Cure[] = ['seek', 'another rung', 'rebuild', 'nothing'];
const WORK_INTERVAL: Seconds = 0.25;

/** Plays a `FakeStream` in virtual time. It is its own provider, and survives being rebuilt. */
export class FakeDecoder implements Decoder, DecoderProvider {
  readonly name = 'fake';
  /** How often the core has asked the provider for a new decoder, and has loaded an item. */
  builds = 0;
  loads = 0;
  readonly seeks: Seconds[] = [];
  source: DecoderSource | undefined;
  /** For a test to send any other news. */
  listener: DecoderListener | undefined;
  preloading: DecoderSource | undefined;
  released = false;
  playing = false;
  speed = 1;
  volume = 1;
  muted = false;
  limits: BufferLimits = { ahead: 50, behind: 0 };
  rungId: string | undefined;
  audioId: string | undefined;
  audioRungId: string | undefined;
  textId: string | undefined;
  droppedFrames = 0;
  refusesToPlay = false;
  /** Over the network: the fragments that end playback with a decode error. */
  isUndecodable: (fragment: BufferedFakeFragment) => boolean = () => false;

  private stream = new FakeStream();
  private buffer: FakeBuffer | undefined;
  private preloadBuffer: FakeBuffer | undefined;
  private prepared = false;
  private at = { position: 0, time: 0 };
  private reported: Seconds = 0;
  private starvedAt: Seconds | undefined;
  private cure: Cure | undefined;
  private cancelWork: Cancel | undefined;

  constructor(private readonly options: FakeDecoderOptions) {}

  get position(): Seconds {
    const { position, time } = this.at;
    if (!this.playing || this.cure || this.buffer?.hasLicense === false) return position;
    return clamp(position + (this.now - time) * this.speed, position, this.mediaEnd);
  }

  get liveEdge(): Seconds {
    return this.stream.windowAt(this.now).end;
  }

  /** Over the network: every fragment that has played or is still to play. */
  get fragments(): readonly BufferedFakeFragment[] {
    return this.buffer?.fragments ?? [];
  }

  /** Lets no more media arrive than `ahead`, until `feed`. */
  starve(ahead: Seconds = 0): void {
    this.change(() => (this.starvedAt = this.position + ahead));
  }

  feed(): void {
    this.change(() => (this.starvedAt = undefined));
  }

  /** Stops the clock with media still buffered, as some TVs do. */
  freeze(cure: Cure): void {
    this.change(() => (this.cure = cure));
  }

  accepts(): boolean {
    return true;
  }

  create(): Decoder {
    this.builds++;
    this.released = false;
    this.treat('rebuild');
    return this;
  }

  load(source: DecoderSource, listener: DecoderListener): void {
    this.stop();
    this.loads++;
    this.source = source;
    this.listener = listener;
    this.stream = this.streamFor(source);
    this.buffer = source === this.preloading ? this.preloadBuffer : this.startFetching(source);
    if (source === this.preloading) this.preloading = this.preloadBuffer = undefined;
    if (this.buffer) {
      this.buffer.beforeGrowth = () => this.change(() => undefined);
      this.buffer.onChange = () => this.work();
      this.buffer.onFailure = (error) => this.fail(error);
    }
    this.workIn(0);
  }

  preload(source: DecoderSource): Cancel {
    this.preloading = source;
    this.preloadBuffer = this.startFetching(source);
    return () => {
      if (this.preloading !== source) return;
      this.preloadBuffer?.cancel();
      this.preloading = this.preloadBuffer = undefined;
    };
  }

  play(): void {
    const { listener } = this;
    if (!this.refusesToPlay) return this.change(() => (this.playing = true));
    this.options.clock.after(0, () => listener === this.listener && listener?.playRefused());
  }

  pause(): void {
    this.change(() => (this.playing = false));
  }

  seekTo(position: Seconds): void {
    const isBuffered = position >= this.position && position <= this.mediaEnd;
    this.seeks.push(position);
    // A media element has paused itself if it reached the end.
    if (this.position >= this.stream.duration) this.pause();
    this.change(() => this.treat('seek'));
    this.moveTo(position);
    if (!isBuffered) this.buffer?.cutAt(position);
    if (!isBuffered && this.starvedAt !== undefined) this.starvedAt = position;
  }

  setSpeed(speed: number): void {
    this.change(() => (this.speed = speed));
  }

  setVolume(volume: number, muted: boolean): void {
    this.volume = volume;
    this.muted = muted;
  }

  setBufferLimits(limits: BufferLimits): void {
    this.limits = limits;
  }

  selectRung(id: string, keepBuffered = Infinity): void {
    const { buffer } = this;
    if (this.stream.isAudioRung(id)) return void (this.audioRungId = id);
    this.rungId = id;
    if (keepBuffered === 0) this.change(() => this.treat('another rung'));
    if (!buffer) return;
    buffer.rungId = id;
    const kept = this.position + keepBuffered;
    if (kept < buffer.end) this.change(() => buffer.cutAt(Math.max(kept, this.position)));
  }

  selectAudio(id: string): void {
    this.audioId = id;
  }

  selectText(id: string | undefined): void {
    this.textId = id;
  }

  status(): DecoderStatus {
    const { position, stream, now, prepared } = this;
    const limit = this.buffer ? Infinity : position + this.limits.ahead;
    const end = prepared ? Math.max(position, Math.min(this.mediaEnd, limit)) : position;
    const bufferedToEnd = prepared && end >= stream.duration;
    return {
      position,
      bufferedAhead: end - position,
      bufferedToEnd,
      window: stream.windowAt(now),
      newestMedia: stream.live ? stream.endAt(now) : undefined,
      wallClock: prepared ? stream.wallClockAt(position) : undefined,
      seeking: false,
      ready: (end > position || bufferedToEnd) && this.buffer?.hasLicense !== false,
      ended: prepared && position >= stream.duration,
      decodedFrames: 0,
      droppedFrames: this.droppedFrames,
      keySystem: stream.options.keySystem,
    };
  }

  fragmentAt(position: Seconds): TimeRange | undefined {
    const { start } = this.stream.windowAt(this.now);
    const exists = this.prepared && position >= start && position < this.stream.endAt(this.now);
    return exists ? this.stream.fragmentAt(position) : undefined;
  }

  stop(): void {
    this.cancelWork?.();
    this.buffer?.cancel();
    this.source = this.listener = this.buffer = this.starvedAt = undefined;
    this.playing = this.prepared = false;
    this.moveTo(0);
  }

  release(): void {
    this.stop();
    this.released = true;
  }

  /** Fails as a real decoder does: it stands still until the next load. */
  fail(error: PlayerError): void {
    const { listener } = this;
    this.pause();
    this.cancelWork?.();
    this.buffer?.cancel();
    listener?.failed(error);
  }

  private get now(): Seconds {
    return this.options.clock.now();
  }

  private get mediaEnd(): Seconds {
    return Math.min(this.starvedAt ?? Infinity, this.buffer?.end ?? this.stream.endAt(this.now));
  }

  private work(): void {
    const { listener, source, buffer } = this;
    if (!listener || !source || buffer?.hasManifest === false) return;
    try {
      if (!this.prepared) this.prepare(source, listener);
    } catch (thrown) {
      return this.fail(asPlayerError(thrown));
    }
    const { position } = this;
    const reached = (this.stream.options.events ?? []).filter(
      (event) => event.position >= this.reported && event.position < position,
    );
    this.moveTo(position);
    for (const event of reached) if (listener === this.listener) listener.timedEventReached(event);
    if (listener !== this.listener) return;
    const current = this.fragments.find(({ start, end }) => start <= position && position < end);
    if (current && this.isUndecodable(current)) {
      return this.fail(new PlayerError('DECODING_FAILED', 'The fake fragment would not decode.'));
    }
    buffer?.fill(position + this.limits.ahead, this.now);
    const toDry = this.playing ? (this.mediaEnd - position) / this.speed : 0;
    this.workIn(toDry > 1e-6 ? Math.min(toDry, WORK_INTERVAL) : WORK_INTERVAL);
    listener.statusChanged();
  }

  private prepare(source: DecoderSource, listener: DecoderListener): void {
    const timeline = this.stream.timelineAt(this.now);
    const { window, live } = timeline;
    const { tracks } = this.stream;
    const { rung, audio, audioRung, text } = source.chooseTracks(tracks, timeline);
    this.prepared = true;
    this.moveTo(clamp(source.startPosition ?? (live ? Infinity : 0), window.start, window.end));
    this.buffer?.cutAt(this.position);
    if (rung) this.selectRung(rung.id);
    this.audioId = audio?.id;
    this.audioRungId = audioRung?.id;
    this.textId = text?.id;
    listener.prepared({ timeline, tracks });
  }

  /** Changes how the clock runs from now on, and looks at the result straight afterwards. */
  private change(work: () => unknown): void {
    this.at = { position: this.position, time: this.now };
    work();
    if (this.listener) this.workIn(0);
  }

  private moveTo(position: Seconds): void {
    this.at = { position, time: this.now };
    this.reported = position;
  }

  private workIn(delay: Seconds): void {
    this.cancelWork?.();
    this.cancelWork = this.options.clock.after(delay, () => this.work());
  }

  private treat(remedy: Cure): void {
    if (this.cure && CURES.indexOf(remedy) >= CURES.indexOf(this.cure)) this.cure = undefined;
  }

  private streamFor({ item }: DecoderSource): FakeStream {
    return this.options.streamFor?.(item) ?? new FakeStream();
  }

  private startFetching(source: DecoderSource): FakeBuffer | undefined {
    if (!this.options.overNetwork) return undefined;
    const buffer = new FakeBuffer(source, this.streamFor(source));
    buffer.start();
    return buffer;
  }
}
