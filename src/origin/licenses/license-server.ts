import { refusal, type OriginRequest, type Reply, type Resource } from '../http/messages';
import { isOwnKeyId, keyFor } from '../protection/keys';
import { PROTOCOLS, type Protocol } from './protocols';

/** Key ids and keys are in hex. ClearKey has no way to expire, renew or restrict a key. */
export interface LicenseRules {
  /** Answers every request with this status. */
  readonly refuse?: number;
  /** Grants this many licences, then answers 403. */
  readonly answers?: number;
  /** Seconds until the keys expire; 0 grants keys that already have. */
  readonly expireAfter?: number;
  /** Seconds until the CDM asks for a renewal. */
  readonly renewAfter?: number;
  /** The keys that the CDM is to report as output-restricted. */
  readonly restrict?: readonly string[];
  /** Answers 401 unless the request has these headers. */
  readonly headers?: Readonly<Record<string, string>>;
  /** Takes `{ "challenge": base64 }` and gives `{ "license": base64 }`. */
  readonly envelope?: boolean;
  /** The keys of streams that were not encrypted here. */
  readonly keys?: Readonly<Record<string, string>>;
}

const CERTIFICATE = 'smp-tv test server certificate';

/** Serves `/license/clearkey`, `/license/playready`, `/license/widevine` and `/license/certificate`. */
export class LicenseServer {
  private rules: LicenseRules = {};
  private granted = 0;

  script(rules: LicenseRules): void {
    this.rules = rules;
    this.granted = 0;
  }

  find(request: OriginRequest): Resource | undefined {
    if (request.path === '/license/certificate') {
      return { kind: 'certificate', reply: () => ({ body: CERTIFICATE }) };
    }
    const found = Object.entries(PROTOCOLS).find(([name]) => request.path === `/license/${name}`);
    return (
      found && {
        kind: 'license',
        reply: () => this.refusalOf(request) ?? this.grant(request, found[1]),
      }
    );
  }

  private refusalOf(request: OriginRequest): Reply | undefined {
    const { refuse, answers = Infinity, headers = {} } = this.rules;
    if (request.method !== 'POST') return refusal(405, 'POST a challenge.');
    if (refuse) return refusal(refuse, 'The licence is refused.');
    if (this.granted >= answers) return refusal(403, 'This licence URL has been used up.');
    const wrong = Object.keys(headers).find(
      (name) => request.headers[name.toLowerCase()] !== headers[name],
    );
    return wrong ? refusal(401, `The ${wrong} header is missing or wrong.`) : undefined;
  }

  private grant({ body }: OriginRequest, protocol: Protocol): Reply {
    const { envelope, expireAfter, renewAfter, restrict = [] } = this.rules;
    const keyIds = this.keyIdsIn(body, protocol);
    if (keyIds.length === 0) return refusal(400, 'The challenge is malformed or names no key.');
    const known = new Map(Object.entries(this.rules.keys ?? {}));
    const keys = keyIds.flatMap((keyId) => {
      const key = known.get(keyId) ?? (isOwnKeyId(keyId) && keyFor(keyId));
      return key ? [{ keyId, key, restricted: restrict.includes(keyId) }] : [];
    });
    if (keys.length === 0) return refusal(403, 'None of these keys is known here.');

    this.granted++;
    const license = protocol.write({ keys, expireAfter, renewAfter });
    return envelope
      ? { type: 'application/json', body: JSON.stringify({ license: license.toString('base64') }) }
      : { type: protocol.type, body: license };
  }

  private keyIdsIn(body: Buffer, protocol: Protocol): string[] {
    try {
      if (!this.rules.envelope) return protocol.keyIdsIn(body);
      const { challenge } = JSON.parse(body.toString()) as { challenge: string };
      return protocol.keyIdsIn(Buffer.from(String(challenge), 'base64'));
    } catch {
      return [];
    }
  }
}
