import { SmoothError } from './errors';

const MIB = 1024 * 1024;

/** Each is far above real use, and keeps a hostile or broken file from exhausting a TV. */
const LIMITS = {
  'bytes in a manifest': 32 * MIB,
  'levels of XML nesting': 32,
  'attributes on an element': 128,
  'characters in a value': MIB,
  'streams in a manifest': 128,
  'quality levels in a manifest': 512,
  'custom attributes in a manifest': 4096,
  'protection headers in a manifest': 32,
  'elements in a protection header': 1024,
  'fragments in a manifest': 1000000,
  'event payloads in a manifest': 100000,
  'bytes in a box': 128 * MIB,
  'boxes side by side': 4096,
  'samples in a fragment': 100000,
  'keys in a fragment': 32,
  'bytes in a subtitle fragment': 8 * MIB,
};

export type Limit = keyof typeof LIMITS;

export function checkLimit(limit: Limit, amount: number): void {
  if (amount > LIMITS[limit]) {
    throw new SmoothError('LIMIT_EXCEEDED', `Over the limit of ${LIMITS[limit]} ${limit}.`);
  }
}
