// The optional tag lets a plain number stand for any unit, but never one unit for another.
export type Seconds = number & { readonly unit?: 'seconds' };
export type Milliseconds = number & { readonly unit?: 'milliseconds' };
export type BitsPerSecond = number & { readonly unit?: 'bits per second' };
export type Bytes = number & { readonly unit?: 'bytes' };

export const seconds = (value: number): Seconds => value;

export interface TimeRange {
  readonly start: Seconds;
  readonly end: Seconds;
}

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}

/** Undoes a subscription, a timer or a piece of work. Safe to call twice. */
export type Cancel = () => void;
