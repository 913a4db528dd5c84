import { bytes, u8 } from '../mp4/boxes';

const VARINT = 0;
const LENGTH_DELIMITED = 2;

function varint(value: number): Buffer {
  return value < 0x80
    ? u8(value)
    : bytes(u8(0x80 | (value % 0x80)), varint(Math.floor(value / 0x80)));
}

export function field(number: number, value: number | Buffer): Buffer {
  return typeof value === 'number'
    ? bytes(varint((number << 3) | VARINT), varint(value))
    : bytes(varint((number << 3) | LENGTH_DELIMITED), varint(value.length), value);
}

/** The byte strings at a path of field numbers. Throws if `message` is no protocol buffer. */
export function fieldsAt(message: Buffer, [wanted, ...rest]: readonly number[]): Buffer[] {
  if (wanted === undefined) return [message];
  let at = 0;
  const readVarint = (): number => {
    for (let value = 0, scale = 1; ; scale *= 0x80) {
      const byte = message.readUInt8(at++);
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
  };
  const found: Buffer[] = [];
  while (at < message.length) {
    const [tag, value] = [readVarint(), readVarint()];
    if ((tag & 7) === VARINT) continue;
    if ((tag & 7) !== LENGTH_DELIMITED) throw new Error('Not a protocol buffer.');
    if (tag >> 3 === wanted) found.push(message.subarray(at, at + value));
    at += value;
  }
  return found.flatMap((inner) => fieldsAt(inner, rest));
}
