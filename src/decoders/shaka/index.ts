import shaka from 'shaka-player';
import type { Capabilities } from '../../core/analytics/capability-report';
import type { Clock } from '../../core/ports/clock';
import type { Decoder, DecoderProvider } from '../../core/ports/decoder';
import type { Device } from '../../core/ports/platform';
import { chromiumOf, forgetsInitOnAbort } from '../../core/ports/quirks';
import { probeDevice, warmUpDrm } from '../../media/element/capabilities';
import { writeVolume } from '../../media/element/volume';
import { manifestUrl } from '../../media/manifest/open';
import { addSmoothSupport, type SmoothOptions } from './smooth';
import type { WebVttParser } from '../../subtitles/reading/subtitle-file';
import { Subtitles } from '../../subtitles/subtitles';
import { ShakaDecoder } from './playback/shaka-decoder';
import { ShakaEngine } from './engine/shaka-engine';
import { cueCollectors } from './text/cue-collector';
import { TextParsers } from './text/text-parsers';

/**
 * Plays SmoothStreaming, DASH, HLS and media files through Shaka. Given no element, it makes one
 * that is never shown, which suits audio.
 */
export function shakaDecoder(
  device: Device,
  clock: Clock,
  video?: HTMLMediaElement,
): DecoderProvider {
  let element = video;
  return {
    name: 'shaka',
    accepts: () => true,
    manifestUrl,
    create: () => createDecoder((element ??= document.createElement('video')), device, clock),
  };
}

/** Which codecs, sizes and key systems this device handles. */
export function probeCapabilities(): Promise<Capabilities> {
  installPolyfills();
  return probeDevice(
    shaka.Player.probeSupport(false).then((found) => found.hardwareResolution.height),
  );
}

let installed = false;

function installPolyfills(): void {
  if (installed) return;
  installed = true;
  shaka.polyfill.installAll();
  // Shaka's own cure for old Safari. It only ever aborts between appends.
  if ('SourceBuffer' in window && forgetsInitOnAbort(navigator.vendor, navigator.platform)) {
    SourceBuffer.prototype.abort = () => undefined;
  }
}

let textParsers: TextParsers | undefined;

function sharedParsers(): TextParsers {
  installPolyfills();
  return (textParsers ??= new TextParsers(shaka.text));
}

/** For the side-loaded subtitles of any decoder. */
export const parseWebVtt: WebVttParser = (text, offset) =>
  sharedParsers().webVttParser()(text, offset);

function createDecoder(video: HTMLMediaElement, device: Device, clock: Clock): Decoder {
  const parsers = sharedParsers();
  const subtitles = new Subtitles({ video, clock, parseWebVtt });
  const textDisplayFactory = cueCollectors(parsers, (cues) => subtitles.setStreamed(cues));
  return new ShakaDecoder({
    device: { ...device, chromium: chromiumOf(navigator.userAgent) },
    subtitles,
    clock,
    manifestUrl,
    setVolume: (volume, muted) => writeVolume(video, { volume, muted }),
    // Engines too old to have this flag do not ask for a secure context either.
    secureContext: window.isSecureContext !== false,
    createEngine(host, item) {
      warmUpDrm(item.drm);
      return new ShakaEngine(video, host, clock, (player) => {
        player.configure({ textDisplayFactory });
        addSmoothSupport(shaka, player, {
          manifest: item.manifest as SmoothOptions['manifest'],
          widevine: item.drm?.widevine,
          onManifest: (manifest) => host.smoothRead(manifest),
          onUnsupported: (levels) => host.smoothLeftOut(levels),
        });
      });
    },
  });
}
