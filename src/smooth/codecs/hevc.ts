import { concat, toHex, u16 } from '../bytes';
import { box } from '../media/boxes';
import type { Format, LevelSettings } from './format';
import { splitAnnexB, withLengths, withoutEmulationPrevention } from './nal-units';

const SPS = 33;
const PARAMETER_SETS = [32, SPS, 34];
const MAIN_10 = 2;
/** Main profile, level 4, for a manifest that does not say. */
const ASSUMED_PROFILE = '1.6.L120.90';

const typeOf = (unit: Uint8Array): number => ((unit[0] ?? 0) >> 1) & 0x3f;
const isSps = (unit: Uint8Array): boolean => typeOf(unit) === SPS && unit.length >= 15;

export const hevc: Format = {
  streamType: 'video',
  fourCCs: /^(HVC1|HEV1|HEVC|H265)$/i,
  isSps,
  isParameterSet: (unit) => PARAMETER_SETS.indexOf(typeOf(unit)) >= 0,

  codec(level) {
    const entry = /^HVC1$/i.test(level.fourCC) ? 'hvc1' : 'hev1';
    const profile = profileTierLevel(level);
    if (profile) return `${entry}.${describe(profile)}`;
    const stated = level.customAttributes.find(({ name }) => name === 'codecs')?.value ?? '';
    return /^(hvc1|hev1)\.[\w.]+$/.test(stated) ? stated : `${entry}.${ASSUMED_PROFILE}`;
  },

  configuration(level) {
    const units = splitAnnexB(level.codecPrivateData);
    const profile = profileTierLevel(level) ?? [];
    const arrays = PARAMETER_SETS.map((type) => units.filter((unit) => typeOf(unit) === type))
      .filter((sets) => sets.length > 0)
      .map((sets) =>
        concat([[typeOf(sets[0] as Uint8Array)], u16(sets.length), withLengths(sets)]),
      );
    // Broadcast HEVC is 4:2:0, and its profile tells the bit depth. Decoders go by the SPS itself.
    const depth = 0xf8 | (((profile[0] ?? 0) & 0x1f) === MAIN_10 ? 2 : 0);
    const format = [0xf0, 0, 0xfc, 0xfd, depth, depth, 0, 0, level.nalLengthSize - 1];
    return box('hvcC', [1], profile, format, [arrays.length], ...arrays);
  },
};

/** The twelve bytes that follow the SPS's NAL header and first byte. */
function profileTierLevel({ codecPrivateData }: LevelSettings): number[] | undefined {
  const sps = splitAnnexB(codecPrivateData).find(isSps);
  return sps && withoutEmulationPrevention(sps).slice(3, 15);
}

/** As ISO/IEC 14496-15, annex E, spells them. */
function describe(profile: number[]): string {
  const first = profile[0] ?? 0;
  let compatibility = 0;
  for (let bit = 0; bit < 32; bit++) {
    if ((profile[1 + (bit >> 3)] ?? 0) & (0x80 >> (bit & 7))) compatibility |= 1 << bit;
  }
  const constraints = toHex(profile.slice(5, 11)).replace(/(00)+$/, '');
  return [
    (['', 'A', 'B', 'C'][first >> 6] ?? '') + (first & 0x1f),
    (compatibility >>> 0).toString(16),
    (first & 0x20 ? 'H' : 'L') + (profile[11] ?? 0),
    ...(constraints.match(/../g) ?? []),
  ]
    .join('.')
    .toUpperCase();
}
