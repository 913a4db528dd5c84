import { bytes, hex } from '../mp4/boxes';
import { keyIdsInHeader } from '../protection/playready-header';
import { field, fieldsAt } from '../protection/protobuf';
import { WIDEVINE_KEY_ID_FIELD } from '../protection/pssh';
import { element, xmlDocument } from '../xml';

/** What the CDM stand-in reads where a real CDM would find a signed, encrypted licence. */
export interface License {
  readonly keys: readonly { keyId: string; key: string; restricted: boolean }[];
  readonly expireAfter?: number;
  readonly renewAfter?: number;
}

export interface Protocol {
  readonly type: string;
  /** Gives none, or throws, when the challenge is not of this protocol. */
  keyIdsIn(challenge: Buffer): string[];
  write(license: License): Buffer;
}

const json = (value: unknown): Buffer => Buffer.from(JSON.stringify(value));

const clearkey: Protocol = {
  type: 'application/json',
  keyIdsIn(challenge) {
    const { kids } = JSON.parse(challenge.toString()) as { kids: string[] };
    return kids.map((kid) => Buffer.from(String(kid), 'base64url').toString('hex'));
  },
  write: ({ keys }) =>
    json({
      type: 'temporary',
      keys: keys.map(({ keyId, key }) => ({
        kty: 'oct',
        kid: hex(keyId).toString('base64url'),
        k: hex(key).toString('base64url'),
      })),
    }),
};

/** Like the real server, it reads bare SOAP only: a CDM's UTF-16 envelope must be taken off. */
const playready: Protocol = {
  type: 'text/xml; charset=utf-8',
  keyIdsIn: (challenge) =>
    challenge.includes('<AcquireLicense') ? keyIdsInHeader(challenge.toString()) : [],
  write(license) {
    const response = element(
      'AcquireLicenseResponse',
      { xmlns: 'http://schemas.microsoft.com/DRM/2007/03/protocols' },
      element('Licenses', {}, element('License', {}, json(license).toString('base64'))),
    );
    const soap = { 'xmlns:soap': 'http://schemas.xmlsoap.org/soap/envelope/' };
    return Buffer.from(
      xmlDocument(element('soap:Envelope', soap, element('soap:Body', {}, response))),
    );
  },
};

/** SignedMessage.msg, LicenseRequest.content_id, its widevine_pssh_data, and that one's pssh_data. */
const PATH_TO_PSSH_DATA = [2, 2, 1, 1];
const LICENSE_MESSAGE = 2;

const widevine: Protocol = {
  type: 'application/octet-stream',
  keyIdsIn: (challenge) =>
    fieldsAt(challenge, [...PATH_TO_PSSH_DATA, WIDEVINE_KEY_ID_FIELD]).map((id) =>
      id.toString('hex'),
    ),
  write: (license) => bytes(field(1, LICENSE_MESSAGE), field(2, json(license))),
};

export const PROTOCOLS = { clearkey, playready, widevine };
