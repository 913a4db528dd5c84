import { createCipheriv } from 'node:crypto';
import type { Origin, Reply } from '../../src/origin';

let routes = 0;

/** Serves a Smooth stream of the origin's at a new URL, through a function of each reply's body. */
export function relay(
  origin: Origin,
  url: string,
  change: (body: Buffer, path: string) => Reply['body'],
) {
  const prefix = `/relay-${routes++}.ism/`;
  origin.route(prefix, async (request) => {
    const path = request.path.slice(prefix.length);
    const response = await fetch(new URL(path, url));
    const body = Buffer.from(await response.arrayBuffer());
    return { status: response.status, body: response.ok ? change(body, path) : body };
  });
  return `${origin.url}${prefix}Manifest`;
}

export const seal = (fragment: Buffer, key: Buffer, iv: Buffer) => {
  const cipher = createCipheriv('aes-128-cbc', key, iv);
  return Buffer.concat([cipher.update(fragment), cipher.final()]);
};

/** The `Protection` element of AES-128 envelope encryption. */
export const envelopeHeader = (keyUrl: string, iv: Buffer) => `<Protection>
  <ProtectionHeader SystemID="B47B251A-2409-4B42-958E-08DBAE7B4EE9">
    <ContentProtection xmlns:sea="urn:mpeg:dash:schema:sea:2012" schemeIdUri="urn:mpeg:dash:sea:2012">
      <sea:SegmentEncryption schemeIdUri="urn:mpeg:dash:sea:aes128-cbc:2013"/>
      <sea:KeySystem keySystemUri="urn:mpeg:dash:sea:keysys:http:2013"/>
      <sea:CryptoPeriod IV="0x${iv.toString('hex').toUpperCase()}" keyUriTemplate="${keyUrl}"/>
    </ContentProtection>
  </ProtectionHeader>
</Protection>`;
