import type { PlayerError } from '../../core/model/errors';
import type { BitsPerSecond, Seconds } from '../../core/model/units';
import type { Policies } from '../../core/model/policies';
import { aPlayer, FAKE_URL, type PlayerRig } from '../player-builder';
import { adaptiveStream, type AdaptiveStream } from './adaptive-stream';
import { scoreSession, type SessionScore } from './session-score';
import { traceCursor, type Trace } from './trace';

export interface TraceSession extends Partial<Policies> {
  readonly trace: Trace;
  /** Default `adaptiveStream()`. */
  readonly stream?: AdaptiveStream;
}

/** A session that takes this many times the stream's length is not going to end. */
const LONGEST_SESSION = 100;

/**
 * Plays a stream to its end through a real player, in virtual time, over a link that follows a
 * trace. Policies that are left out are the player's defaults. Rejects if playback fails.
 */
export async function playTrace(session: TraceSession): Promise<SessionScore> {
  const { trace, stream = adaptiveStream(), ...policies } = session;
  const { bitrates, fragmentDuration, sizes } = stream;
  const duration = sizes.length * fragmentDuration;
  const periodAt = traceCursor(trace);
  const rig = aPlayer()
    .withOptions(policies)
    .withStream({
      duration,
      fragmentDuration,
      audio: [],
      rungs: bitrates.map((bitrate, index) => ({ id: `${index}`, bitrate, codec: 'avc1.640028' })),
      fragmentBytes: ({ id }, index) => sizes[index]?.[Number(id)] ?? 0,
    })
    .overNetwork({
      bandwidth: (now) => periodAt(now).bandwidth,
      latency: (now) => periodAt(now).latency ?? 0,
    })
    .build();

  const waits = await playToEnd(rig, duration);
  const shown: BitsPerSecond[] = [];
  for (const { time, rungId } of rig.loader.sent({ kind: 'fragment' })) {
    // A fragment that was abandoned or replaced is requested again, so the last request counts.
    if (time) shown[Math.round(time.start / fragmentDuration)] = bitrates[Number(rungId)] ?? NaN;
  }
  const [startUp = 0, ...stalls] = waits;
  const stalled = stalls.reduce((sum, stall) => sum + stall, 0);
  return scoreSession({ shown, startUp, stalled, stalls: stalls.length }, stream);
}

/** Gives the length of each wait for a moving picture, the first being the start. */
async function playToEnd({ player, clock }: PlayerRig, duration: Seconds): Promise<Seconds[]> {
  const waits: Seconds[] = [];
  let waitingSince: Seconds = 0;
  let failure: PlayerError | undefined;
  player.on('error', (error) => (failure = error));
  player.on('state', ({ state, previous }) => {
    if (state === previous) return;
    if (state === 'playing') waits.push(clock.now() - waitingSince);
    if (previous === 'playing') waitingSince = clock.now();
  });
  player.load({ url: FAKE_URL });
  try {
    while (player.state !== 'ended') {
      if (failure) throw failure;
      if (clock.now() > duration * LONGEST_SESSION) {
        throw new Error(`The stream had not ended after ${clock.now()} s: the link is too slow.`);
      }
      await clock.elapse(1);
    }
    return waits;
  } finally {
    player.release();
  }
}
