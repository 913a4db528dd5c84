import type { BufferLimits } from '../model/adaptation';
import type { Timeline } from '../model/timeline';
import { clamp, type Cancel, type Seconds, type TimeRange } from '../model/units';
import type {
  AnyDecoder,
  BaseStatus,
  Decoder,
  DecoderListener,
  DecoderSource,
  DecoderStatus,
} from '../ports/decoder';

const WHOLE: TimeRange = { start: 0, end: Infinity };

/**
 * Makes a decoder show only an item's `clip`, with positions that count from its start. A call for
 * a capability that it lacks does nothing.
 */
export class ClippedDecoder implements Decoder {
  private clip = WHOLE;
  // A preload is matched to its load by identity, so each source is wrapped only once.
  private readonly wrapped = new WeakMap<DecoderSource, DecoderSource>();

  constructor(private readonly inner: AnyDecoder) {}

  load(source: DecoderSource, listener: DecoderListener): void {
    this.clip = clipOf(source);
    this.inner.load(this.wrap(source), {
      ...listener,
      prepared: (media) => {
        if (media.timeline.live) this.clip = WHOLE;
        listener.prepared({ ...media, timeline: this.clipTimeline(media.timeline) });
      },
      timelineChanged: (timeline) => listener.timelineChanged(this.clipTimeline(timeline)),
      controlled: (command) =>
        listener.controlled?.(
          'position' in command ? { position: command.position - this.clip.start } : command,
        ),
      timedEventReached: (event) =>
        listener.timedEventReached({ ...event, position: event.position - this.clip.start }),
    });
  }

  preload(source: DecoderSource): Cancel {
    return this.inner.preload?.(this.wrap(source)) ?? (() => undefined);
  }

  seekTo(position: Seconds): void {
    this.inner.seekTo(position + this.clip.start);
  }

  status(): DecoderStatus {
    const status = wholeStatus(this.inner.status());
    const { start, end } = this.clip;
    if (this.clip === WHOLE) return status;
    const left = Math.max(0, end - status.position);
    return {
      ...status,
      position: clamp(status.position, start, end) - start,
      bufferedAhead: Math.min(status.bufferedAhead, left),
      bufferedToEnd: status.bufferedToEnd || status.bufferedAhead >= left,
      window: this.clipRange(status.window),
      ended: status.ended || left === 0,
    };
  }

  fragmentAt(position: Seconds): TimeRange | undefined {
    const fragment = this.inner.fragmentAt?.(position + this.clip.start);
    return fragment && this.clipRange(fragment);
  }

  play(): void {
    this.inner.play();
  }

  pause(): void {
    this.inner.pause();
  }

  setSpeed(speed: number): void {
    this.inner.setSpeed?.(speed);
  }

  setVolume(volume: number, muted: boolean): void {
    this.inner.setVolume?.(volume, muted);
  }

  setBufferLimits(limits: BufferLimits): void {
    this.inner.setBufferLimits?.(limits);
  }

  selectRung(id: string, keepBuffered?: Seconds): void {
    this.inner.selectRung?.(id, keepBuffered);
  }

  selectAudio(id: string): void {
    this.inner.selectAudio(id);
  }

  selectText(id: string | undefined): void {
    this.inner.selectText(id);
  }

  stop(): void {
    this.inner.stop();
  }

  release(): void {
    this.inner.release();
  }

  private wrap(source: DecoderSource): DecoderSource {
    if (!source.item.clip) return source;
    const wrapped = this.wrapped.get(source) ?? clipSource(source);
    this.wrapped.set(source, wrapped);
    return wrapped;
  }

  private clipTimeline(timeline: Timeline): Timeline {
    if (this.clip === WHOLE) return timeline;
    return {
      ...timeline,
      duration: this.clipRange({ start: 0, end: timeline.duration }).end,
      window: this.clipRange(timeline.window),
      periods: timeline.periods
        .map((period) => ({ ...period, ...this.clipRange(period) }))
        .filter(({ start, end }) => end > start),
    };
  }

  private clipRange(range: TimeRange): TimeRange {
    const { start, end } = this.clip;
    return {
      start: clamp(range.start, start, end) - start,
      end: clamp(range.end, start, end) - start,
    };
  }
}

function wholeStatus(status: BaseStatus & Partial<DecoderStatus>): DecoderStatus {
  const { bufferedAhead = 0, bufferedToEnd = false, decodedFrames = 0, droppedFrames = 0 } = status;
  return { ...status, bufferedAhead, bufferedToEnd, decodedFrames, droppedFrames };
}

function clipOf({ item: { clip } }: DecoderSource): TimeRange {
  return clip ? { start: clip.start ?? 0, end: clip.end ?? Infinity } : WHOLE;
}

function clipSource(source: DecoderSource): DecoderSource {
  let offset = clipOf(source).start;
  return {
    get item() {
      return source.item;
    },
    get startPosition() {
      return offset === 0 ? source.startPosition : offset + (source.startPosition ?? 0);
    },
    chooseTracks(tracks, timeline) {
      if (timeline.live) offset = 0;
      return source.chooseTracks(tracks, timeline);
    },
    denied: () => source.denied?.(),
    fetch(request, onProgress) {
      const { time } = request;
      const clipped = time && { start: time.start - offset, end: time.end - offset };
      return source.fetch({ ...request, time: clipped }, onProgress);
    },
  };
}
