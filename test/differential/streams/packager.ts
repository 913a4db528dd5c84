import { EVERY_CHANGE, KEY, KEY_ID, KEYS, made, TELEVISIONS, type Bench } from './workshop';
import type { Stream } from './stream';

type Layout = (name: string, extension: string) => string;

const oneFile: Layout = (name, extension) => `output=${name}.${extension}`;
const segments =
  (index: string): Layout =>
  (name, extension) =>
    /mp4|webm/.test(extension)
      ? `init_segment=${name}-init.${extension},segment_template=${name}-${index}.${extension === 'mp4' ? 'm4s' : extension}`
      : `segment_template=${name}-${index}.${extension}`;
const numbered = segments('$Number$');

const DASH = '--segment_duration 2 --generate_static_live_mpd --mpd_output m.mpd';
const HLS = '--segment_duration 2 --hls_master_playlist_output m.m3u8';
const encrypted = (scheme: string, clearLead = 0) =>
  `--enable_raw_key_encryption --keys key_id=${KEY_ID}:key=${KEY} --protection_scheme ${scheme} --clear_lead ${clearLead}`;

/** Two rungs and two languages. */
function ladder(layout: Layout, video = 'mp4', audio = video) {
  const [low, high] = video === 'webm' ? ['small', 'red'] : ['red', 'amber'];
  const source = (name: string, to: string) => `in=../${name}.${to === 'webm' ? to : 'mp4'}`;
  return [
    ...[low, high].map((name) => `${source(name, video)},stream=video,${layout(name, video)}`),
    ...['en', 'fr'].map(
      (name) => `${source(name, audio)},stream=audio,language=${name},${layout(name, audio)}`,
    ),
  ].join(' ');
}

function subtitles(layout: Layout, extension: string, more = '') {
  return ['en', 'fr']
    .map(
      (name) =>
        `in=../${name}.vtt,stream=text,language=${name},${layout(`text-${name}`, extension)}${more}`,
    )
    .join(' ');
}

const AV = { offers: ['audio', 'quality'] } as const;
const ALL = { offers: EVERY_CHANGE };
const PROTECTED = { ...AV, keys: KEYS };
const ON_TV = { televisions: TELEVISIONS };

const packaged = (name: string, traits: Parameters<typeof made>[1], ...line: string[]) =>
  made(name, traits, (bench) => bench.packager(line.join(' ')));

/** Five thumbnails to a picture, as an image set or an image playlist would have them. */
const tiles = (bench: Bench) =>
  bench.ffmpeg('-i ../red.mp4 -vf fps=1,scale=64:36,tile=5x1 tile-%d.jpg');

export const PACKAGER_STREAMS: Stream[] = [
  packaged(
    'dash-defaults',
    ON_TV,
    'in=../film.mp4,stream=video,output=v.mp4 in=../film.mp4,stream=audio,output=a.mp4 --mpd_output m.mpd',
  ),
  packaged('dash-segment-base', ALL, ladder(oneFile), subtitles(oneFile, 'vtt'), DASH),
  packaged('dash-segment-base-text-in-mp4', ALL, ladder(oneFile), subtitles(oneFile, 'mp4'), DASH),
  packaged('dash-segment-list-ranges', AV, ladder(oneFile), DASH, '--dash_force_segment_list'),
  packaged(
    'dash-number-timeline',
    { ...ALL, ...ON_TV },
    ladder(numbered),
    subtitles(numbered, 'mp4'),
    DASH,
  ),
  packaged(
    'dash-time-ttml-in-mp4',
    ALL,
    ladder(segments('$Time$')),
    subtitles(segments('$Time$'), 'mp4', ',format=ttml+mp4'),
    DASH,
  ),
  packaged(
    'dash-number-duration',
    ALL,
    ladder(numbered),
    subtitles(numbered, 'vtt'),
    DASH,
    '--segment_template_constant_duration --allow_approximate_segment_timeline',
  ),
  packaged(
    'dash-subsegments',
    ALL,
    ladder(numbered),
    subtitles(oneFile, 'ttml').replace(/output=(\S+)\.ttml/g, 'segment_template=$1-$Number$.ttml'),
    DASH,
    '--segment_duration 6 --fragment_duration 1',
  ),
  packaged('dash-webm-segment-base', { ...AV, ...ON_TV }, ladder(oneFile, 'webm'), DASH),
  packaged('dash-webm-template', AV, ladder(numbered, 'webm'), DASH),
  packaged('dash-webm-video-mp4-audio', AV, ladder(numbered, 'webm', 'mp4'), DASH),
  packaged('dash-ts', AV, ladder(numbered, 'ts'), DASH),
  packaged(
    'dash-cenc-segment-base',
    { ...PROTECTED, ...ON_TV },
    ladder(oneFile),
    DASH,
    encrypted('cenc'),
  ),
  packaged(
    'dash-cenc-clear-lead',
    { ...PROTECTED, ...ON_TV },
    ladder(numbered),
    DASH,
    encrypted('cenc', 4),
  ),
  packaged('dash-cbcs', PROTECTED, ladder(numbered), DASH, encrypted('cbcs')),
  packaged('dash-cbcs-clear-lead', PROTECTED, ladder(oneFile), DASH, encrypted('cbcs', 20)),
  packaged('dash-webm-encrypted', PROTECTED, ladder(oneFile, 'webm'), DASH, encrypted('cenc', 2)),
  packaged(
    'dash-trick-play',
    AV,
    ladder(oneFile),
    'in=../red.mp4,stream=video,output=trick.mp4,trick_play_factor=1',
    DASH,
  ),
  made('dash-image-set', AV, async (bench) => {
    await Promise.all([bench.packager(`${ladder(numbered)} ${DASH}`), tiles(bench)]);
    const images = `<AdaptationSet id="9" contentType="image" mimeType="image/jpeg">
      <SegmentTemplate media="tile-$Number$.jpg" duration="5" startNumber="1"/>
      <Representation id="tiles" bandwidth="9000" width="320" height="36">
        <EssentialProperty schemeIdUri="http://dashif.org/thumbnail_tile" value="5x1"/>
      </Representation></AdaptationSet>`;
    bench.edit('m.mpd', '</Period>', `${images}</Period>`);
  }),
  packaged(
    'dash-periods-at-ad-cues',
    { ...ALL, ...ON_TV },
    ladder(numbered),
    subtitles(numbered, 'mp4'),
    DASH,
    '--ad_cues 4;21;22',
  ),
  packaged(
    'dash-periods-in-one-file',
    PROTECTED,
    ladder(oneFile),
    DASH,
    encrypted('cenc', 4),
    '--ad_cues 4;22',
  ),
  made('dash-periods-by-xlink', AV, async (bench) => {
    await bench.packager(`${ladder(numbered)} ${DASH} --ad_cues 4;22`);
    const periods = bench.read('m.mpd').match(/<Period[^]*?<\/Period>/g)!;
    for (const index of [1, 2]) {
      bench.write(`period-${index}.xml`, periods[index]);
      bench.edit(
        'm.mpd',
        periods[index],
        `<Period xlink:href="period-${index}.xml" xlink:actuate="onLoad"/>`,
      );
    }
    bench.edit(
      'm.mpd',
      /<MPD (?![^>]*xmlns:xlink)/,
      '<MPD xmlns:xlink="http://www.w3.org/1999/xlink" ',
    );
  }),

  packaged('hls-fmp4', { ...ALL, ...ON_TV }, ladder(numbered), subtitles(numbered, 'vtt'), HLS),
  packaged(
    'hls-fmp4-ranges',
    ALL,
    ladder(oneFile),
    subtitles(oneFile, 'mp4', ',format=ttml+mp4'),
    HLS,
  ),
  packaged('hls-ts', { ...ALL, ...ON_TV }, ladder(numbered, 'ts'), subtitles(numbered, 'vtt'), HLS),
  packaged('hls-packed-audio', { ...AV, ...ON_TV }, ladder(numbered, 'ts', 'aac'), HLS),
  // All of it is buffered by the time that the subtitles are turned on.
  made('hls-short-with-subtitles', { offers: ['text'] }, async (bench) => {
    await bench.ffmpeg('-i ../red.mp4 -t 4 -c copy short.mp4');
    bench.write('short.vtt', bench.read('../fr.vtt').split('00:00:04.000 -->')[0]);
    await bench.packager(
      `in=short.mp4,stream=video,${numbered('v', 'mp4')} in=short.vtt,stream=text,language=fr,${numbered('t', 'vtt')} ${HLS}`,
    );
  }),
  packaged('hls-cenc', PROTECTED, ladder(numbered), HLS, encrypted('cenc')),
  packaged('hls-cbcs-clear-lead', PROTECTED, ladder(numbered), HLS, encrypted('cbcs', 4)),
  made('hls-i-frames-and-images', AV, async (bench) => {
    const line = ladder(numbered).replace('stream=video', '$&,iframe_playlist_name=frames.m3u8');
    await Promise.all([bench.packager(`${line} ${HLS}`), tiles(bench)]);
    const tile = (index: number) =>
      `#EXTINF:5,\n#EXT-X-TILES:RESOLUTION=64x36,LAYOUT=5x1,DURATION=1\ntile-${index}.jpg\n`;
    bench.write(
      'tiles.m3u8',
      `#EXTM3U\n#EXT-X-TARGETDURATION:5\n#EXT-X-IMAGES-ONLY\n${[1, 2, 3, 4].map(tile).join('')}#EXT-X-ENDLIST\n`,
    );
    bench.edit(
      'm.m3u8',
      /$/,
      '#EXT-X-IMAGE-STREAM-INF:BANDWIDTH=9000,RESOLUTION=320x36,CODECS="jpeg",URI="tiles.m3u8"\n',
    );
  }),
];
