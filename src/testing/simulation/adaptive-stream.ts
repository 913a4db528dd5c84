import type { BitsPerSecond, Bytes, Seconds } from '../../core/model/units';

/** A stream that exists only as numbers. */
export interface AdaptiveStream {
  /** One for each rung, lowest first. */
  readonly bitrates: readonly BitsPerSecond[];
  readonly fragmentDuration: Seconds;
  /** For each fragment, its size at each rung. */
  readonly sizes: readonly (readonly Bytes[])[];
}

export interface AdaptiveStreamOptions {
  /** Default 0.4, 0.8, 1.6, 3 and 6 Mbit/s. */
  readonly bitrates?: readonly BitsPerSecond[];
  /** Default 120 s. */
  readonly duration?: Seconds;
  /** Default 2 s. */
  readonly fragmentDuration?: Seconds;
  /** How far a fragment's size may stray from its bitrate: 0.2 is 20% either way. Default 0. */
  readonly variation?: number;
}

export function adaptiveStream(options: AdaptiveStreamOptions = {}): AdaptiveStream {
  const { bitrates = [0.4e6, 0.8e6, 1.6e6, 3e6, 6e6] } = options;
  const { duration = 120, fragmentDuration = 2, variation = 0 } = options;
  const sizes = Array.from({ length: Math.ceil(duration / fragmentDuration) }, (_, index) => {
    // Two waves that never line up: scenes of some length, and a ripple within them.
    const complexity = 1 + (variation * (Math.sin(index * 0.37) + Math.sin(index * 2.1))) / 2;
    return bitrates.map((bitrate) => Math.round((bitrate * fragmentDuration * complexity) / 8));
  });
  return { bitrates, fragmentDuration, sizes };
}
