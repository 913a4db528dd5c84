import type { UnsupportedTrack } from '../../core/model/tracks';
import type { QualityLevel } from '../../smooth';

/** A Smooth quality level whose codec cannot be described to a decoder. */
export function unreadableLevel(level: QualityLevel): UnsupportedTrack {
  const { codec, fourCC, bitrate, height, samplingRate } = level;
  const type = height ? 'video' : samplingRate ? 'audio' : 'text';
  return { type, codec: codec ?? fourCC, bitrate, height, reason: 'codec' };
}
