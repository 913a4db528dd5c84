import type { KeyObject, X509Certificate } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { type KeyStore, openP12 } from './p12';

export type Role = 'author' | 'distributor';

export interface Signer {
  readonly role: Role;
  readonly key: KeyObject;
  /** The key's own certificate first, then each one's issuer. */
  readonly chain: readonly X509Certificate[];
  readonly warnings: readonly string[];
}

const RENEWAL_NOTICE_MS = 30 * 24 * 60 * 60 * 1000;

/** Opens a certificate file, and names now what a TV would report only as "error 118". */
export function readSigner(role: Role, path: string): Signer {
  const label = `The ${role} certificate ${path}`;
  const { keys, certificates } = unlock(role, path, label);
  const [key] = keys;
  const own = key && certificates.find((certificate) => certificate.checkPrivateKey(key));
  if (!key || !own) throw new Error(`${label} holds no RSA key with its certificate.`);
  const chain = chainFrom(own, certificates);
  for (const link of chain) checkDates(link, link === own ? label : `${label} has an issuer that`);

  const warnings = [];
  if (Date.parse(own.validTo) - Date.now() < RENEWAL_NOTICE_MS) {
    warnings.push(`${label} expires on ${day(own.validTo)}.`);
  }
  if (!chain.some(({ issuer }) => /samsung/i.test(issuer))) {
    warnings.push(`${label} was not issued by Samsung, so recent TVs will refuse the package.`);
  }
  return { role, key, chain, warnings };
}

function unlock(role: Role, path: string, label: string): KeyStore {
  if (!existsSync(path)) throw new Error(`${label} does not exist.`);
  const variable = `TIZEN_${role.toUpperCase()}_PASSWORD`;
  const password = process.env[variable];
  const store = openP12(readFileSync(path), password ?? '');
  if (store === 'not p12') throw new Error(`${label} is not a PKCS #12 (.p12) file.`);
  if (store !== 'wrong password') return store;
  throw new Error(
    password === undefined
      ? `${label} needs a password: set ${variable}.`
      : `${label} did not open: ${variable} holds the wrong password.`,
  );
}

function chainFrom(first: X509Certificate, all: readonly X509Certificate[]): X509Certificate[] {
  const others = all.filter(({ fingerprint256 }) => fingerprint256 !== first.fingerprint256);
  const issuer = others.find(({ subject }) => subject === first.issuer);
  return issuer ? [first, ...chainFrom(issuer, others)] : [first];
}

function checkDates({ validFrom, validTo }: X509Certificate, label: string): void {
  if (Date.parse(validTo) < Date.now()) {
    throw new Error(`${label} expired on ${day(validTo)}. Renew it with the same key.`);
  }
  if (Date.parse(validFrom) > Date.now()) {
    throw new Error(`${label} is not valid until ${day(validFrom)}. Check this computer's clock.`);
  }
}

function day(date: string): string {
  return new Date(date).toISOString().slice(0, 10);
}
