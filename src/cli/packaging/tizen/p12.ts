import { createPrivateKey, type KeyObject, X509Certificate } from 'node:crypto';
import forge from 'node-forge';

export interface KeyStore {
  readonly keys: readonly KeyObject[];
  readonly certificates: readonly X509Certificate[];
}

/** Opens a PKCS #12 file, which Node cannot do by itself. Only RSA keys are read. */
export function openP12(bytes: Buffer, password: string): KeyStore | 'wrong password' | 'not p12' {
  try {
    const bags = decrypt(bytes, password).safeContents.flatMap(({ safeBags }) => safeBags);
    return {
      keys: bags.flatMap(({ key }) =>
        key ? createPrivateKey(forge.pki.privateKeyToPem(key)) : [],
      ),
      certificates: bags.flatMap(({ cert }) =>
        cert ? new X509Certificate(forge.pki.certificateToPem(cert)) : [],
      ),
    };
  } catch (error) {
    return /password|decrypt/i.test(String(error)) ? 'wrong password' : 'not p12';
  }
}

function decrypt(bytes: Buffer, password: string): forge.pkcs12.Pkcs12Pfx {
  const pfx = forge.asn1.fromDer(bytes.toString('binary'));
  try {
    return forge.pkcs12.pkcs12FromAsn1(pfx, password);
  } catch (error) {
    const utf8 = forge.util.encodeUtf8(password);
    if (utf8 === password || /MAC could not be verified/.test(String(error))) throw error;
    // The integrity check takes the password as UTF-16 and AES takes it as UTF-8, but forge gives
    // both the same string. The check has passed, so go again without it.
    return forge.pkcs12.pkcs12FromAsn1(
      { ...pfx, value: (pfx.value as forge.asn1.Asn1[]).slice(0, 2) },
      utf8,
    );
  }
}
