import { createHash, sign } from 'node:crypto';
import type { Files } from '../../files';
import type { Role, Signer } from './signer';

const W3 = 'http://www.w3.org';
const XMLDSIG = `${W3}/2000/09/xmldsig#`;
const WIDGETS = `${W3}/ns/widgets-digsig#`;

const SIGNATURES = {
  author: { fileName: 'author-signature.xml', id: 'AuthorSignature' },
  distributor: { fileName: 'signature1.xml', id: 'DistributorSignature' },
};

/** Adds a signer's W3C widget signature, which covers every file, earlier signatures included. */
export function signFiles(files: Files, { role, key, chain }: Signer): Files {
  const { fileName, id } = SIGNATURES[role];
  const covered = [...files].sort(([a], [b]) => (a < b ? -1 : 1));
  // A part is hashed as it reads on its own, where it has to declare the root's namespace.
  const alone = { xmlns: XMLDSIG };
  const signedInfo = [
    element('CanonicalizationMethod', { Algorithm: `${W3}/2001/10/xml-exc-c14n#` }),
    element('SignatureMethod', { Algorithm: `${W3}/2001/04/xmldsig-more#rsa-sha256` }),
    ...covered.map(([path, content]) => reference(encodeURIComponent(path), content)),
    reference(
      '#prop',
      element('Object', { ...alone, Id: 'prop' }, properties(role)),
      element('Transforms', {}, element('Transform', { Algorithm: `${W3}/2006/12/xml-c14n11` })),
    ),
  ];
  const value = sign('sha256', Buffer.from(element('SignedInfo', alone, ...signedInfo)), key);
  const certificates = chain.map(({ raw }) => element('X509Certificate', {}, base64Lines(raw)));
  const signature = element(
    'Signature',
    { ...alone, Id: id },
    element('SignedInfo', {}, ...signedInfo),
    element('SignatureValue', {}, base64Lines(value)),
    element('KeyInfo', {}, element('X509Data', {}, ...certificates)),
    element('Object', { Id: 'prop' }, properties(role)),
  );
  return new Map(files).set(fileName, Buffer.from(signature));
}

function properties(role: Role): string {
  const property = (Id: string, content: string): string =>
    element('SignatureProperty', { Id, Target: `#${SIGNATURES[role].id}` }, content);
  return element(
    'SignatureProperties',
    { 'xmlns:dsp': `${W3}/2009/xmldsig-properties` },
    property('profile', element('dsp:Profile', { URI: `${WIDGETS}profile` })),
    property('role', element('dsp:Role', { URI: `${WIDGETS}role-${role}` })),
    property('identifier', element('dsp:Identifier', {})),
  );
}

function reference(URI: string, content: Buffer | string, transforms = ''): string {
  return element(
    'Reference',
    { URI },
    transforms,
    element('DigestMethod', { Algorithm: `${W3}/2001/04/xmlenc#sha256` }),
    element('DigestValue', {}, createHash('sha256').update(content).digest('base64')),
  );
}

/**
 * Writes XML that is canonical as it stands: explicit end tags and no white space.
 * Attributes must be given in canonical order, with values that need no escaping.
 */
function element(name: string, attributes: Record<string, string>, ...children: string[]): string {
  const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${value}"`);
  return `<${name}${written.join('')}>${children.join('')}</${name}>`;
}

/** Wrapped as Tizen Studio wraps it. */
function base64Lines(bytes: Buffer): string {
  return `\n${bytes.toString('base64').replace(/.{1,76}/g, '$&\n')}`;
}
