import type { Track } from '../media/track';
import { box, hex, text, u32, u8, V0, V1, versionAndFlags, type Part } from '../mp4/boxes';
import { SAMPLE_ENTRY_TYPES, sampleEntryBody } from '../mp4/movie';
import { CBCS_IV, CBCS_VIDEO_PATTERN, type Cipher, type EncryptedRun } from './encrypt';

const PIFF_SAMPLE_ENCRYPTION = hex('a2394f52-5a9b-4f14-a244-6c427c648df4');
const OVERRIDES_KEY = 1;
const HAS_SUBSAMPLES = 2;
const AES_CTR = u8(0, 0, 1);
/** A box header, version and flags, and the sample count. */
const SENC_HEAD = 16;
const FIRST_GROUP_IN_FRAGMENT = 0x10001;

/** The fields that `tenc` and a `seig` group share. */
function cipherFields({ scheme, keyId, ivSize, isVideo }: Cipher): Part {
  const { encrypted, skipped } = CBCS_VIDEO_PATTERN;
  const pattern = scheme === 'cbcs' && isVideo ? (encrypted << 4) | skipped : 0;
  return [u8(0, pattern, 1, ivSize), hex(keyId), ivSize === 0 && [u8(CBCS_IV.length), CBCS_IV]];
}

export function protectedSampleEntry(track: Track, cipher: Cipher): Buffer {
  const scheme = box(
    'sinf',
    box('frma', text(SAMPLE_ENTRY_TYPES[track.type])),
    box('schm', V0, text(cipher.scheme), u32(0x10000)),
    box('schi', box('tenc', cipher.scheme === 'cbcs' ? V1 : V0, cipherFields(cipher))),
  );
  return box(cipher.isVideo ? 'encv' : 'enca', sampleEntryBody(track), scheme);
}

/** `offset` is where in the `moof` these boxes will start. */
export function cencBoxes({ cipher, records }: EncryptedRun, offset: number): Part {
  const sizes = records.map(({ length }) => length);
  if (sizes.every((size) => size === 0)) return undefined;
  const saiz = box('saiz', V0, u8(0), u32(sizes.length), u8(...sizes));
  const saioTo = (target: number): Buffer => box('saio', V0, u32(1, target));
  return [
    saiz,
    saioTo(offset + saiz.length + saioTo(0).length + SENC_HEAD),
    box(
      'senc',
      versionAndFlags(0, cipher.isVideo ? HAS_SUBSAMPLES : 0),
      u32(records.length),
      records,
    ),
  ];
}

/** `namesKey` adds PIFF's override, by which a fragment says which of several keys it uses. */
export function piffBox({ cipher, records }: EncryptedRun, namesKey = false): Buffer {
  return box(
    'uuid',
    PIFF_SAMPLE_ENCRYPTION,
    versionAndFlags(0, (cipher.isVideo ? HAS_SUBSAMPLES : 0) | (namesKey ? OVERRIDES_KEY : 0)),
    namesKey && [AES_CTR, u8(cipher.ivSize), hex(cipher.keyId)],
    u32(records.length),
    records,
  );
}

/** Puts every sample of a fragment under a key other than the init segment's. */
export function keyGroupBoxes(cipher: Cipher, sampleCount: number): Part {
  const entrySize = 20 + (cipher.ivSize === 0 ? 1 + CBCS_IV.length : 0);
  return [
    box('sbgp', V0, text('seig'), u32(1, sampleCount, FIRST_GROUP_IN_FRAGMENT)),
    box('sgpd', V1, text('seig'), u32(entrySize, 1), cipherFields(cipher)),
  ];
}
