import type { KeySystem } from '../../../core/model/drm';
import type { Timeline } from '../../../core/model/timeline';
import type { DecoderListener } from '../../../core/ports/decoder';
import { keySystemOf } from '../../../media/drm/key-systems';
import type { Engine, EngineEvent } from '../engine/engine';
import type { Feed } from '../requests/feed';
import type { Playhead } from './playhead';
import { timedEventOf } from './timed-events';

/** Shaka's events say only that something may have changed. This tells the listener what did. */
export class Announcer {
  keySystem?: KeySystem;
  /** The last of each thing told, as JSON. */
  private readonly told: Record<string, string> = {};

  constructor(
    private readonly engine: Engine,
    private readonly feed: Pick<Feed, 'tracks' | 'parsed' | 'outline' | 'thumbnailFinder'>,
    private readonly playhead: Playhead,
    /** Asked afresh each time, since the listener may end the load in any call. */
    private readonly listener: () => DecoderListener | undefined,
  ) {}

  prepared(): void {
    const timeline = this.timeline();
    const tracks = this.feed.tracks();
    this.isNew('timeline', shapeOf(timeline));
    this.isNew('tracks', tracks);
    const { feed } = this;
    const findThumbnail = feed.thumbnailFinder(timeline.live);
    this.listener()?.prepared({ timeline, tracks, manifest: feed.parsed, findThumbnail });
  }

  announce(event: EngineEvent): void {
    const timed = timedEventOf(event);
    if (timed) return this.listener()?.timedEventReached(timed);
    this.tellOfKeys(event.type === 'keys');
    if (event.type === 'manifest') this.tellOfTracks();
    this.tellOfShape();
    this.listener()?.statusChanged();
  }

  private tellOfKeys(changed: boolean): void {
    const known = this.keySystem;
    if (!known && this.engine.keySessionCount())
      this.keySystem = keySystemOf(this.engine.keySystem());
    const { keySystem } = this;
    if (!keySystem) return;
    if (!known) this.listener()?.drmChanged({ type: 'session-opened', keySystem });
    if (changed) this.listener()?.drmChanged({ type: 'keys-changed', keySystem });
  }

  private tellOfTracks(): void {
    const tracks = this.feed.tracks();
    // With no rung left, Shaka is about to say why.
    if (tracks.rungs.length && this.isNew('tracks', tracks)) this.listener()?.tracksChanged(tracks);
  }

  private tellOfShape(): void {
    const element = this.engine.element.read();
    const timeline = this.timeline(element);
    const size = { width: element.width, height: element.height };
    if (this.isNew('timeline', shapeOf(timeline))) this.listener()?.timelineChanged(timeline);
    if (size.width && this.isNew('size', size)) this.listener()?.videoSizeChanged(size);
  }

  private isNew(subject: string, value: unknown): boolean {
    const before = this.told[subject];
    return (this.told[subject] = JSON.stringify(value)) !== before;
  }

  private timeline(element = this.engine.element.read()): Timeline {
    const { live, window } = this.playhead.extent(element);
    const duration = live ? Infinity : window.end;
    return { ...this.feed.outline(duration), live, duration, window };
  }
}

/** All but the sliding of a live window, and the element's trimming of the last few frames. */
function shapeOf({ live, duration, periods }: Timeline): unknown {
  return [live, Math.round(duration), periods.map(({ id }) => id)];
}
