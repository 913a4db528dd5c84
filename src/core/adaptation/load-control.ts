import type { LoadControl } from '../model/adaptation';
import type { Bytes, Seconds } from '../model/units';

export interface LoadControlOptions {
  /** Once the buffer is full, loading rests until it has fallen to this. Default `maxBuffer`. */
  readonly minBuffer?: Seconds;
  /** Default 50 s, or `minBuffer` if that is more. */
  readonly maxBuffer?: Seconds;
  /** Needed to start after a load or a seek. Default 0: as soon as there is a picture. */
  readonly startBuffer?: Seconds;
  /** Needed to start again after running dry. Default 2 s. */
  readonly restartBuffer?: Seconds;
  /** Kept behind the position. Default 10 s. */
  readonly backBuffer?: Seconds;
  /** For all that is buffered, ahead and behind. It outranks the times. Default 60 MB. */
  readonly maxBytes?: Bytes;
}

/** No byte cap may shrink the buffer below what playback needs to run at all. */
const LEAST_AHEAD: Seconds = 4;

export function defaultLoadControl(options: LoadControlOptions = {}): LoadControl {
  const { startBuffer = 0, restartBuffer = 2, backBuffer = 10, maxBytes = 60e6 } = options;
  const { maxBuffer = Math.max(50, options.minBuffer ?? 0), minBuffer = maxBuffer } = options;
  let resting = false;
  let full = maxBuffer;

  return {
    bufferLimits({ bitrate, bufferedAhead, speed }) {
      const affordable = Math.floor((maxBytes * 8) / Math.max(bitrate, 1));
      const behind = Math.min(backBuffer, Math.floor(affordable / 5));
      full = Math.min(maxBuffer, Math.max(affordable - behind, LEAST_AHEAD));
      const low = Math.min(minBuffer * Math.max(speed, 1), full);
      resting = bufferedAhead >= (resting ? low : full);
      return { ahead: resting ? low : full, behind };
    },
    shouldStart({ bufferedAhead, rebuffering, speed, distanceToLiveEdge = Infinity }) {
      const wanted = (rebuffering ? restartBuffer : startBuffer) * speed;
      // Never wait for more than will be loaded, or than a live stream has to give.
      return bufferedAhead >= Math.min(wanted, full, distanceToLiveEdge / 2);
    },
  };
}
