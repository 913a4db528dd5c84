import type { AnyDecoder, Decoder } from '../ports/decoder';
import { ClippedDecoder } from './clipped-decoder';

/** A decoder with every method, which does nothing where it has no such capability. */
export interface FittedDecoder {
  readonly decoder: Decoder;
  /** Whether the core chooses its rungs. */
  readonly selectsRungs: boolean;
  /** Whether the core limits its buffer, and can see it. */
  readonly limitsBuffer: boolean;
  /** Left out where it takes any. */
  readonly speeds?: readonly number[];
}

export function fitted(inner: AnyDecoder): FittedDecoder {
  return {
    decoder: new ClippedDecoder(inner),
    selectsRungs: !!inner.selectRung,
    limitsBuffer: !!inner.setBufferLimits,
    speeds: inner.setSpeed ? inner.speeds : [1],
  };
}

export function nearestSpeed(wanted: number, speeds: readonly number[] = [wanted]): number {
  const off = (speed: number): number => Math.abs(speed - wanted);
  return speeds.reduce((best, speed) => (off(speed) < off(best) ? speed : best), speeds[0] ?? 1);
}
