import type { BitsPerSecond, Seconds } from '../../core/model/units';

export interface Session {
  /** The bitrate of each fragment that was shown, in order. */
  readonly shown: readonly BitsPerSecond[];
  /** From `load` to the first frame. */
  readonly startUp: Seconds;
  /** Time spent waiting after the first frame. */
  readonly stalled: Seconds;
  readonly stalls: number;
}

export interface SessionScore extends Session {
  /**
   * The measure of Spiteri, Sitaraman and Sparacio's Sabre: a fragment earns ln(bitrate / lowest
   * bitrate), a stall of the same length costs 5, and the sum is spread over the whole session.
   */
  readonly score: number;
  readonly meanBitrate: BitsPerSecond;
  /** Mean change in ln(bitrate) from one fragment to the next. */
  readonly meanChange: number;
  /** Stalled time as a share of the session. */
  readonly stalledShare: number;
}

const STALL_PENALTY = 5;

export function scoreSession(
  session: Session,
  stream: { readonly bitrates: readonly BitsPerSecond[]; readonly fragmentDuration: Seconds },
): SessionScore {
  const { shown, startUp, stalled } = session;
  const { fragmentDuration } = stream;
  const lowest = Math.min(...stream.bitrates);
  const sum = (term: (bitrate: BitsPerSecond, index: number) => number): number =>
    shown.reduce((total, bitrate, index) => total + term(bitrate, index), 0);
  const length = startUp + stalled + shown.length * fragmentDuration;
  const quality = sum((bitrate) => Math.log(bitrate / lowest));
  return {
    ...session,
    score: (quality * fragmentDuration - STALL_PENALTY * stalled) / length,
    meanBitrate: sum((bitrate) => bitrate) / shown.length,
    meanChange:
      sum((bitrate, index) => Math.abs(Math.log(bitrate / (shown[index - 1] ?? bitrate)))) /
      shown.length,
    stalledShare: stalled / length,
  };
}
