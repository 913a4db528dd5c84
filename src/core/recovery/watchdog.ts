import { PlayerError } from '../model/errors';
import type { Seconds } from '../model/units';
import type { Requests } from '../network/requests';
import type { Clock } from '../ports/clock';
import type { DecoderStatus } from '../ports/decoder';
import { resumesSlowly, type Hardware } from '../ports/quirks';

const PATIENCE_WHEN_READY: Seconds = 2;
// A slow TV takes seconds to set up its decoder and its keys, to finish a seek, or to resume.
const PATIENCE_WHEN_PREPARING: Seconds = 6;
const PATIENCE_WHEN_IDLE: Seconds = 10;
const ENOUGH_TO_PLAY: Seconds = 0.5;
// A longer gap between two looks means that the script was frozen, which says nothing of the video.
const LONGEST_LOOK: Seconds = 0.5;

interface Watched {
  readonly status: DecoderStatus;
  readonly running: boolean;
  readonly inOutage: boolean;
  readonly buffersByItself: boolean;
}

/** Notices playback that should be moving and is not. */
export class Watchdog {
  /** By patience, so that a long wait for media or a seek does not count against setting off. */
  private stillFor: Record<Seconds, Seconds> = {};
  private last = { at: 0, position: NaN, bufferedAhead: NaN };

  constructor(
    private readonly watched: Watched,
    private readonly requests: Pick<Requests, 'awaits' | 'isHolding'>,
    private readonly clock: Clock,
    private readonly device: Hardware,
  ) {}

  /** Call it often while the viewer wants playback. Returns the fault once patience has run out. */
  check(): PlayerError | undefined {
    const { position, bufferedAhead } = this.watched.status;
    const { last } = this;
    const now = this.clock.now();
    const patience = this.patience();
    const isFilling = patience === PATIENCE_WHEN_IDLE && bufferedAhead !== last.bufferedAhead;
    const isStill = patience !== undefined && position === last.position && !isFilling;
    this.last = { at: now, position, bufferedAhead };
    if (!isStill) return void (this.stillFor = {});
    const waited = (this.stillFor[patience] ?? 0) + Math.min(now - last.at, LONGEST_LOOK);
    this.stillFor[patience] = waited;
    if (waited < patience) return undefined;
    this.stillFor = {};
    const buffered = `${bufferedAhead.toFixed(1)} s buffered`;
    const message = `Playback stands still at ${position.toFixed(1)} s, with ${buffered}.`;
    return new PlayerError('PLAYBACK_STUCK', message);
  }

  /** Nothing, while there is a good reason to stand still. */
  private patience(): Seconds | undefined {
    const { status, running, inOutage, buffersByItself } = this.watched;
    const { position, bufferedAhead, bufferedToEnd, ready, seeking, window } = status;
    const { requests } = this;
    if (requests.awaits('license', 'certificate') || requests.isHolding) return undefined;
    const whenReady = resumesSlowly(this.device) ? PATIENCE_WHEN_PREPARING : PATIENCE_WHEN_READY;
    if (running && ready && !seeking && buffersByItself) return whenReady;
    // There is no telling its wait from honest buffering, so it must time itself out.
    if (buffersByItself) return undefined;
    if (running && (bufferedToEnd || bufferedAhead > ENOUGH_TO_PLAY)) {
      return ready && !seeking ? whenReady : PATIENCE_WHEN_PREPARING;
    }
    const hasMore = position + bufferedAhead < window.end - 1;
    const isLoading = requests.awaits('fragment', 'init') || inOutage;
    return hasMore && !isLoading ? PATIENCE_WHEN_IDLE : undefined;
  }
}
