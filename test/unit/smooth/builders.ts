import assert from 'node:assert/strict';
import { formatTicks, parseManifest, type SmoothStream } from '../../../src/smooth';

export const SPS = '674d401eeca05017fcb808800000030080000019078b16cb';
export const PPS = '68ebecb2';
export const KEY_ID = '00112233-4455-6677-8899-aabbccddeeff';
export const PLAYREADY = '9a04f079-9840-4286-ab92-e65be0885f95';
export const WIDEVINE = 'edef8ba9-79d6-4ace-a3c8-27dcd51d21ed';

type Attributes = Record<string, string | number | bigint | undefined>;

export function element(name: string, attributes: Attributes, ...children: string[]) {
  const pairs = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const opening = name + pairs.map(([key, value]) => ` ${key}="${value}"`).join('');
  return children.length ? `<${opening}>${children.join('\n')}</${name}>` : `<${opening}/>`;
}

const LEVELS = {
  video: {
    Bitrate: 900,
    FourCC: 'H264',
    MaxWidth: 640,
    MaxHeight: 360,
    CodecPrivateData: `00000001${SPS}00000001${PPS}`,
  },
  audio: {
    Bitrate: 64,
    FourCC: 'AACL',
    SamplingRate: 48000,
    Channels: 2,
    CodecPrivateData: '1190',
  },
  text: { Bitrate: 1, FourCC: 'TTML' },
};

export const c = (attributes: Attributes, ...children: string[]) =>
  element('c', attributes, ...children);

export interface StreamOptions {
  chunks?: string;
  /** Laid over a playable level of the stream's type. */
  levels?: Attributes[];
  inLevel?: string;
  attributes?: Attributes;
}

export function streamIndex(type: keyof typeof LEVELS, options: StreamOptions = {}) {
  const { chunks = c({ d: 2e7, r: 3 }), levels = [{}], inLevel = '', attributes } = options;
  return element(
    'StreamIndex',
    { Type: type, Url: `Q({bitrate})/F(${type}={start time})`, ...attributes },
    ...levels.map((level) => element('QualityLevel', { ...LEVELS[type], ...level }, inLevel)),
    chunks,
  );
}

export const manifest = (attributes: Attributes, ...children: string[]) =>
  element('SmoothStreamingMedia', attributes, ...children);

export const parseStream = (type: keyof typeof LEVELS, options?: StreamOptions) =>
  parseManifest(manifest({}, streamIndex(type, options))).streams[0];

/** Each fragment as `time+duration`. */
export function timesOf({ fragments }: SmoothStream) {
  return Array.from({ length: fragments.count }, (_, index) => {
    const { time, duration } = fragments.at(fragments.first + index);
    return `${formatTicks(time)}+${duration}`;
  });
}

export function playReadyObject(data: string) {
  const header = Buffer.from(`<WRMHEADER><DATA>${data}</DATA></WRMHEADER>`, 'utf16le');
  const littleU16 = (...values: number[]) => Buffer.from(Uint16Array.from(values).buffer);
  // A licence store, of type 3, goes before the header.
  const records = Buffer.concat([littleU16(3, 2, 0, 1, header.length), header]);
  return Buffer.concat([littleU16(records.length + 6, 0, 2), records]);
}

/** `KEY_ID` as PlayReady writes it. */
export const KEY_GUID = Buffer.from('33221100554477668899aabbccddeeff', 'hex').toString('base64');

export const protection = (...headers: [string, Buffer][]) =>
  element(
    'Protection',
    {},
    ...headers.map(([SystemID, data]) =>
      element('ProtectionHeader', { SystemID }, data.toString('base64')),
    ),
  );

export const playReadyProtection = protection([
  PLAYREADY,
  playReadyObject(`<KID>${KEY_GUID}</KID><LA_URL>https://licence.test/</LA_URL>`),
]);

export const hex = (bytes: ArrayLike<number>) => Buffer.from(bytes as Uint8Array).toString('hex');

export function assertRefused(action: () => unknown, code: string, message: RegExp) {
  assert.throws(action, { name: 'SmoothError', code, message });
}
