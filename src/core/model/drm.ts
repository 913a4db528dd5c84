import type { HttpHeaders, Interceptor } from './requests';

export type KeySystem = 'playready' | 'widevine' | 'clearkey';

/**
 * How to reach a licence server. `onRequest` wraps the challenge and `onResponse` unwraps the
 * licence. None of this is sent anywhere else, or logged.
 */
export interface LicenseServer extends Interceptor {
  readonly licenseUrl?: string;
  readonly headers?: HttpHeaders;
  readonly withCredentials?: boolean;
}

export interface CommercialDrm extends LicenseServer {
  /** The certificate itself, or its URL. */
  readonly serverCertificate?: Uint8Array | string;
  readonly videoRobustness?: string;
  readonly audioRobustness?: string;
}

export interface DrmConfig {
  /** `licenseUrl` defaults to the stream's `LA_URL`. */
  readonly playready?: CommercialDrm & { readonly customData?: string };
  /** `provider` and `contentId` go into the `pssh` built for a Smooth stream that has none. */
  readonly widevine?: CommercialDrm & { readonly provider?: string; readonly contentId?: string };
  /** `keys` maps key ids to keys, both in hex. */
  readonly clearkey?: LicenseServer & { readonly keys?: Readonly<Record<string, string>> };
  /** The key systems to try first. Defaults to the order in which they are written above. */
  readonly order?: readonly KeySystem[];
}

export interface DrmEvent {
  readonly type: 'session-opened' | 'keys-changed' | 'session-closed';
  readonly keySystem: KeySystem;
}
