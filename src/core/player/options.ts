import type { Policies } from '../model/policies';
import type { Interceptor } from '../model/requests';
import type { Resolve } from '../model/resolve';
import type { Bytes, Seconds } from '../model/units';
import type { Clock } from '../ports/clock';
import type { AnyDecoder, DecoderProvider } from '../ports/decoder';
import type { Loader } from '../ports/loader';
import type { Persistence } from '../ports/persistence';
import type { Platform } from '../ports/platform';

export interface Ports {
  /** The first that accepts an item plays it. */
  readonly decoders: readonly DecoderProvider<AnyDecoder>[];
  readonly clock: Clock;
  readonly loader: Loader;
  readonly persistence: Persistence;
  readonly platform: Platform;
}

export interface PlayerSettings extends Partial<Policies> {
  readonly resolve?: Resolve;
  /** What `player.preload` and the playlist may fetch ahead. Default `all`. */
  readonly preload?: 'all' | 'without-license' | 'off';
  readonly interceptors?: readonly Interceptor[];
  /** Keeps media and on-demand manifests in memory, so that a replay costs no request. */
  readonly cache?: { readonly maxBytes: Bytes };
  /** Tells the CDN about playback with each request. */
  readonly cmcd?: boolean | { readonly sessionId: string };
  /** How long a request may send nothing before it counts as hung. Default 8 s. */
  readonly requestTimeout?: Seconds;
}
