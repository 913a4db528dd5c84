import type shaka from 'shaka-player';
import { removesOnShorterDuration } from '../../../core/ports/quirks';
import { isSmoothUrl } from '../../../smooth';
import type { SmoothOptions } from './options';
import { rewriteFragment } from './segment-index';
import type { Shaka } from './shaka-types';
import { type Setup, SmoothParser } from './smooth-parser';

export { barVariants } from './shaka-keys';
export { isEnveloped, toSegment } from './segment-index';
export { endLiveEvent, smoothDateAt } from './shaka-timeline';
export type { SmoothOptions };

export const SMOOTH_MIME_TYPE = 'application/vnd.ms-sstr+xml';

/** Shaka has one parser registry for all players, and shows a parser only the networking engine. */
const setups = new WeakMap<shaka.net.NetworkingEngine, Setup>();

/** Lets a Shaka 5 player load SmoothStreaming. Calling it again replaces the options. */
export function addSmoothSupport(
  lib: Shaka,
  player: shaka.Player,
  options: SmoothOptions = {},
): void {
  const engine = player.getNetworkingEngine();
  if (!engine) return;
  lib.media.ManifestParser.registerParserByMime(SMOOTH_MIME_TYPE, () => createSmoothParser(lib));
  setups.set(engine, { options, owner: player });
  if (
    typeof CSS === 'undefined' ||
    !removesOnShorterDuration(navigator.vendor, CSS.supports('text-wrap', 'balance'))
  )
    player.configure('mediaSource.durationReductionEmitsUpdateEnd', false);
  engine.registerRequestFilter(answerTypeProbe);
  engine.registerResponseFilter(rewriteFragment);
}

export function createSmoothParser(lib: Shaka): shaka.extern.ManifestParser {
  return new SmoothParser(lib, (engine) => setups.get(engine) ?? { options: {} });
}

/**
 * Given no MIME type, Shaka asks the server for one, which costs a round trip and mostly yields
 * `text/xml`. For a Smooth URL the question goes to a `data:` URL that has the right answer.
 */
function answerTypeProbe(_type: unknown, request: shaka.extern.Request): void {
  if (request.method === 'HEAD' && request.uris.some(isSmoothUrl)) {
    request.uris = [`data:${SMOOTH_MIME_TYPE},`];
  }
}
