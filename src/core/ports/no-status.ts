import type { DecoderStatus } from './decoder';

/** Of a decoder that has nothing prepared. */
export const NO_STATUS: DecoderStatus = {
  position: 0,
  bufferedAhead: 0,
  bufferedToEnd: false,
  window: { start: 0, end: 0 },
  seeking: false,
  ready: false,
  ended: false,
  decodedFrames: 0,
  droppedFrames: 0,
};
