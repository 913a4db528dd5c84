import { ascii, type ByteList, concat, u16, u32, uuidBytes, zeros } from '../bytes';
import { sampleFormat } from '../codecs/codecs';
import type { QualityLevel } from '../manifest/model';
import { box, fullBox } from './boxes';

export const TRACK_ID = 1;

export type TrackKind = 'video' | 'audio' | 'subtitles';

export interface TrackSetup {
  readonly kind: TrackKind;
  readonly timescale: number;
  readonly level: QualityLevel;
  readonly encryption?: TrackEncryption;
}

export interface TrackEncryption {
  readonly keyId: string;
  /** 0 for samples that are clear, in a stream that is protected. */
  readonly ivSize: number;
  readonly psshBoxes: readonly Uint8Array[];
  /** The init segment keeps this, and a fragment that differs says so itself. */
  readonly isFixed?: boolean;
}

interface Handler {
  readonly type: string;
  readonly header: () => Uint8Array;
  /** The fields of its sample entry. */
  readonly fields: (level: QualityLevel) => ByteList[];
}

const FIXED_ONE = 0x10000;
const DPI_72 = 72 * FIXED_ONE;

const HANDLERS: Record<TrackKind, Handler> = {
  video: {
    type: 'vide',
    header: () => fullBox('vmhd', 0, 1, zeros(8)),
    fields: (level) => {
      const [width, height] = pictureSize(level);
      const frameCount = u16(1);
      const depth = [0, 24, 0xff, 0xff];
      return [
        zeros(16),
        u16(width),
        u16(height),
        u32(DPI_72, DPI_72, 0),
        frameCount,
        zeros(32),
        depth,
      ];
    },
  },
  audio: {
    type: 'soun',
    header: () => fullBox('smhd', 0, 0, zeros(4)),
    fields: ({ channels, samplingRate }) => {
      const rate = samplingRate || 48000;
      return [zeros(8), u16(channels || 2), u16(16), u32(0, rate > 0xffff ? 0 : rate * FIXED_ONE)];
    },
  },
  subtitles: {
    type: 'subt',
    header: () => fullBox('sthd', 0, 0),
    fields: () => [ascii('http://www.w3.org/ns/ttml'), zeros(3)],
  },
};

/** Builds the init segment that a Smooth server never sends. */
export function initSegment(setup: TrackSetup): Uint8Array {
  const { kind, timescale, encryption } = setup;
  const matrix = u32(FIXED_ONE, 0, 0, 0, FIXED_ONE, 0, 0, 0, 0x40000000);
  const size = kind === 'video' ? pictureSize(setup.level) : [0, 0];
  const volume = kind === 'audio' ? 0x1000000 : 0;
  const rateAndVolume = u32(FIXED_ONE, 0x1000000, 0, 0);

  const mvhd = fullBox(
    'mvhd',
    0,
    0,
    u32(0, 0, timescale, 0),
    rateAndVolume,
    matrix,
    zeros(24),
    u32(TRACK_ID + 1),
  );
  const tkhd = fullBox(
    'tkhd',
    0,
    7,
    u32(0, 0, TRACK_ID, 0, 0, 0, 0, 0, volume),
    matrix,
    u32(...size.map((side) => side * FIXED_ONE)),
  );
  // The default sample flags stay 0, which means "sync": Safari drops audio that is marked otherwise.
  const trex = fullBox('trex', 0, 0, u32(TRACK_ID, 1, 0, 0, 0));
  const moov = box(
    'moov',
    mvhd,
    box('trak', tkhd, media(setup)),
    box('mvex', trex),
    ...(encryption?.psshBoxes ?? []),
  );
  return concat([box('ftyp', ascii('iso6'), u32(1), ascii('isomiso6dash')), moov]);
}

function media(setup: TrackSetup): Uint8Array {
  const handler = HANDLERS[setup.kind];
  const undeterminedLanguage = 0x55c40000;
  const emptyTable = (type: string, size = 4): Uint8Array => fullBox(type, 0, 0, zeros(size));
  const stsd = fullBox('stsd', 0, 0, u32(1), sampleEntry(setup));
  return box(
    'mdia',
    fullBox('mdhd', 0, 0, u32(0, 0, setup.timescale, 0, undeterminedLanguage)),
    fullBox('hdlr', 0, 0, zeros(4), ascii(handler.type), zeros(13)),
    box(
      'minf',
      handler.header(),
      box('dinf', fullBox('dref', 0, 0, u32(1), fullBox('url ', 0, 1))),
      box(
        'stbl',
        stsd,
        emptyTable('stts'),
        emptyTable('stsc'),
        emptyTable('stsz', 8),
        emptyTable('stco'),
      ),
    ),
  );
}

function sampleEntry({ kind, level, encryption }: TrackSetup): Uint8Array {
  const { type, configuration } = sampleFormat(level);
  const dataReference = u32(0, 1);
  const content = [dataReference, ...HANDLERS[kind].fields(level), configuration];
  if (!encryption) return box(type, ...content);

  const { ivSize, keyId } = encryption;
  const tenc = fullBox('tenc', 0, 0, [0, 0, ivSize ? 1 : 0, ivSize], uuidBytes(keyId));
  const schm = fullBox('schm', 0, 0, ascii('cenc'), u32(FIXED_ONE));
  const sinf = box('sinf', box('frma', ascii(type)), schm, box('schi', tenc));
  return box(kind === 'video' ? 'encv' : 'enca', ...content, sinf);
}

/** Decoders take the real size from the SPS, but refuse a size of zero here. */
function pictureSize({ width, height }: QualityLevel): [number, number] {
  return [width || 1280, height || 720];
}
