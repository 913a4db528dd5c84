import type { SelectionContext } from '../../../src/core';

const rung = (id: string, bitrate: number, height: number) => ({
  id,
  bitrate,
  codec: 'avc1',
  height,
  width: (height * 16) / 9,
});

export const LOW = rung('low', 0.5e6, 360);
export const MIDDLE = rung('middle', 2e6, 720);
export const HIGH = rung('high', 6e6, 1080);

/** Steady playback of the middle rung, on a link that has carried `bandwidth` for a while. */
export function aContext(changes: Partial<SelectionContext> = {}): SelectionContext {
  const { bandwidth = 3e6 } = changes;
  const sample = { bytes: bandwidth / 8, elapsed: 1, latency: 0 };
  return {
    rungs: [LOW, MIDDLE, HIGH],
    current: MIDDLE,
    bandwidth,
    samples: Array(10).fill(sample),
    audioBitrate: 0,
    bufferedAhead: 20,
    maxBuffer: 50,
    fragmentDuration: 2,
    speed: 1,
    ...changes,
  };
}

/** A fragment of the high rung that has been arriving at a rate for some seconds. */
export function aDownload(rate: number, elapsed: number) {
  return { loaded: (rate * elapsed) / 8, total: (HIGH.bitrate * 2) / 8, elapsed, latency: 0 };
}

/** Fragments of one rung, from the position to 40 s ahead. */
export function bufferOf(rung: SelectionContext['rungs'][number]) {
  return Array.from({ length: 20 }, (_, index) => ({ rung, startsIn: index * 2 }));
}
