import shaka from 'shaka-player';
import type { MediaFormat } from '../../../core/model/media-item';
import { createSmoothParser, endLiveEvent } from '../smooth';
import { streamsOf } from '../tracks/traits';
import type { EngineHost, Presentation } from './engine';

type Parser = shaka.extern.ManifestParser;

const PARSERS: Partial<Record<MediaFormat, () => Parser>> = {
  smooth: () => createSmoothParser(shaka),
  dash: () => new shaka.dash.DashParser(),
  hls: () => new shaka.hls.HlsParser(),
};

interface Owner {
  readonly host: EngineHost;
  readonly player: shaka.Player;
}

const hosts = new WeakMap<object, Owner>();

/**
 * The MIME type under which a player loads a format. Behind it is the usual parser, made to show
 * its result to the host before Shaka acts on it.
 */
export function mimeTypeFor(format: MediaFormat, player: shaka.Player, host: EngineHost): string {
  const create = PARSERS[format];
  // With no parser, Shaka hands the URL to the element, which works out the container itself.
  if (!create) return 'video/mp4';
  const mimeType = `application/x-smp-${format}`;
  hosts.set(player.getNetworkingEngine() as object, { host, player });
  shaka.media.ManifestParser.registerParserByMime(mimeType, () => showingToHost(create()));
  return mimeType;
}

function showingToHost(parser: Parser): Parser {
  const start = parser.start.bind(parser);
  parser.start = (url, services) => {
    const { host, player } = hosts.get(services.networkingEngine) as Owner;
    const { onError } = services;
    // As Shaka does for the refreshes that it times itself.
    services.onError = (error): void =>
      void onError(Object.assign(error, { severity: shaka.util.Error.Severity.RECOVERABLE }));
    const refresh = (): void =>
      void Promise.resolve(parser.update()).then(
        () => player.getNetworkingEngine() && void services.onManifestUpdated(),
      );
    return start(url, services).then((presentation) => {
      if (presentation.type !== 'MSS') watchForEnd(player, presentation, services);
      probeEachVariant(parser, player, presentation);
      return host
        .prepare(presentation, { dropUndecodable: () => services.filter(presentation), refresh })
        .then(() => acceptParts(player, placingMp3(presentation)));
    });
  };
  return parser;
}

/** Shaka's own parsers leave the element endless after a live event. */
function watchForEnd(
  player: shaka.Player,
  { presentationTimeline: timeline }: Presentation,
  services: shaka.extern.ManifestParser.PlayerInterface,
): void {
  player.addEventListener('manifestupdated', () => {
    const isEndless = player.getMediaElement()?.duration === Infinity;
    if (isEndless && !timeline.isDynamic() && timeline.getDuration() < Infinity)
      endLiveEvent(timeline, services);
  });
}

/**
 * Where HLS gives neither codecs nor sizes, Shaka looks into the first variant that it loads and takes
 * the rest for video. Set any sooner, this would make it fetch from every variant before it starts.
 */
function probeEachVariant(
  parser: Parser,
  player: shaka.Player,
  { type, variants }: Presentation,
): void {
  if (type !== 'HLS' || variants.some(({ video }) => !video || video.height)) return;
  player.configure('manifest.hls.disableCodecGuessing', true);
  parser.configure(player.getConfiguration().manifest);
}

/**
 * A browser puts MP3 after whatever it was last given. Outside sequence mode, Shaka corrects that
 * after a seek only by the segment's ID3 time, which ffmpeg leaves out.
 */
function placingMp3(presentation: Presentation): Presentation {
  const streams = streamsOf(presentation.variants);
  const isRadio = streams.every(({ type }) => type === 'audio');
  presentation.sequenceMode ||= isRadio && streams.some((one) => one.mimeType === 'audio/mpeg');
  return presentation;
}

/**
 * Shaka takes a fragment in parts only in low-latency mode. Parsers read that mode as they start,
 * so by now it changes nothing else, unless the stream really is a low-latency one.
 */
function acceptParts(player: shaka.Player, presentation: Presentation): Presentation {
  if (!presentation.isLowLatency && presentation.type !== 'HLS') {
    presentation.isLowLatency = true;
    player.configurationForLowLatency({});
    player.configure('streaming.lowLatencyMode', true);
  }
  return presentation;
}
