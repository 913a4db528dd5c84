import type { Clock } from '../../../src/core/ports/clock';
import type { Presentation, Stream } from '../../../src/decoders/shaka/engine/engine';
import type { XmlNode } from '../../../src/media/manifest/mpd';

export const FRAGMENT = 2;
export const KEY_ID = '0123456789abcdef0fedcba987654321';

export interface PresentationOptions {
  video?: Partial<Stream>[];
  audio?: Partial<Stream>[];
  text?: Partial<Stream>[];
  /** Makes it live. */
  window?: number;
  delay?: number;
  isLowLatency?: boolean;
  /** The key systems that protect it, with the licence URL that the manifest gives for each. */
  protection?: Record<string, string>;
  /** The start of a fragment that holds no samples. */
  gapAt?: number;
}

export const LADDER = [
  { bandwidth: 300_000, width: 320, height: 180 },
  { bandwidth: 1_000_000, width: 640, height: 360 },
  { bandwidth: 3_000_000, width: 1280, height: 720 },
];

/** What Shaka's parsers make of a manifest: 30 s, or a live stream that is 1,000 s old. */
export function aPresentation(clock: Clock, options: PresentationOptions): Presentation {
  const { video = LADDER, audio = [{ language: 'en' }, { language: 'fr' }], text = [] } = options;
  const live = options.window !== undefined;
  let delay = options.delay ?? 6;
  const newest = () => (live ? 1000 + clock.now() : 30);
  const oldest = () => (live ? newest() - options.window! : 0);
  let nextId = 1;

  const stream = (type: string, codecs: string) => (traits: Partial<Stream>) => {
    const id = nextId++;
    const protection = Object.entries(type === 'text' ? {} : (options.protection ?? {}));
    const index = {
      getIteratorForTime: () => null,
      find: (time: number) => (time < newest() ? Math.floor(time / FRAGMENT) : null),
      get: (n: number) => ({
        getStartTime: () => n * FRAGMENT,
        getEndTime: () => (n + 1) * FRAGMENT,
        getUris: () => [`https://cdn.test/${type}-${id}/${n}.m4s`],
        getStartByte: () => 0,
        getEndByte: () => null,
        getSegmentData: () => null,
        getStatus: () => 0,
      }),
    };
    const made = {
      ...{ id, type, codecs, bandwidth: 64_000, language: 'und', label: null, roles: [] },
      mimeType: `${type}/mp4`,
      keyIds: new Set(protection.length ? [KEY_ID] : []),
      drmInfos: protection.map(([keySystem, licenseServerUri]) => ({
        keySystem,
        licenseServerUri,
      })),
      segmentIndex: null as unknown,
      createSegmentIndex: async () => void (made.segmentIndex = index),
      ...traits,
    };
    return made;
  };
  const videos = video.map(stream('video', 'avc1.64001f'));
  const audios = audio.map(stream('audio', 'mp4a.40.2'));
  const variants = (videos.length ? videos : [null]).flatMap((picture) =>
    (audios.length ? audios : [null]).map((sound) => ({
      ...{ video: picture, audio: sound, allowedByApplication: true, allowedByKeySystem: true },
      decodingInfos: [],
      bandwidth: (picture?.bandwidth ?? 0) + (sound?.bandwidth ?? 0),
    })),
  );
  const presentationTimeline = {
    isDynamic: () => live,
    getDuration: () => (live ? Infinity : 30),
    getSeekRangeStart: oldest,
    getSeekRangeEnd: () => newest() - (live ? delay : 0),
    getSegmentAvailabilityEnd: newest,
    getSegmentAvailabilityDuration: () => options.window,
    getMaxSegmentDuration: () => FRAGMENT,
    usingPresentationStartTime: () => false,
    setClockOffset() {},
    getDelay: () => delay,
    setDelay: (value: number) => (delay = value),
  };
  const textStreams = text.map(stream('text', 'stpp'));
  const { isLowLatency } = options;
  return { variants, textStreams, presentationTimeline, isLowLatency } as unknown as Presentation;
}

export function xml(tagName: string, attributes = {}, ...children: (XmlNode | string)[]): XmlNode {
  return { tagName, attributes, children, parent: null };
}
