import { badManifest } from '../errors';
import type { SmoothManifest, SmoothStream } from '../manifest/model';
import { dateOfZero } from './date-of-zero';
import { type Listing, LiveWindow } from './live-window';
import { RefreshJudge } from './refresh-judge';
import { listedSpan, type Span, Track } from './track';

/** Subtitles or events that begin this many seconds after the media ends are on an older clock. */
const LEFT_OVER_SECONDS = 60;

const isMedia = ({ kind }: SmoothStream): boolean => kind === 'video' || kind === 'audio';

/** Whether there is audio and video to start on. A live manifest can be empty at first. */
export function hasMedia(streams: readonly SmoothStream[], isLive: boolean): boolean {
  return commonSpan(streams, (stream) => listedSpan(stream, isLive)) !== undefined;
}

/**
 * The streams of a manifest on one timeline, in seconds from the first media seen. Positions only
 * rise, whatever a live encoder's clock does. `now` is any steady clock, in seconds.
 */
export class Presentation {
  readonly tracks: readonly Track[];
  /** Only while live. */
  window?: LiveWindow;
  /** `Infinity` while live. */
  duration = Infinity;
  /** While live, up to where a manifest has listed the media. `tfrf` may tell of more. */
  listedEnd = 0;
  /** From each `start` on, positions follow from its `date`, one for each run of the encoder. */
  private dates: readonly { readonly start: number; readonly date: number }[] = [];
  /** The stream time of position 0. There is one for all streams, as they start at different times. */
  private origin: number;
  private readonly judge: RefreshJudge;

  /** `streams` are those of the manifest's that will be played. */
  constructor(
    manifest: SmoothManifest,
    streams: readonly SmoothStream[],
    now: number,
    private readonly date = (): number => Date.now() / 1000,
  ) {
    const span = commonSpan(streams, (stream) => listedSpan(stream, manifest.live));
    if (!span) throw badManifest('its audio or video has no fragments');
    if (!manifest.live && streams.some((each) => isMedia(each) && each.fragments.lastRestart > 0)) {
      throw badManifest('the times of its fragments go backwards');
    }
    this.tracks = streams.map((stream) => new Track(stream));
    this.judge = new RefreshJudge(span, now);
    this.origin = earliestStart(streams, manifest.live);
    this.merge(streams, manifest.live);
    if (manifest.live) this.window = new LiveWindow(this.listing(manifest, streams), now);
    else this.duration = this.onDemandDuration(manifest);
    if (manifest.live) this.dateFrom(0, span.end);
  }

  /** When what is at a position went out, in seconds since 1970. Only if it began live. */
  dateAt(position: number): number | undefined {
    const run = this.dates.filter(({ start }, index) => index === 0 || start <= position).pop();
    return run && run.date + position - run.start;
  }

  /** The usual length of a fragment. Audio counts only if its fragments are much the longer. */
  get fragmentDuration(): number {
    const lengths = this.mediaTracks().map(
      (track) =>
        track.fragmentDuration * (track.stream.kind === 'audio' && this.hasVideo() ? 0.8 : 1),
    );
    return Math.max(0.1, ...lengths);
  }

  /** Takes in a refreshed live manifest. Returns false if it was ignored, as old or empty. */
  update(manifest: SmoothManifest, now: number): boolean {
    const { window, judge } = this;
    if (!window) return false;
    const streams = manifest.streams.filter((stream) => this.trackOf(stream));
    const span = commonSpan(streams, (stream) => listedSpan(stream, manifest.live));
    const refresh = span && {
      ...span,
      step: span.end - this.origin - this.listedEnd,
      fragmentDuration: window.fragmentDuration,
      isHeld: this.holdsEndOf(streams),
    };
    const verdict = refresh ? judge.judge(refresh, now) : 'doubtful';
    const isBroken = verdict === 'restart' || verdict === 'doubtful';
    if (isBroken || !manifest.live) this.tracks.forEach((track) => track.forgetAnnounced());

    if (!manifest.live) {
      // A server may number the finished recording from zero. What is held then has to do.
      if (!isBroken) this.merge(streams, false);
      this.finish(window.fragmentDuration);
      return true;
    }
    const isTaken =
      verdict === 'current' || (verdict === 'restart' && this.restart(streams, window));
    if (!refresh || !isTaken) return false;
    this.merge(streams, true);
    window.observe(this.listing(manifest, streams), now);
    judge.took(refresh, verdict, now);
    return true;
  }

  /** The positions that can be played now. Also admits the announced fragments that are due. */
  advance(now: number): Span {
    const { window } = this;
    if (!window) return { start: 0, end: this.duration };
    const known = commonSpan(
      this.mediaTracks().map(({ stream }) => stream),
      (stream) => this.trackOf(stream),
    );
    for (const track of this.tracks) track.admitAnnounced(window.lookAheadEnd(now));
    return window.range(now, known?.end ?? this.listedEnd);
  }

  private merge(streams: readonly SmoothStream[], isLive: boolean): void {
    for (const stream of streams) {
      // Subtitles or events from before a restart can linger in the list, far from the new times.
      const start = listedSpan(stream, isLive)?.start ?? 0;
      const isLeftOver = isLive && !isMedia(stream) && start > this.leftOverFrom(streams);
      if (!isLeftOver) this.trackOf(stream)?.merge(stream, this.origin, isLive);
    }
  }

  private holdsEndOf(streams: readonly SmoothStream[]): boolean | undefined {
    const stream = streams.find((each) => isMedia(each) && each.fragments.count > 0);
    return (
      stream && this.trackOf(stream)?.holds(stream.fragments.at(stream.fragments.next - 1).time)
    );
  }

  private leftOverFrom(streams: readonly SmoothStream[]): number {
    return (
      (commonSpan(streams, (stream) => listedSpan(stream, true))?.end ?? 0) + LEFT_OVER_SECONDS
    );
  }

  /** Joins the new times on to the end of the old. Waits until audio and video both have them. */
  private restart(streams: readonly SmoothStream[], window: LiveWindow): boolean {
    const span = commonSpan(streams, (stream) => listedSpan(stream, true));
    if (!span || span.start >= span.end) return false;
    const join = Math.max(...this.mediaTracks().map(({ end }) => end));
    this.origin = earliestStart(streams, true) - join;
    this.tracks.forEach((track) => track.restart());
    window.restart(span.start - this.origin);
    this.dateFrom(join, span.end);
    return true;
  }

  /** Once for each run of the encoder, so that an estimate never wavers. */
  private dateFrom(start: number, newest: number): void {
    const date = dateOfZero(newest, this.date()) + this.origin + start;
    this.dates = this.dates.concat({ start, date });
  }

  private listing(manifest: SmoothManifest, streams: readonly SmoothStream[]): Listing {
    const { fragmentDuration, origin } = this;
    const spanOf = (stream: SmoothStream): Span | undefined => listedSpan(stream, true);
    const { start = 0, end = 0 } = commonSpan(streams, spanOf) ?? {};
    const video = commonSpan(
      streams.filter(({ kind }) => kind === 'video'),
      spanOf,
    );
    this.listedEnd = end - origin;
    // Counting back from the end of a video fragment, playback starts on a key frame.
    const edge = video && video.end - end < fragmentDuration / 2 ? video.end : end;
    const { dvrWindow } = manifest;
    return { start: start - origin, end: edge - origin, fragmentDuration, dvrWindow };
  }

  /** A last fragment that a player already has cannot be stretched, so the shortest track rules. */
  private finish(fragmentDuration: number): void {
    const ends = this.mediaTracks().map(({ end }) => end);
    const latest = Math.max(...ends);
    this.duration = Math.min(...ends.filter((end) => end >= latest - 2 * fragmentDuration));
    this.window = undefined;
  }

  /** The declared duration can exceed the fragments, so it counts only if they have no known end. */
  private onDemandDuration({ duration: declared }: SmoothManifest): number {
    const ends = this.mediaTracks().map((track) => {
      const { start, end } = track.at(track.fragments.next - 1);
      if (end > start) return end;
      return declared > start ? declared : start + (track.fragmentDuration || 2);
    });
    return Math.max(...ends);
  }

  private trackOf({ id }: SmoothStream): Track | undefined {
    return this.tracks.find(({ stream }) => stream.id === id);
  }

  private mediaTracks(): Track[] {
    return this.tracks.filter((track) => isMedia(track.stream) && !track.isEmpty);
  }

  private hasVideo(): boolean {
    return this.tracks.some(({ stream }) => stream.kind === 'video');
  }
}

function earliestStart(streams: readonly SmoothStream[], isLive: boolean): number {
  const starts = streams.filter(isMedia).map((stream) => listedSpan(stream, isLive)?.start);
  return Math.min(...starts.map((start) => start ?? Infinity));
}

/** The time for which there is both some video and some audio, of those that the streams have. */
function commonSpan(
  streams: readonly SmoothStream[],
  spanOf: (stream: SmoothStream) => Span | undefined,
): Span | undefined {
  let common: Span | undefined;
  for (const kind of ['video', 'audio']) {
    const spans = streams.filter((stream) => stream.kind === kind).map(spanOf);
    if (spans.length === 0) continue;
    if (!spans.some(Boolean)) return undefined;
    const start = Math.min(...spans.map((span) => span?.start ?? Infinity));
    const end = Math.max(...spans.map((span) => span?.end ?? -Infinity));
    common = {
      start: Math.max(start, common?.start ?? start),
      end: Math.min(end, common?.end ?? end),
    };
  }
  return common;
}
