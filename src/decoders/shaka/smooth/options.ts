import type { QualityLevel, SmoothManifest, WidevineIdentity } from '../../../smooth';

/** Read afresh at each load. */
export interface SmoothOptions {
  /** Used in place of the first request. The URL given to `load` still locates the fragments. */
  readonly manifest?: string | ArrayBuffer | Uint8Array | SmoothManifest;
  /** Goes into the Widevine `pssh` that is built for a stream that has none. */
  readonly widevine?: WidevineIdentity;
  /** Called with the first manifest and with each live refresh. */
  onManifest?(manifest: SmoothManifest): void;
  /** Called with the levels that are left out because this device cannot decode them. */
  onUnsupported?(levels: readonly QualityLevel[]): void;
}
