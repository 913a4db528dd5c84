import shaka from 'shaka-player';
import type { MediaFormat } from '../../../core/model/media-item';
import { createSmoothParser } from '../smooth';
import type { EngineHost } from './engine';

type Parser = shaka.extern.ManifestParser;

const PARSERS: Partial<Record<MediaFormat, () => Parser>> = {
  smooth: () => createSmoothParser(shaka),
  dash: () => new shaka.dash.DashParser(),
  hls: () => new shaka.hls.HlsParser(),
};

const hosts = new WeakMap<object, EngineHost>();

/**
 * The MIME type under which a player loads a format. Behind it is the usual parser, made to show
 * its result to the host before Shaka acts on it.
 */
export function mimeTypeFor(format: MediaFormat, player: shaka.Player, host: EngineHost): string {
  const create = PARSERS[format];
  // With no parser, Shaka hands the URL to the element, which works out the container itself.
  if (!create) return 'video/mp4';
  const mimeType = `application/x-smp-${format}`;
  hosts.set(player.getNetworkingEngine() as object, host);
  shaka.media.ManifestParser.registerParserByMime(mimeType, () => showingToHost(create()));
  return mimeType;
}

function showingToHost(parser: Parser): Parser {
  const start = parser.start.bind(parser);
  parser.start = (url, player) =>
    start(url, player).then((presentation) =>
      (hosts.get(player.networkingEngine) as EngineHost)
        .prepare(presentation, () => player.filter(presentation))
        .then(() => presentation),
    );
  return parser;
}
