import type { StateReason } from '../model/events';
import type { Seconds } from '../model/units';
import { Running } from './running';

// An element stops a little before its buffer does.
const LAST_SCRAP: Seconds = 0.5;

/** Waits for enough media, with the decoder held so that it cannot stutter or wander off. */
export class Buffering extends Running {
  readonly name = 'buffering';

  override reason(): StateReason | undefined {
    return this.reasonForWaiting();
  }

  override enter(): void {
    this.update();
  }

  override update(): void {
    const { playback, machine } = this;
    const { playWhenReady } = machine;
    if (playback.reading.status.ended) return machine.finish();
    if (playWhenReady && !playback.keepInLiveWindow()) return playback.run(false);

    const { ready, seeking, bufferedAhead } = playback.reading.status;
    const enough = playback.hasEnough(this.entry.cause === 'starved');
    // Engines jump a gap only while they run, so this does not wait for `ready`.
    playback.run(enough && playWhenReady);
    if (enough && ready && !seeking) return machine.go(playWhenReady ? 'playing' : 'paused');

    const isStarved = !enough || bufferedAhead < LAST_SCRAP;
    const remedy = isStarved && playback.skipBadFragment();
    if (remedy) this.apply(remedy);
    else if (playWhenReady) this.apply(playback.treatStall());
  }
}
