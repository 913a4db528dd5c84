import { toUuid } from '../bytes';
import { checkLimit } from '../limits';
import { type Box, box, BoxReader, findBox, firstBox } from './boxes';
import { overridingKeyId } from './sample-encryption';

/** What a `moof` says of keys. Key ids are UUIDs. */
export interface KeySignals {
  /** From PIFF's override of the track's key. */
  readonly keyId?: string;
  /** From the `seig` sample groups. */
  readonly groupKeyIds: readonly string[];
  /** Whole boxes. PIFF's own kind has been turned into `pssh`. */
  readonly psshBoxes: readonly Uint8Array[];
}

const PIFF_PSSH = 'd08a4f1810f34a82b6c832d8aba183d3';
const SEIG = 0x73656967;
const SEIG_ENTRY_BYTES = 20;

/** Reads the first `moof` of a fragment, of which the rest may be missing. */
export function readKeySignals(bytes: Uint8Array): KeySignals {
  const children = new BoxReader(bytes, firstBox(bytes, 'moof')).children();
  const traf = findBox(children, 'traf');
  return keySignalsOf(bytes, children, traf ? new BoxReader(bytes, traf).children() : []);
}

/** `moof` and `traf` are the children of those boxes. */
export function keySignalsOf(bytes: Uint8Array, moof: Box[], traf: Box[]): KeySignals {
  const groupKeyIds: string[] = [];
  for (const each of traf) {
    if (each.type === 'sgpd') groupKeyIds.push(...keyIdsOfGroups(new BoxReader(bytes, each)));
  }
  const psshBoxes = moof
    .concat(traf)
    .filter(({ type }) => type === 'pssh' || type === PIFF_PSSH)
    .map(({ contentStart, end }) => box('pssh', bytes.subarray(contentStart, end)));
  return { keyId: overridingKeyId(bytes, traf), groupKeyIds, psshBoxes };
}

function keyIdsOfGroups(reader: BoxReader): string[] {
  const keyIds: string[] = [];
  if (reader.remaining < 12 + SEIG_ENTRY_BYTES) return keyIds;
  const version = reader.uint(4) >>> 24;
  if (reader.uint(4) !== SEIG) return keyIds;
  const commonLength = version > 0 ? reader.uint(4) : SEIG_ENTRY_BYTES;
  if (version > 1) reader.uint(4); // The default group.
  for (let count = reader.uint(4); count > 0 && reader.remaining >= SEIG_ENTRY_BYTES; count--) {
    const entry = reader.take(commonLength || reader.uint(4));
    const isEncrypted = entry[2] && entry.length >= SEIG_ENTRY_BYTES;
    if (isEncrypted)
      checkLimit('keys in a fragment', keyIds.push(toUuid(entry.subarray(4, SEIG_ENTRY_BYTES))));
  }
  return keyIds;
}
