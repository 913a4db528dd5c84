import type { Resource } from '../http/messages';
import type { Track } from '../media/track';
import type { Presentation } from '../streams/presentation';
import type { Schedule } from '../streams/schedule';
import { labelsOf } from './fragments';

/** Playlists over the DASH segments, for the picture and sound of a clear stream. */
export function hlsResource(presentation: Presentation, path: string): Resource | undefined {
  if (presentation.protection) return undefined;
  const tracks = presentation.groups.flat();
  if (path === 'hls.m3u8') return playlist(() => variantLines(tracks));
  const track = tracks.find((each) => each.type !== 'text' && path === playlistName(each));
  return (
    track && { ...playlist(() => segmentLines(presentation.schedule, track)), ...labelsOf(track) }
  );
}

function playlistName(track: Track): string {
  return `hls-${track.id}.m3u8`;
}

function playlist(lines: () => string[]): Resource {
  return {
    kind: 'manifest',
    reply: () => ({
      type: 'application/vnd.apple.mpegurl',
      body: ['#EXTM3U', '#EXT-X-VERSION:6', ...lines(), ''].join('\n'),
    }),
  };
}

function variantLines(tracks: readonly Track[]): string[] {
  const sounds = tracks.filter((track) => track.type === 'audio');
  const rungs = tracks
    .filter((track) => track.type === 'video')
    .filter(({ role }) => role !== 'sign');
  const variant = (main: Track, parts: readonly Track[], more = ''): string => {
    const bandwidth = parts.reduce((sum, { bitrate }) => sum + bitrate, 0);
    const codecs = parts.map(({ codec }) => codec).join();
    return `#EXT-X-STREAM-INF:BANDWIDTH=${bandwidth},CODECS="${codecs}"${more}\n${playlistName(main)}`;
  };
  const firstSound = sounds.slice(0, 1);
  if (rungs.length === 0) return firstSound.map((sound) => variant(sound, [sound]));

  const renditions = sounds.map((sound, index) =>
    [
      '#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="audio"',
      `NAME="${sound.label}",LANGUAGE="${sound.language}",DEFAULT=${index === 0 ? 'YES' : 'NO'}`,
      ...(sound.role === 'description'
        ? ['CHARACTERISTICS="public.accessibility.describes-video"']
        : []),
      `URI="${playlistName(sound)}"`,
    ].join(),
  );
  const audioGroup = sounds.length > 0 ? ',AUDIO="audio"' : '';
  const variants = rungs.map((rung) =>
    variant(rung, [rung, ...firstSound], `,RESOLUTION=${rung.width}x${rung.height}${audioGroup}`),
  );
  return [...renditions, ...variants];
}

function segmentLines(schedule: Schedule, track: Track): string[] {
  const indexes = schedule.listed(track);
  return [
    `#EXT-X-TARGETDURATION:${schedule.fragmentDuration}`,
    `#EXT-X-MEDIA-SEQUENCE:${indexes[0] ?? 0}`,
    `#EXT-X-MAP:URI="dash/${track.id}/init.mp4"`,
    ...indexes.map((index) => {
      const { start, end } = schedule.spanOf(index);
      const seconds = (track.timeAt(end) - track.timeAt(start)) / track.timescale;
      return `#EXTINF:${seconds.toFixed(5)},\ndash/${track.id}/n${index + 1}.m4s`;
    }),
    ...(schedule.onAir ? [] : ['#EXT-X-ENDLIST']),
  ];
}
