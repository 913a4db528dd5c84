import { toHex } from '../bytes';
import { box } from '../media/boxes';
import type { Format } from './format';
import { splitAnnexB, withLengths } from './nal-units';

/** Main profile, level 3.1: what every TV decodes, for a manifest that does not say. */
const ASSUMED_PROFILE = [0x4d, 0x40, 0x1f];

const typeOf = (unit: Uint8Array): number => (unit[0] ?? 0) & 0x1f;
const isSps = (unit: Uint8Array): boolean => typeOf(unit) === 7 && unit.length >= 4;
const isPps = (unit: Uint8Array): boolean => typeOf(unit) === 8;

const profileOf = (units: Uint8Array[]): ArrayLike<number> =>
  units.find(isSps)?.subarray(1, 4) ?? ASSUMED_PROFILE;

export const avc: Format = {
  streamType: 'video',
  fourCCs: /^(H264|AVC1|X264|DAVC)$/i,
  isSps,
  isParameterSet: (unit) => isSps(unit) || isPps(unit),
  codec: (level) => `avc1.${toHex(profileOf(splitAnnexB(level.codecPrivateData)))}`,

  configuration({ codecPrivateData, nalLengthSize }) {
    const units = splitAnnexB(codecPrivateData);
    const sps = units.filter(isSps);
    const pps = units.filter(isPps);
    const sizeAndCount = [0xfc | (nalLengthSize - 1), 0xe0 | sps.length];
    return box(
      'avcC',
      [1],
      profileOf(units),
      sizeAndCount,
      withLengths(sps),
      [pps.length],
      withLengths(pps),
    );
  },
};
