import { type ByteList, concat, totalLength, u16, u32 } from '../bytes';
import { fullBox } from '../media/boxes';
import type { Format, LevelSettings } from './format';

const SAMPLING_RATES = [
  96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350,
];
const LOW_COMPLEXITY = 2;
const OBJECT_TYPES: Record<string, number | undefined> = { AACH: 5, AACP: 29 };

export const aac: Format = {
  streamType: 'audio',
  fourCCs: /^(AAC[LHP]?|MP4A)$/i,

  codec(level) {
    const stated = OBJECT_TYPES[level.fourCC.toUpperCase()];
    return `mp4a.40.${stated ?? (audioSpecificConfig(level)[0] ?? 0) >> 3}`;
  },

  configuration(level) {
    const mpeg4Audio = [0x40, 0x15, 0, 0, 0];
    const specific = descriptor(5, audioSpecificConfig(level));
    const decoder = descriptor(4, mpeg4Audio, u32(level.bitrate, level.bitrate), specific);
    return fullBox('esds', 0, 0, descriptor(3, [0, 1, 0], decoder, descriptor(6, [2])));
  },
};

/** An empty one is built as plain AAC-LC. A decoder finds the extensions of HE-AAC by itself. */
function audioSpecificConfig(level: LevelSettings): ByteList {
  if (level.codecPrivateData.length >= 2) return level.codecPrivateData;
  const rate = level.samplingRate || 48000;
  const channels = level.channels === 8 ? 7 : (level.channels || 2) & 0xf;
  const index = SAMPLING_RATES.indexOf(rate);
  if (index >= 0) return u16((LOW_COMPLEXITY << 11) | (index << 7) | (channels << 3));
  // Index 15 means that the rate itself follows, in 24 bits.
  return concat([[(LOW_COMPLEXITY << 3) | 7], u32((1 << 31) | (rate << 7) | (channels << 3))]);
}

function descriptor(tag: number, ...content: ByteList[]): Uint8Array {
  const size = totalLength(content);
  return concat([size < 0x80 ? [tag, size] : [tag, 0x80 | (size >> 7), size & 0x7f], ...content]);
}
