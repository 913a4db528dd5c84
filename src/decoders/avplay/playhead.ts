import type { MediaFormat } from '../../core/model/media-item';
import type { Timeline } from '../../core/model/timeline';
import { clamp, type Seconds, type TimeRange } from '../../core/model/units';
import type { Clock } from '../../core/ports/clock';
import { attempt, type Avplay } from './api';

/** AVPlay refuses a seek to outside the live window, whose ends move as it is asked. */
const LIVE_MARGIN: Seconds = 1;
/** It refuses a seek to the very end too. */
const END_MARGIN: Seconds = 0.1;
/** The core does not count a position this near the edge as behind, however short the window. */
const LEAST_WINDOW: Seconds = 3;
const WINDOW_INTERVAL: Seconds = 0.5;

const inSeconds = (milliseconds: unknown): Seconds => Number(milliseconds) / 1000 || 0;

/** Where an item is and where it should be, across openings. AVPlay cannot always be asked. */
export class Playhead {
  position: Seconds;
  window: TimeRange = { start: 0, end: 0 };
  live = false;
  /** A seek that AVPlay has yet to be given. */
  target: Seconds | undefined;
  /** Whether the live window left the position behind while it was closed. The core must choose. */
  isLost = false;
  private hasOpened = false;
  private hasWindow = false;
  /** How far from the newest media AVPlay starts by itself, which is taken for the live edge. */
  private edgeDistance: Seconds | undefined;
  private windowReadAt: Seconds = 0;

  constructor(
    private readonly clock: Clock,
    startPosition: Seconds | undefined,
  ) {
    this.target = startPosition;
    this.position = startPosition ?? 0;
  }

  get isAtEnd(): boolean {
    return this.hasOpened && !this.live && this.position >= this.window.end - END_MARGIN;
  }

  timeline(format: MediaFormat): Timeline {
    const { live, window } = this;
    const duration = live ? Infinity : window.end;
    return { format, live, duration, window, periods: [{ id: '0', start: 0, end: duration }] };
  }

  seekTo(position: Seconds): void {
    this.position = this.target = position;
    this.isLost = false;
  }

  /** AVPlay is prepared, at the start or at the live edge. */
  opened(api: Avplay): void {
    const { window: before, position: place, windowReadAt, hasOpened } = this;
    const duration = inSeconds(api.getDuration());
    const isLive = attempt(() => api.getStreamingProperty('IS_LIVE'));
    this.live = /^(1|true)$/i.test(String(isLive)) || duration <= 0;
    this.hasOpened = true;
    if (!this.live) {
      this.window = { start: 0, end: duration };
      this.position = Math.min(place, duration);
      this.target = this.position || undefined;
      return;
    }
    const own = inSeconds(api.getCurrentTime());
    this.position = own;
    this.readWindow(api, own);
    const { start, end } = this.window;
    if (!this.hasWindow || (!hasOpened && this.target === undefined)) {
      this.position = own || end;
      this.target = undefined;
    } else if (hasOpened) {
      // A new opening may count from elsewhere. The distance from the edge then carries over.
      const behind = before.end - place + this.clock.now() - windowReadAt;
      this.seekTo(end < before.end - LIVE_MARGIN ? end - behind : place);
      this.isLost = this.position < Math.min(start, end - LEAST_WINDOW);
    } else {
      this.seekTo(clamp(place, start, end));
    }
  }

  /** Returns whether playback has moved. */
  read(api: Avplay, isPlaying: boolean): boolean {
    // Until it has a picture, AVPlay may say 0 wherever it was sent.
    const own = isPlaying && this.target === undefined ? inSeconds(api.getCurrentTime()) : 0;
    const hasMoved = own > 0 && own !== this.position;
    if (hasMoved) this.position = own;
    const isDue = this.clock.now() - this.windowReadAt >= WINDOW_INTERVAL;
    if (this.live && isDue) this.readWindow(api, own);
    return hasMoved;
  }

  /** Where to send AVPlay now, if anywhere. */
  takeTarget(api: Avplay): Seconds | undefined {
    const { target } = this;
    this.target = undefined;
    if (target === undefined || !this.live) return target;
    this.edgeDistance ??= LIVE_MARGIN;
    this.readWindow(api, 0);
    const { start, end } = this.window;
    if (!this.hasWindow) return undefined;
    return (this.position = Math.min(Math.max(target, start + LIVE_MARGIN), end));
  }

  private readWindow(api: Avplay, own: Seconds): void {
    const text = attempt(() => api.getStreamingProperty('GET_LIVE_DURATION'));
    const [start = 0, newest = 0] = String(text).split('|').map(inSeconds);
    this.windowReadAt = this.clock.now();
    this.hasWindow = newest > start;
    if (this.hasWindow && own > 0) this.edgeDistance ??= Math.max(LIVE_MARGIN, newest - own);
    const distance = Math.min(this.edgeDistance ?? LIVE_MARGIN, (newest - start) / 2);
    const { position } = this;
    this.window = this.hasWindow
      ? { start, end: newest - distance }
      : { start: position, end: position };
  }
}
