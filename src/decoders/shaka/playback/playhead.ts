import { clamp, type Seconds, type TimeRange } from '../../../core/model/units';
import type { Clock } from '../../../core/ports/clock';
import type { DecoderStatus } from '../../../core/ports/decoder';
import { seeksToKeyFrames, type Hardware } from '../../../core/ports/quirks';
import { endOf, type ElementState } from '../../../media/element/element';
import { ExpectedPosition } from '../../../media/element/expected-position';
import type { Engine, EngineEvent, Presentation } from '../engine/engine';
import type { Media } from '../manifest/media';

const HAVE_METADATA = 1;
const HAVE_CURRENT_DATA = 2;
const HAVE_FUTURE_DATA = 3;
/** An element stops a few frames before the end of what it holds. */
const NEARLY: Seconds = 0.25;
/** Shaka makes no first seek over less than this. */
const AT_START: Seconds = 0.001;
/** Shaka moves a live stream's seekable range on twice a second. */
const SEEKABLE_LAG: Seconds = 1;

/** The fragment before a position may be one that cannot be had. */
const LOOK_BACK_PATIENCE: Seconds = 8;
/** How much further to aim, each time that a jump over a gap lands on a key frame before it. */
const KEY_FRAME_SEARCH: Seconds = 2;

/** The position and buffer as the core should see them, whatever Shaka and the element are doing. */
export class Playhead {
  private readonly timeline?: Presentation['presentationTimeline'];
  /** A seek that the element cannot take yet. */
  private target?: Seconds;
  private position: Seconds;
  /** Whether Shaka has moved the element to the start, which would undo an earlier seek. */
  private started: boolean;
  /** Shaka does that even for a start of 0, though the element does not show it. */
  private isPlaced = false;
  private ownSeek = true;
  /** Until Shaka has heard of a seek and appended for it, the buffer is that of the old position. */
  private seek: 'made' | 'heard' | 'fed' = 'heard';
  /** Whether Shaka has jumped back into the live window, which is for the core to decide. */
  private stranded = false;
  /** Shaka takes no notice of a seek until the element has told of its own first one. */
  private hasSought = false;
  /** Once for each seek: until when the fragment before the position is waited for. */
  private lookBack?: { readonly until: Seconds } | 'over';
  /** Whether the buffer has held the position, since the last seek. */
  private wasHeld = false;
  private readonly expected: ExpectedPosition;
  /** An outside seek that the core is being told of, and will answer with one of its own. */
  private reported?: Seconds;
  /** The last jump over a gap, on a set that may undo it. */
  private jump?: { readonly gapEnd: Seconds; to: Seconds };

  constructor(
    private readonly engine: Engine,
    private readonly media: Pick<Media, 'presentation' | 'fragmentAt'> | undefined,
    private start: Seconds,
    private readonly surroundings: { readonly clock: Clock; readonly device: Hardware },
    private readonly report: (outsideSeek: Seconds) => void,
  ) {
    const timeline = (this.timeline = media?.presentation.presentationTimeline);
    this.position = start;
    this.expected = new ExpectedPosition(surroundings.clock);
    // Shaka would move a file to its start only once it could play, so that is done here.
    this.started = !timeline;
    if (!timeline && start > 0) this.target = start;
  }

  seekTo(position: Seconds): void {
    const isMade = position === this.reported;
    this.position = position;
    this.target = isMade ? undefined : position;
    if (isMade) this.expectSeek(position);
    this.reported = this.jump = undefined;
    this.stranded = this.wasHeld = false;
    this.stopLookingBack();
    this.lookBack = undefined;
    this.status();
  }

  heard(event: EngineEvent): void {
    if (event.type === 'placed') this.isPlaced = true;
    if (event.type === 'gap-jumped') this.gapJumped(this.engine.element.read());
    if (event.type === 'appended' && event.trackType !== 'text') this.appended(event.start);
    if (event.type === 'element' && event.name === 'seeking') this.seekHeard();
  }

  extent({ duration, seekable }: ElementState): { live: boolean; window: TimeRange } {
    const { timeline } = this;
    if (!timeline) {
      const live = duration === Infinity;
      return { live, window: { start: 0, end: live ? endOf(seekable) : duration || 0 } };
    }
    const start = timeline.getSeekRangeStart();
    return {
      live: timeline.isDynamic(),
      window: { start, end: Math.max(start, timeline.getSeekRangeEnd()) },
    };
  }

  status(): DecoderStatus {
    const element = this.engine.element.read();
    const { live, window } = this.extent(element);
    const following = this.follow(element, live, window);
    const { position } = this;

    const ahead = element.buffered.filter(({ end }) => end > position);
    this.wasHeld ||= Number(ahead[0]?.start) <= position + NEARLY;
    const seeking = !this.stranded && (element.seeking || !following);
    // After a seek, what lies further on is about to be dropped.
    const usable = !this.stranded && (!seeking || Number(ahead[0]?.start) <= position);
    const bufferedToEnd = !live && usable && endOf(element.buffered) >= element.duration - NEARLY;
    const enough = bufferedToEnd ? HAVE_CURRENT_DATA : HAVE_FUTURE_DATA;
    // Shaka steps over the few milliseconds before a first frame once playback has begun.
    const isNudged =
      seeking &&
      !this.ownSeek &&
      ahead.some(({ start, end }) => start < position + AT_START && end > position + 1);
    return {
      position,
      bufferedAhead: usable
        ? ahead.reduce((sum, { start, end }) => sum + end - Math.max(start, position), 0)
        : 0,
      bufferedToEnd,
      window,
      newestMedia: live ? this.timeline?.getSegmentAvailabilityEnd() : undefined,
      seeking,
      ready: following && (isNudged || (!seeking && element.readyState >= enough)),
      ended: following && !seeking && element.ended,
      decodedFrames: element.decodedFrames,
      droppedFrames: element.droppedFrames,
    };
  }

  /** An outside seek is reported first, so that the core knows where it was made from. */
  private seekHeard(): void {
    this.seek = 'heard';
    this.started = this.hasSought = true;
    const element = this.engine.element.read();
    if (!this.isMovedFromOutside(element)) return;
    this.report((this.reported = element.position));
    if (this.reported !== undefined) this.seekTo(this.reported);
  }

  /** A late append for the old position can make Shaka take all that a seek went back over for a gap. */
  private gapJumped({ position: to, buffered }: ElementState): void {
    const isHasty = this.ownSeek && this.hasSought && !this.lookBack && to - this.position > NEARLY;
    if ((isHasty && this.media?.fragmentAt(this.position)) || this.isEvicted(buffered))
      this.startLookingBack();
    else this.expected.movedTo(to);
  }

  /** `start` is the fragment's, as the manifest gives it. */
  private appended(start: Seconds): void {
    // Later fragments may go on arriving while the one that came too late is still being dropped.
    const counts = start <= this.position || typeof this.lookBack !== 'object';
    if (this.seek === 'heard' && counts) this.seek = 'fed';
  }

  /** Whether the element is where the core believes it to be. If not, tries to put it there. */
  private follow(element: ElementState, live: boolean, window: TimeRange): boolean {
    if (element.readyState < HAVE_METADATA) {
      this.expected.forget();
      this.isPlaced = this.wasHeld = false;
      // Shaka has emptied the element to change codec, and will move it back to where it was.
      // A live one has no seekable range by then, and so ignores that.
      if (this.started && live) this.target ??= this.position;
      else if (this.started && this.timeline) [this.started, this.start] = [false, this.position];
      return false;
    }
    this.started ||= element.seeking || Math.abs(element.position - this.start) < AT_START;
    if (!this.started) return false;
    // Any move of ours would be undone.
    if (this.timeline && !this.isPlaced) return this.target === undefined;

    // With muxed audio, Shaka may close the stream while a seek has emptied it, which ends the element.
    // A move before anything is buffered would end it again.
    const isEmptied = this.timeline && element.ended && element.buffered.length === 0;
    if (isEmptied && this.position < element.duration - 1) {
      this.target = this.position;
      return false;
    }

    if (this.target !== undefined) {
      // The element would stop short, at the end of its seekable range, and wait there for ever.
      const furthest = live ? endOf(element.seekable) : Infinity;
      if (Math.min(this.target, window.end) <= furthest + SEEKABLE_LAG)
        this.move(Math.min(this.target, furthest));
      return false;
    }

    if (this.reported !== undefined || (element.seeking && this.isMovedFromOutside(element)))
      return false;
    if (!element.seeking) this.ownSeek = false;
    this.stranded ||= live && element.seeking && !this.ownSeek && this.position < window.start;
    if (this.stranded) return false;
    this.position = element.position;
    if (element.seeking) this.expected.movedTo(element.position);
    else this.expected.seen(element);
    return !this.jumpFurther(element, window) && !this.jumpGap(element, window);
  }

  private jumpFurther({ seeking, position }: ElementState, window: TimeRange): boolean {
    const { jump } = this;
    if (!jump || seeking || position > jump.gapEnd - NEARLY) return false;
    if (jump.to + KEY_FRAME_SEARCH >= window.end) return false;
    this.move((jump.to += KEY_FRAME_SEARCH));
    return true;
  }

  /** Shaka itself moves a position that is out of the window: after a seek, or while playing. */
  private isMovedFromOutside(element: ElementState): boolean {
    if (this.stranded || !this.expected.rulesOut(element.position)) return false;
    const { start, end } = this.extent(element).window;
    if (this.ownSeek) return this.position >= start && this.position < end;
    return this.position >= start || element.paused;
  }

  /** Shaka jumps gaps only while playing, and the core pauses as soon as the element waits. */
  private jumpGap({ buffered, readyState, seeking }: ElementState, window: TimeRange): boolean {
    const { lookBack } = this;
    if (
      typeof lookBack === 'object' &&
      (!seeking || this.surroundings.clock.now() > lookBack.until)
    ) {
      this.stopLookingBack();
      if (seeking) this.move(this.position);
    }
    if (this.seek !== 'made' && this.isEvicted(buffered)) return this.startLookingBack();
    // Shaka keeps its buffer for a seek into a hole in it, so may never append for that seek.
    const isAmid = Number(buffered[0]?.start) <= this.position && this.seek !== 'made';
    if (seeking ? this.seek !== 'fed' && !isAmid : readyState >= HAVE_FUTURE_DATA) return false;
    const next = buffered.find(({ end }) => end > this.position + NEARLY);
    if (!next || next.start <= this.position || this.position < window.start - NEARLY) return false;
    const fragment = !isAmid && !this.lookBack && this.media?.fragmentAt(this.position);
    if (seeking && fragment && next.start - this.position > NEARLY) {
      if (this.position > window.start + NEARLY) return this.hasSought && this.startLookingBack();
      // A stream may begin late, but seldom by a whole fragment.
      if (this.hasSought && next.start > fragment.end - NEARLY) return this.startLookingBack();
    }
    // The padding keeps a set from going back to a key frame before the gap, if there is one.
    const padding = next === buffered[0] ? 0 : this.engine.gapPadding();
    // Landing on the very first frame can miss it by a rounding error.
    this.move(clamp(next.start + padding, next.start + 0.001, next.end - NEARLY));
    if (seeksToKeyFrames(this.surroundings.device))
      this.jump = { gapEnd: next.start, to: this.position };
    return true;
  }

  /** Shaka may finish dropping what lay behind the old position only after a seek back into it. */
  private isEvicted(buffered: readonly TimeRange[]): boolean {
    const isGone = this.wasHeld && Number(buffered[0]?.start) > this.position + 1;
    return isGone && !this.lookBack && !!this.media?.fragmentAt(this.position);
  }

  /** A manifest's times may be only nominal, so what looks like a gap may be in the fragment before. */
  private startLookingBack(): true {
    this.lookBack = { until: this.surroundings.clock.now() + LOOK_BACK_PATIENCE };
    this.engine.setLookBack(this.timeline?.getMaxSegmentDuration() ?? 0);
    this.move(this.position);
    return true;
  }

  private stopLookingBack(): void {
    if (typeof this.lookBack === 'object') this.engine.setLookBack(0);
    this.lookBack = 'over';
  }

  private move(position: Seconds): void {
    this.target = undefined;
    this.position = position;
    this.seek = 'made';
    this.engine.element.moveTo(position);
    this.expectSeek(position);
  }

  /** The element may stop short of the position. */
  private expectSeek(position: Seconds): void {
    this.ownSeek = true;
    this.expected.movedTo(position, this.engine.element.read().position);
  }
}
