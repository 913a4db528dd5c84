import { type ByteList, concat, u16 } from '../bytes';

/** Splits `CodecPrivateData`, in which a start code goes before each unit. */
export function splitAnnexB(data: Uint8Array): Uint8Array[] {
  const units: Uint8Array[] = [];
  let start = -1;
  const endUnit = (end: number): void => {
    while (end > start && data[end - 1] === 0) end--;
    if (start >= 0 && end > start) units.push(data.subarray(start, end));
  };
  for (let i = 2; i < data.length; i++) {
    if (data[i] === 1 && data[i - 1] === 0 && data[i - 2] === 0) {
      endUnit(i);
      start = i + 1;
    }
  }
  endUnit(data.length);
  return units;
}

export function joinAnnexB(units: readonly Uint8Array[]): Uint8Array {
  return concat(units.map((unit) => concat([[0, 0, 0, 1], unit])));
}

/** Splits a sample, in which a length goes before each unit. */
export function splitSample(sample: Uint8Array, lengthSize: number): Uint8Array[] {
  const units: Uint8Array[] = [];
  // Parameter sets come first, so a sample of countless tiny units need not be read to its end.
  for (let at = 0; at + lengthSize < sample.length && units.length < 64;) {
    let length = 0;
    for (let i = 0; i < lengthSize; i++) length = length * 256 + (sample[at++] ?? 0);
    units.push(sample.subarray(at, (at += length)));
  }
  return units;
}

/** As `avcC` and `hvcC` list them. */
export function withLengths(units: readonly Uint8Array[]): ByteList {
  return concat(units.map((unit) => concat([u16(unit.length), unit])));
}

/** Removes the byte that an encoder puts after two zeros, lest they look like a start code. */
export function withoutEmulationPrevention(unit: Uint8Array): number[] {
  const bytes: number[] = [];
  for (let i = 0; i < unit.length; i++) {
    if (unit[i] !== 3 || unit[i - 1] !== 0 || unit[i - 2] !== 0) bytes.push(unit[i] ?? 0);
  }
  return bytes;
}
