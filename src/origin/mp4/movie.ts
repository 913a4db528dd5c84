import { AUDIO } from '../media/ladder';
import type { Track } from '../media/track';
import { box, bytes, text, u16, u32, V0, versionAndFlags, zeros, type Part } from './boxes';

export const FILE_TYPE = box('ftyp', text('iso6'), u32(0), text('iso6isomdashmp41'));

const MOVIE_TIMESCALE = 1000;
const IDENTITY_MATRIX = u32(0x10000, 0, 0, 0, 0x10000, 0, 0, 0, 0x40000000);
const UNDETERMINED_LANGUAGE = 0x55c4;

const MEDIA_KINDS = {
  video: { handler: 'vide', header: box('vmhd', versionAndFlags(0, 1), zeros(8)) },
  audio: { handler: 'soun', header: box('smhd', V0, zeros(4)) },
  text: { handler: 'subt', header: box('sthd', V0) },
};

export const SAMPLE_ENTRY_TYPES = { video: 'avc1', audio: 'mp4a', text: 'stpp' } as const;

/** What follows the header of a track's sample entry, be it clear or protected. */
export function sampleEntryBody(track: Track): Buffer {
  const dataReference = [zeros(6), u16(1)];
  switch (track.type) {
    case 'video': {
      const size = [u16(track.width, track.height), u32(72 << 16, 72 << 16)];
      const fields = [zeros(16), size, u32(0), u16(1), zeros(32), u16(24, 0xffff)];
      return bytes(dataReference, fields, box('avcC', track.avcConfig));
    }
    case 'audio': {
      const fields = [zeros(8), u16(AUDIO.channels, 16, 0, 0, AUDIO.sampleRate, 0)];
      return bytes(dataReference, fields, box('esds', track.esds));
    }
    case 'text':
      return bytes(dataReference, text('http://www.w3.org/ns/ttml\0\0\0'));
  }
}

export function clearSampleEntry(track: Track): Buffer {
  return box(SAMPLE_ENTRY_TYPES[track.type], sampleEntryBody(track));
}

export function movieBox(seconds: number, ...children: Part[]): Buffer {
  const times = u32(0, 0, MOVIE_TIMESCALE, seconds * MOVIE_TIMESCALE);
  const rateAndVolume = [u32(0x10000), u16(0x100), zeros(10)];
  const header = box('mvhd', V0, times, rateAndVolume, IDENTITY_MATRIX, zeros(24), u32(-1));
  return box('moov', header, children);
}

interface TrackLayout {
  readonly id: number;
  readonly seconds: number;
  readonly sampleEntries: readonly Buffer[];
  readonly sampleTables: Part;
}

export function trackBox(track: Track, layout: TrackLayout): Buffer {
  const { id, seconds, sampleEntries, sampleTables } = layout;
  const { handler, header } = MEDIA_KINDS[track.type];
  const trackHeader = box(
    'tkhd',
    versionAndFlags(0, 3),
    u32(0, 0, id, 0, seconds * MOVIE_TIMESCALE, 0, 0),
    u16(0, 0, track.type === 'audio' ? 0x100 : 0, 0),
    IDENTITY_MATRIX,
    track.type === 'video' ? u16(track.width, 0, track.height, 0) : zeros(8),
  );
  const times = u32(0, 0, track.timescale, seconds * track.timescale);
  const selfContained = box('dinf', box('dref', V0, u32(1), box('url ', versionAndFlags(0, 1))));
  const descriptions = box('stsd', V0, u32(sampleEntries.length), sampleEntries);
  const media = box(
    'mdia',
    box('mdhd', V0, times, u16(UNDETERMINED_LANGUAGE, 0)),
    box('hdlr', V0, u32(0), text(handler), zeros(13)),
    box('minf', header, selfContained, box('stbl', descriptions, sampleTables)),
  );
  return box('trak', trackHeader, media);
}

/** The track's id is 1. */
export function initSegment(track: Track, sampleEntries: readonly Buffer[], pssh?: Part): Buffer {
  const sampleTables = [
    ['stts', 'stsc', 'stco'].map((type) => box(type, V0, u32(0))),
    box('stsz', V0, u32(0, 0)),
  ];
  const trak = trackBox(track, { id: 1, seconds: 0, sampleEntries, sampleTables });
  return bytes(
    FILE_TYPE,
    movieBox(0, trak, box('mvex', box('trex', V0, u32(1, 1, 0, 0, 0))), pssh),
  );
}
