import type { Sample, Track } from '../media/track';
import { box, bytes, u32, V0, V1, type Part } from './boxes';
import { clearSampleEntry, FILE_TYPE, movieBox, trackBox } from './movie';

/** A plain MP4 file, its index first and its tracks interleaved in chunks of one second. */
export function progressiveFile(tracks: readonly Track[], seconds: number): Buffer {
  const chunksByTrack = tracks.map((): { offset: number; samples: Sample[] }[] => []);
  const media: Buffer[] = [];
  let offset = 0;
  for (let start = 0; start < seconds; start++) {
    tracks.forEach((track, index) => {
      const samples = track.samples({ start, end: start + 1 });
      const chunk = Buffer.concat(samples.map(({ data }) => data));
      chunksByTrack[index]?.push({ offset, samples });
      media.push(chunk);
      offset += chunk.length;
    });
  }

  const movieFor = (mediaStart: number): Buffer => {
    const traks = tracks.map((track, index) => {
      const chunks = chunksByTrack[index] ?? [];
      const sampleTables = [
        describeSamples(chunks.flatMap(({ samples }) => samples)),
        table(
          'stsc',
          V0,
          chunks.map(({ samples }, chunk) => u32(chunk + 1, samples.length, 1)),
        ),
        table(
          'stco',
          V0,
          chunks.map((chunk) => u32(mediaStart + chunk.offset)),
        ),
      ];
      const sampleEntries = [clearSampleEntry(track)];
      return trackBox(track, { id: index + 1, seconds, sampleEntries, sampleTables });
    });
    return movieBox(seconds, traks);
  };
  const mediaStart = bytes(FILE_TYPE, movieFor(0), box('mdat')).length;
  return bytes(FILE_TYPE, movieFor(mediaStart), box('mdat', media));
}

function table(type: string, head: Part, rows: readonly Buffer[]): Buffer {
  return box(type, head, u32(rows.length), rows);
}

function describeSamples(samples: readonly Sample[]): Part {
  const hasDependentSamples = samples.some(({ isSync }) => !isSync);
  return [
    table('stts', V0, [u32(samples.length, samples[0]?.duration ?? 0)]),
    hasDependentSamples && [
      table(
        'ctts',
        V1,
        samples.map(({ compositionOffset }) => u32(1, compositionOffset)),
      ),
      table(
        'stss',
        V0,
        samples.flatMap(({ isSync }, index) => (isSync ? [u32(index + 1)] : [])),
      ),
    ],
    table(
      'stsz',
      [V0, u32(0)],
      samples.map(({ data }) => u32(data.length)),
    ),
  ];
}
