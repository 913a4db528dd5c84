import type { Period } from '../../../core/model/timeline';
import type { Seconds } from '../../../core/model/units';
import type { DecoderStatus } from '../../../core/ports/decoder';
import type { Engine, EngineEvent, Stream } from '../engine/engine';
import { changesFormat } from '../tracks/traits';

/** A period's media may end a few frames early. */
const END_MARGIN: Seconds = 0.25;
/** Shaka keeps this much of a period's media beyond its end. */
const OVERHANG: Seconds = 0.1;

/** Where a TV must change codec, has Shaka load each period only once the last has been played. */
export class PeriodResets {
  private active = false;
  private lastId?: string;
  private soundLoadedTo: Seconds = 0;

  constructor(private readonly engine: Pick<Engine, 'resetBetweenPeriods' | 'element'>) {}

  /** Takes the streams that are about to play. */
  expect(streams: readonly Stream[] = []): void {
    this.active ||= streams.some(changesFormat) && this.engine.resetBetweenPeriods();
  }

  /**
   * Shaka learns that a live period has an end only by selecting its stream again, and then loading
   * some of it. Gives the position from which to do that, if a period has just been added.
   */
  reloadFrom(periods: readonly Period[]): Seconds | undefined {
    const ended = periods.slice(0, -1).find(({ id }) => id === this.lastId);
    this.lastId = periods[periods.length - 1]?.id;
    return this.active && ended ? ended.end - END_MARGIN : undefined;
  }

  /**
   * Shaka crosses to the next period on a timer, which it drops if sound has carried the position
   * past the end first, as at a higher speed. Gives the seek that makes it cross.
   */
  missedCrossing(
    { position, bufferedAhead, seeking }: DecoderStatus,
    periods: readonly Period[],
  ): Seconds | undefined {
    if (!this.active || seeking || bufferedAhead > 0) return undefined;
    const loadedTo = Number(this.engine.element.read().buffered.slice().pop()?.end);
    const left = periods
      .slice(0, -1)
      .find(({ end }) => position > end && Math.abs(loadedTo - end) < END_MARGIN);
    return left && Math.max(position, left.end + OVERHANG);
  }

  /**
   * Sound whose periods share an init segment is loaded ahead of the reset that discards it. If that
   * was the last of it, Shaka loads no more, and the element never opens. True once for each reset.
   */
  hasLostSound(): boolean {
    if (!this.active) return false;
    const { readyState, buffered, duration } = this.engine.element.read();
    const last = duration - END_MARGIN;
    const isLost =
      readyState === 0 && this.soundLoadedTo > last && buffered.some(({ end }) => end > last);
    if (isLost) this.soundLoadedTo = 0;
    return isLost;
  }

  heard(event: EngineEvent): void {
    if (event.type === 'appended' && event.trackType === 'audio') this.soundLoadedTo = event.end;
  }

  isBufferFull({ position, bufferedAhead }: DecoderStatus, periods: readonly Period[]): boolean {
    const isLoaded = ({ end }: Period): boolean =>
      end > position && end < position + bufferedAhead + END_MARGIN;
    return this.active && bufferedAhead > 0 && periods.some(isLoaded);
  }
}

/** Whether a seek is Shaka's own, which crosses to a tenth of a second into the next period. */
export const isCrossing = (position: Seconds, periods: readonly Period[]): boolean =>
  periods.some(({ end }) => Math.abs(position - end - OVERHANG) < 0.02);
