import { generateKeyPairSync } from 'node:crypto';
import forge from 'node-forge';

const DAY_MS = 24 * 60 * 60 * 1000;

interface CertificateOptions {
  readonly password?: string;
  readonly issuer?: string;
  /** In days from now. */
  readonly from?: number;
  readonly until?: number;
  readonly algorithm?: 'aes256' | '3des';
}

const keys = new Map<string, forge.pki.rsa.PrivateKey>();

function keyOf(owner: string): forge.pki.rsa.PrivateKey {
  if (!keys.has(owner)) {
    const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
    const pem = privateKey.export({ type: 'pkcs1', format: 'pem' }).toString();
    keys.set(owner, forge.pki.privateKeyFromPem(pem));
  }
  return keys.get(owner)!;
}

function certify(owner: string, options: CertificateOptions): forge.pki.Certificate {
  const { issuer = 'Stand-in for Samsung', from = -1, until = 365 } = options;
  const isAuthority = owner === 'authority';
  const certificate = forge.pki.createCertificate();
  certificate.publicKey = forge.pki.setRsaPublicKey(keyOf(owner).n, keyOf(owner).e);
  certificate.validity.notBefore = new Date(Date.now() + from * DAY_MS);
  certificate.validity.notAfter = new Date(Date.now() + until * DAY_MS);
  certificate.setSubject([{ name: 'commonName', value: isAuthority ? issuer : owner }]);
  certificate.setIssuer([{ name: 'commonName', value: issuer }]);
  certificate.setExtensions([{ name: 'basicConstraints', cA: isAuthority }]);
  certificate.serialNumber = `01${Buffer.from(owner).toString('hex')}`;
  certificate.sign(keyOf('authority'), forge.md.sha256.create());
  return certificate;
}

const authorities = new Map<string | undefined, forge.pki.Certificate>();

function authorityNamed(issuer?: string): forge.pki.Certificate {
  if (!authorities.has(issuer)) authorities.set(issuer, certify('authority', { issuer }));
  return authorities.get(issuer)!;
}

export function authorityPem(): string {
  return forge.pki.certificateToPem(authorityNamed());
}

/** A `.p12` of our own making. The issuer comes first in it, as nothing says that it may not. */
export function aP12(owner: 'author' | 'distributor', options: CertificateOptions = {}): Buffer {
  const {
    password = owner === 'author'
      ? PASSWORDS.TIZEN_AUTHOR_PASSWORD
      : PASSWORDS.TIZEN_DISTRIBUTOR_PASSWORD,
    algorithm = 'aes256',
  } = options;
  const chain = [authorityNamed(options.issuer), certify(owner, options)];
  // Other tools encrypt with the password's UTF-8, which forge cannot combine with a MAC.
  const utf8 = forge.util.encodeUtf8(password);
  const format = { algorithm, count: 1, useMac: utf8 === password };
  const p12 = forge.pkcs12.toPkcs12Asn1(keyOf(owner), chain, utf8, format);
  return Buffer.from(forge.asn1.toDer(p12).getBytes(), 'binary');
}

export const PASSWORDS = {
  TIZEN_AUTHOR_PASSWORD: 'author secret',
  TIZEN_DISTRIBUTOR_PASSWORD: 'dïstributor secret €',
};
