// What sets do that a desktop does not. None of it has been seen on hardware here: each names its source.
import type { HttpHeaders } from '../model/requests';
import type { Device } from './platform';

export interface Hardware extends Pick<Device, 'platform' | 'version'> {
  /** The engine's major version, where it is Chromium. */
  readonly chromium?: number;
}

/** Samsung's user agents name no Chromium before Tizen 5.5. From its "Web Engine Specifications". */
const CHROMIUM_BY_TIZEN: Readonly<Record<string, string>> = {
  '3.0': '47',
  '4.0': '56',
  '5.0': '63',
};

export function chromiumOf(userAgent: string): number | undefined {
  const named = /Chrome\/(\d+)|Gecko\) (\d+)\./.exec(userAgent);
  const tizen = /Tizen[ /](\d+\.\d)/.exec(userAgent)?.[1] ?? '';
  return Number(named?.[1] ?? named?.[2] ?? CHROMIUM_BY_TIZEN[tizen]) || undefined;
}

type Engine = Pick<Hardware, 'chromium'>;

/** Chromium before 50 refuses a segment that opens on a dependent frame: videojs/mux.js#136. */
export const needsWholeSegments = ({ chromium = Infinity }: Engine): boolean => chromium < 50;

/**
 * Chromium before 58 refuses an init segment that changes whether a track is encrypted:
 * developer.chrome.com/blog/mixing-streams.
 */
export const needsSteadyEncryption = ({ chromium = Infinity }: Engine): boolean => chromium < 58;

/**
 * When a live event ends, its duration shrinks. Chromium 76 answers that with an `updateend`, and 147
 * does not. Shaka waits for one everywhere, and where none comes it never appends again. Expecting
 * none is far the smaller risk, so only Chromium before 114 counts. It is known by what its CSS
 * lacks, as a TV's user agent may be borrowed.
 */
export const removesOnShorterDuration = (vendor: string, balancesText: boolean): boolean =>
  /Google/.test(vendor) && !balancesText;

/**
 * Tizen before 5.5 fails the load on a server certificate: shaka-project/shaka-player#6696. Shaka
 * means to spare them, but takes a version that ends in ".0" for an unknown one.
 */
export const refusesServerCertificates = ({ platform, version }: Hardware): boolean =>
  platform === 'tizen' && Number(version) < 5.5;

/**
 * Tizen's PlayReady challenge comes in no envelope, so it is given only a content type. Some servers
 * want a `SOAPAction` too: videojs/videojs-contrib-eme#201.
 */
export const lacksSoapAction = (headers: HttpHeaders): boolean =>
  /xml/.test(headers['Content-Type'] ?? '') &&
  !Object.keys(headers).some((name) => /^soapaction$/i.test(name));

/**
 * Under its plain name PlayReady stays at level 2000, and only `.recommendation` gives 3000: Shaka's
 * `docs/tutorials/drm-config.md`.
 */
export const ignoresRobustness = (
  asked: Record<'keySystem' | 'videoRobustness' | 'audioRobustness', string>,
): boolean =>
  asked.keySystem === 'com.microsoft.playready' &&
  (asked.videoRobustness === '3000' || asked.audioRobustness === '3000');

/**
 * Before Tizen 5.0, AVPlay sets up Widevine and 4K in another way, and has no choice of audio in
 * DASH: Samsung's AVPlay reference and its "Multimedia Streaming Q&A".
 */
export const hasEarlyAvplay = ({ version }: Pick<Hardware, 'version'>): boolean =>
  parseFloat(version ?? '') < 5;

/** Tizen may move a seek back to a key frame: RxPlayer's `is_seeking_approximate.ts`. */
export const seeksToKeyFrames = ({ platform }: Hardware): boolean => platform === 'tizen';

/**
 * A TV's long pipeline takes seconds to move after a play or a seek, and a further seek only starts
 * it again: Shaka's `lib/device/tizen.js` and `webos.js`. RxPlayer waits 6 s.
 */
export const resumesSlowly = ({ platform }: Hardware): boolean => platform !== 'browser';

/**
 * WebKit on GStreamer before 1.24, as in RDK boxes, drops all media after `SourceBuffer.abort()` until it
 * gets another init segment: WebPlatformForEmbedded/WPEWebKit#1016. Shaka spares only Safari 15 and older.
 */
export const forgetsInitOnAbort = (vendor: string, system: string): boolean =>
  /Apple/.test(vendor) && /Linux/.test(system);
