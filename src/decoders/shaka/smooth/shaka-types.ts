import type shaka from 'shaka-player';
import { type ManifestSource, SmoothError } from '../../../smooth';
import type { SmoothOptions } from './options';

/** The caller's own Shaka namespace. The plugin imports only its types, so it bundles no Shaka. */
export type Shaka = typeof shaka;
export type PlayerInterface = shaka.extern.ManifestParser.PlayerInterface;

export interface LoadContext {
  readonly lib: Shaka;
  readonly player: PlayerInterface;
  /** Nothing, for a player that was not given to `addSmoothSupport`. */
  readonly owner?: shaka.Player;
  readonly source: ManifestSource;
  readonly options: SmoothOptions;
  readonly position: () => number | undefined;
}

/** Shaka handles only its own errors, so a `SmoothError` travels as `data[0]` of one. */
export function toShakaError(lib: Shaka, thrown: unknown): shaka.util.Error {
  if (thrown instanceof lib.util.Error) return thrown;
  const { Severity, Category, Code } = lib.util.Error;
  const isCodec = thrown instanceof SmoothError && thrown.code === 'UNSUPPORTED_CODEC';
  const code = isCodec ? Code.CONTENT_UNSUPPORTED_BY_BROWSER : Code.DASH_INVALID_XML;
  return new lib.util.Error(Severity.CRITICAL, Category.MANIFEST, code, thrown);
}

export function abortedError(lib: Shaka): shaka.util.Error {
  const { Severity, Category, Code } = lib.util.Error;
  return new lib.util.Error(Severity.CRITICAL, Category.PLAYER, Code.OPERATION_ABORTED);
}
