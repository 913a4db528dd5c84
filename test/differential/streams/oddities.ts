import { VOD } from './ffmpeg';
import type { Stream } from './stream';
import { made, TELEVISIONS, type Bench } from './workshop';

const FILM = '-i ../film.mp4 -c copy';
const DASH = '-f dash -seg_duration 2';
const FMP4 = `${VOD} -hls_segment_type fmp4`;
const ON_TV = { televisions: TELEVISIONS };

/** Picture and sound, each read with its own options. */
const apart = (video: string, audio: string) =>
  `${video} -i ../red.mp4 ${audio} -i ../en.mp4 -c copy`;
const muxed = (name: string, line: string) => made(name, {}, (bench) => bench.ffmpeg(line));

function edited(name: string, traits: Partial<Stream>, line: string, ...edit: [RegExp, string]) {
  return made(name, traits, async (bench) => {
    await bench.ffmpeg(line);
    bench.edit(line.split(' ').pop()!, ...edit);
  });
}

/** A programme, a break of another size and sound, and more programme, each timed from zero. */
async function splice(bench: Bench, options: (part: string) => string) {
  const parts = { a: ['red', 'en', 4], b: ['amber', 'fr', 3], c: ['red', 'en', 4] };
  for (const [part, [video, audio, length]] of Object.entries(parts)) {
    await bench.ffmpeg(
      `-i ../${video}.mp4 -i ../${audio}.mp4 -t ${length} -c copy ${options(part)}`,
    );
  }
  return Object.keys(parts);
}

const discontinuous = (name: string, format: string) =>
  made(name, ON_TV, async (bench) => {
    const parts = await splice(
      bench,
      (part) => `${format} -hls_fmp4_init_filename ${part}.mp4 ${part}.m3u8`,
    );
    const body = (part: string) =>
      /#EXT(-X-MAP|INF)[^]*(?=#EXT-X-ENDLIST)/.exec(bench.read(`${part}.m3u8`))![0];
    const segments = parts.map(body).join('#EXT-X-DISCONTINUITY\n');
    bench.write(
      'm.m3u8',
      `#EXTM3U\n#EXT-X-VERSION:7\n#EXT-X-TARGETDURATION:3\n${segments}#EXT-X-ENDLIST\n`,
    );
  });

const spliced = (name: string, traits: Partial<Stream>, starts: number[]) =>
  made(name, traits, async (bench) => {
    const names = (part: string) =>
      `-init_seg_name ${part}$RepresentationID$.mp4 -media_seg_name ${part}$RepresentationID$-$Number$.m4s`;
    const parts = await splice(bench, (part) => `${DASH} ${names(part)} ${part}.mpd`);
    const periods = parts.map((part, index) => {
      const [sets] = /<AdaptationSet[^]*<\/AdaptationSet>/.exec(bench.read(`${part}.mpd`))!;
      return `<Period id="${part}" start="PT${starts[index]}S">${sets}</Period>`;
    });
    const length = `mediaPresentationDuration="PT${starts[2] + 4}S"`;
    bench.write(
      'm.mpd',
      `<MPD xmlns="urn:mpeg:dash:schema:mpd:2011" type="static" minBufferTime="PT2S" ${length}>${periods.join('')}</MPD>`,
    );
  });

/** What real packagers and stitchers make, and a tidy origin never does. */
export const ODD_STREAMS: Stream[] = [
  made('dash-presentation-time-offset', {}, async (bench) => {
    await bench.ffmpeg(`${FILM} -output_ts_offset 3600 late.ts`);
    const track = (type: string) =>
      `in=late.ts,stream=${type},init_segment=${type}.mp4,segment_template=${type}-$Time$.m4s`;
    await bench.packager(
      `${track('video')} ${track('audio')} --segment_duration 2 --generate_static_live_mpd --mpd_output m.mpd`,
    );
  }),
  muxed('dash-video-starts-late', `${apart('-itsoffset 0.4', '')} ${DASH} m.mpd`),
  muxed('dash-audio-longer', `${apart('-t 22', '')} ${DASH} m.mpd`),
  muxed('dash-audio-shorter', `${apart('', '-t 21.5')} ${DASH} m.mpd`),
  muxed('dash-very-short', `${FILM} -t 0.6 ${DASH} m.mpd`),
  muxed('dash-video-only', `-i ../red.mp4 -c copy ${DASH} m.mpd`),
  muxed('dash-audio-only', `-i ../en.mp4 -c copy ${DASH} m.mpd`),
  edited(
    'dash-duration-overstated',
    {},
    `${FILM} ${DASH} m.mpd`,
    /(?<=PresentationDuration=")[^"]+/,
    'PT24.9S',
  ),
  // The segment that nominally starts at 16 s really starts at 18.24 s.
  made('dash-inexact-segments', { seekTo: 16.2 }, (bench) =>
    bench.ffmpeg(
      '-i ../film.mp4 -c:a copy -c:v libx264 -preset ultrafast -g 57 -sc_threshold 0 -f dash -use_timeline 0 -seg_duration 4 m.mpd',
    ),
  ),
  spliced('dash-spliced-periods', ON_TV, [0, 4, 7]),
  spliced('dash-gaps-between-periods', {}, [0, 4.2, 8]),

  muxed('hls-no-master', `${FILM} ${VOD} m.m3u8`),
  muxed('hls-clock-wraps', `${FILM} -output_ts_offset 95440 ${VOD} m.m3u8`),
  muxed('hls-fmp4-starts-late', `${FILM} -output_ts_offset 3600 ${FMP4} m.m3u8`),
  muxed('hls-audio-starts-late', `${apart('', '-itsoffset 0.4')} ${VOD} m.m3u8`),
  muxed('hls-audio-longer', `${apart('-t 22', '')} ${VOD} m.m3u8`),
  muxed('hls-audio-shorter', `${apart('', '-t 22.5')} ${VOD} m.m3u8`),
  muxed('hls-very-short', `${FILM} -t 0.6 ${VOD} m.m3u8`),
  muxed('hls-video-only', `-i ../red.mp4 -c copy ${VOD} m.m3u8`),
  // With no CODECS, Shaka expects sound.
  made('hls-video-only-no-codecs', { defeats: 'both' }, (bench) =>
    bench.ffmpeg(`-i ../red.mp4 -c copy ${VOD} -master_pl_name m.m3u8 p.m3u8`),
  ),
  muxed('hls-audio-only', `-i ../en.mp4 -c copy ${VOD} m.m3u8`),
  // Too long to be buffered before the seek, since only then must its segments be placed.
  muxed(
    'hls-mp3',
    '-stream_loop 4 -i ../en.mp4 -f segment -segment_time 2 -segment_list m.m3u8 %d.mp3',
  ),
  muxed(
    'hls-cut-between-key-frames',
    `${FILM} ${VOD} -hls_time 1.7 -hls_flags split_by_time m.m3u8`,
  ),
  muxed('hls-event-that-has-ended', `${FILM} ${VOD} -hls_playlist_type event m.m3u8`),
  edited('hls-crlf', {}, `${FILM} ${VOD} m.m3u8`, /\n/g, '\r\n'),
  edited(
    'hls-start-tag',
    { startsAt: 10 },
    `${FILM} ${VOD} m.m3u8`,
    /#EXTINF/,
    '#EXT-X-START:TIME-OFFSET=10,PRECISE=YES\n$&',
  ),
  edited(
    'hls-gap-tag',
    {},
    `${FILM} -t 12 ${VOD} m.m3u8`,
    /(#EXTINF.*\n)m2.ts/,
    '#EXT-X-GAP\n$1missing.ts',
  ),
  discontinuous('hls-ts-discontinuities', VOD),
  discontinuous('hls-fmp4-discontinuities', FMP4),
];
