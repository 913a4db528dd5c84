import { createHash } from 'node:crypto';

/** No field of it reads the same backwards, so a key id in the wrong byte order finds no key. */
const KEY_ID_PREFIX = 'a1b2c3d4e5f60718293a';

/** Key ids and keys are in hex. */
export function keyIdFor(trackNumber: number, rotation: number): string {
  const digits = (value: number, count: number): string => value.toString(16).padStart(count, '0');
  return KEY_ID_PREFIX + digits(trackNumber, 2) + digits(rotation, 10);
}

export function isOwnKeyId(keyId: string): boolean {
  return keyId.startsWith(KEY_ID_PREFIX);
}

/** Derived from the id, so that the licence server needs no list. These keys are no secret. */
export function keyFor(keyId: string): string {
  return createHash('sha256').update(keyId).digest('hex').slice(0, 32);
}
