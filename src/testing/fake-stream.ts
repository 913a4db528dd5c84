import type { KeySystem } from '../core/model/drm';
import type { MediaFormat } from '../core/model/media-item';
import type { MediaRequest } from '../core/model/requests';
import type { Period, TimedEvent, Timeline } from '../core/model/timeline';
import type { AvailableTracks, Rung } from '../core/model/tracks';
import type { Bytes, Seconds, TimeRange } from '../core/model/units';
import { FAKE_EPOCH } from './fake-clock';
import type { Reply } from './fake-loader';

/** A stream for a `FakeDecoder` to play. Every field has a default. */
export interface FakeStreamOptions extends Partial<AvailableTracks> {
  readonly format?: MediaFormat;
  /** Default 600 s. */
  readonly duration?: Seconds;
  /** Makes the stream live, with this much to seek in. */
  readonly window?: Seconds;
  /** Default 2 s. */
  readonly fragmentDuration?: Seconds;
  /** By default, what the rung's bitrate promises. */
  readonly fragmentBytes?: (rung: Rung, index: number) => Bytes;
  readonly periods?: readonly Period[];
  readonly events?: readonly TimedEvent[];
  /** Makes the decoder ask for a licence before it is ready. */
  readonly keySystem?: KeySystem;
}

const RUNGS: readonly Rung[] = [
  { id: 'low', bitrate: 300e3, codec: 'avc1.64001f', width: 640, height: 360 },
  { id: 'middle', bitrate: 1e6, codec: 'avc1.64001f', width: 1280, height: 720 },
  { id: 'high', bitrate: 3e6, codec: 'avc1.640028', width: 1920, height: 1080 },
];
const LIVE_EDGE_AT_TIME_ZERO: Seconds = 10000;
const FRAGMENTS_PAST_THE_EDGE = 3;
// The least that passes for a fragment: an empty `moof` and an empty `mdat`.
const FRAGMENT = '\0\0\0\x08moof\0\0\0\x08mdat';

/** A generated adaptive stream: what its manifest would say, and what its server would send. */
export class FakeStream {
  readonly tracks: AvailableTracks;
  readonly fragmentDuration: Seconds;

  constructor(readonly options: FakeStreamOptions = {}) {
    const { video, rungs = video?.[0]?.rungs ?? RUNGS } = options;
    const { text = [], unsupported = [], fragmentDuration = 2 } = options;
    const { audio = [{ id: 'en', language: 'en', role: 'main', codec: 'mp4a.40.2' }] } = options;
    this.tracks = { rungs, video, audio, text, unsupported };
    this.fragmentDuration = fragmentDuration;
  }

  get live(): boolean {
    return this.options.window !== undefined;
  }

  get duration(): Seconds {
    return this.live ? Infinity : (this.options.duration ?? 600);
  }

  windowAt(now: Seconds): TimeRange {
    const { window } = this.options;
    if (window === undefined) return { start: 0, end: this.duration };
    return { start: LIVE_EDGE_AT_TIME_ZERO + now - window, end: LIVE_EDGE_AT_TIME_ZERO + now };
  }

  /** Where the last fragment on the server ends. */
  endAt(now: Seconds): Seconds {
    if (!this.live) return this.duration;
    const { start } = this.fragmentAt(this.windowAt(now).end);
    return start + FRAGMENTS_PAST_THE_EDGE * this.fragmentDuration;
  }

  /** While live, each fragment appears as its end goes out, by a clock that starts at `FAKE_EPOCH`. */
  wallClockAt(position: Seconds): number | undefined {
    const newestAtTimeZero =
      LIVE_EDGE_AT_TIME_ZERO + FRAGMENTS_PAST_THE_EDGE * this.fragmentDuration;
    return this.live ? FAKE_EPOCH + (position - newestAtTimeZero) * 1000 : undefined;
  }

  timelineAt(now: Seconds): Timeline {
    const { live, duration } = this;
    const { format = 'dash', periods = [{ id: '1', start: 0, end: duration }] } = this.options;
    return { format, live, duration, window: this.windowAt(now), periods };
  }

  fragmentAt(position: Seconds): TimeRange {
    const start = Math.floor(position / this.fragmentDuration + 1e-9) * this.fragmentDuration;
    return { start, end: Math.min(start + this.fragmentDuration, this.duration) };
  }

  /** Whether a rung is one of the audio that plays beside video. */
  isAudioRung(id: string): boolean {
    const { rungs, audio } = this.tracks;
    const isOfAudio = audio.some((track) => track.rungs?.some((rung) => rung.id === id));
    return isOfAudio && rungs.some(({ height }) => height !== undefined);
  }

  reply({ kind, rungId, time }: MediaRequest, now: Seconds): Reply {
    if (kind !== 'fragment' || !time) return { body: `a fake ${kind}` };
    if (time.end < this.windowAt(now).start) return { status: 404 };
    const { rungs, video = [] } = this.tracks;
    const rung = rungs.concat(...video.map((track) => track.rungs)).find(({ id }) => id === rungId);
    const index = Math.round(time.start / this.fragmentDuration);
    const promised = ((rung?.bitrate ?? 0) * (time.end - time.start)) / 8;
    const bytes = (rung && this.options.fragmentBytes?.(rung, index)) ?? promised;
    return { body: FRAGMENT, bytes: Math.max(FRAGMENT.length, Math.round(bytes)) };
  }
}
