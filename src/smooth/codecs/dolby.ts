import { type ByteList, u16 } from '../bytes';
import { box } from '../media/boxes';
import type { Format, LevelSettings } from './format';

/** The block size, channel mask and GUID of a WAVEFORMATEXTENSIBLE, which go before the payload. */
const WAVE_HEADER = 22;
const SAMPLING_RATES = [48000, 44100, 32000];
const AC3_KILOBITS = [
  32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384, 448, 512, 576, 640,
];
/** By channel count: the coding mode in three bits, then whether there is an LFE channel. */
const LAYOUTS = [0b0100, 0b0010, 0b0100, 0b0110, 0b1100, 0b1110, 0b1111];

export const ac3: Format = {
  streamType: 'audio',
  fourCCs: /^(AC-3|DAC3)$/i,
  codec: () => 'ac-3',
  configuration(level) {
    const rateCode = AC3_KILOBITS.findIndex((kilobits) => kilobits * 1000 >= level.bitrate);
    const bits =
      (rateIndex(level) << 22) |
      (8 << 17) |
      (layout(level) << 10) |
      ((rateCode < 0 ? 18 : rateCode) << 5);
    return box('dac3', statedPayload(level) ?? [bits >> 16, ...u16(bits)]);
  },
};

export const eac3: Format = {
  streamType: 'audio',
  fourCCs: /^(EC-3|DEC3)$/i,
  codec: () => 'ec-3',
  configuration(level) {
    const substream = [(rateIndex(level) << 6) | (16 << 1), layout(level), 0];
    return box('dec3', statedPayload(level) ?? [...u16((level.bitrate / 1000) << 3), ...substream]);
  },
};

function statedPayload({ codecPrivateData: data }: LevelSettings): ByteList | undefined {
  const payload = data.length >= WAVE_HEADER ? data.subarray(WAVE_HEADER) : data;
  return payload.length >= 3 ? payload : undefined;
}

function rateIndex({ samplingRate = 0 }: LevelSettings): number {
  return Math.max(0, SAMPLING_RATES.indexOf(samplingRate));
}

function layout({ channels = 2 }: LevelSettings): number {
  return LAYOUTS[Math.min(channels, 6)] ?? 0;
}
