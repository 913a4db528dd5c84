import type { Capabilities } from '../../core/analytics/capability-report';
import type { DrmConfig, KeySystem } from '../../core/model/drm';
import { EME_NAMES, KEY_SYSTEMS } from '../drm/key-systems';

const H264 = 'avc1.640028';
const VIDEO_CODECS = [H264, 'hvc1.1.6.L120.90', 'vp09.00.40.08', 'av01.0.08M.08'];
const AUDIO_CODECS = ['mp4a.40.2', 'mp4a.40.5', 'ac-3', 'ec-3', 'opus'];
const HEIGHTS = [2160, 1080, 720];

const typeOf = (kind: string, codec: string): string => `${kind}/mp4; codecs="${codec}"`;
const isDecodable = (type: string): boolean =>
  'MediaSource' in window && MediaSource.isTypeSupported(type);

/** Asking for a key system starts its DRM module, which takes a TV a while the first time. */
export function warmUpDrm(drm: DrmConfig = {}): void {
  KEY_SYSTEMS.forEach((system) => drm[system] && void hasKeySystem(system));
}

function hasKeySystem(system: KeySystem): Promise<boolean> {
  const configuration = { videoCapabilities: [{ contentType: typeOf('video', H264) }] };
  return Promise.resolve()
    .then(() => navigator.requestMediaKeySystemAccess(EME_NAMES[system], [configuration]))
    .then(
      () => true,
      () => false,
    );
}

/** Which codecs, sizes and key systems this device handles, up to the height of its panel. */
export function probeDevice(deviceHeight: Promise<number>): Promise<Capabilities> {
  const video = deviceHeight.then((height) =>
    Promise.all(VIDEO_CODECS.map((codec) => probeVideo(codec, height))),
  );
  const audio = AUDIO_CODECS.map((codec) => ({
    codec,
    supported: isDecodable(typeOf('audio', codec)),
  }));
  const keySystems = KEY_SYSTEMS.map((keySystem) =>
    hasKeySystem(keySystem).then((supported) => ({ keySystem, supported })),
  );
  return Promise.all([video, Promise.all(keySystems)]).then((found) => ({
    video: found[0],
    audio,
    keySystems: found[1],
  }));
}

function probeVideo(codec: string, deviceHeight: number): Promise<Capabilities['video'][number]> {
  const contentType = typeOf('video', codec);
  if (!isDecodable(contentType)) return Promise.resolve({ codec, supported: false });
  const heights = HEIGHTS.filter((height) => height <= deviceHeight);
  /* eslint-disable tv/old-engines -- the caller has polyfilled MediaCapabilities */
  const answers = heights.map((height) =>
    navigator.mediaCapabilities
      .decodingInfo({
        type: 'media-source',
        video: { contentType, height, width: (height * 16) / 9, bitrate: 5e6, framerate: 25 },
      })
      .then(
        ({ supported }) => supported,
        () => false,
      ),
  );
  /* eslint-enable tv/old-engines */
  return Promise.all(answers).then((supported) => ({
    codec,
    supported: true,
    maxHeight: heights[supported.indexOf(true)],
  }));
}
