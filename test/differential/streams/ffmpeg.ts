import { createCipheriv } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Stream } from './stream';
import { KEY, made, TELEVISIONS, type Bench } from './workshop';

const LADDER =
  '-i ../red.mp4 -i ../amber.mp4 -i ../en.mp4 -i ../fr.mp4 -map 0 -map 1 -map 2 -map 3';
export const LANGUAGES = '-metadata:s:a:0 language=en -metadata:s:a:1 language=fr';
export const SETS = '-adaptation_sets "id=0,streams=v id=1,streams=2 id=2,streams=3"';
export const VOD = '-f hls -hls_time 2 -hls_list_size 0';
/** Two rungs, each with the sound in its own segments. */
const MUXED = `-i ../red.mp4 -i ../amber.mp4 -i ../en.mp4 -map 0 -map 1 -map 2 -map 2 -c copy ${VOD} -var_stream_map "v:0,a:0 v:1,a:1" -master_pl_name m.m3u8`;

const AV = { offers: ['audio', 'quality'] } as const;
const RUNGS = { offers: ['quality'] } as const;
const ON_TV = { televisions: TELEVISIONS };

const muxed = (name: string, traits: Parameters<typeof made>[1], line: string) =>
  made(name, traits, (bench) => bench.ffmpeg(line));
const dash = (name: string, options: string) =>
  muxed(
    name,
    AV,
    `${LADDER} -c copy ${LANGUAGES} -f dash -seg_duration 2 ${SETS} ${options} m.mpd`,
  );

/** Encrypts whole files, as this ffmpeg does only for TS. With no `iv`, each has its number for one. */
function encryptWhole(bench: Bench, playlist: string, iv?: string) {
  const key = Buffer.from(KEY, 'hex');
  const encrypt = (name: string, number: number) => {
    const vector = Buffer.from(iv ?? number.toString(16).padStart(32, '0'), 'hex');
    const cipher = createCipheriv('aes-128-cbc', key, vector);
    const clear = readFileSync(join(bench.folder, name));
    bench.write(name, Buffer.concat([cipher.update(clear), cipher.final()]));
  };
  const text = bench.read(playlist);
  text.match(/^[^#\n].*/gm)!.forEach(encrypt);
  // A key that stands before the map covers the init segment too.
  if (iv) encrypt(/MAP:URI="(.*?)"/.exec(text)![1], 0);
  const tag = `#EXT-X-KEY:METHOD=AES-128,URI="key.bin"${iv ? `,IV=0x${iv}` : ''}`;
  bench.edit(playlist, iv ? '#EXT-X-MAP' : '#EXTINF', `${tag}\n$&`);
  bench.write('key.bin', key);
}

const FMP4 = `-i ../film.mp4 -c copy ${VOD} -hls_segment_type fmp4`;

export const FFMPEG_STREAMS: Stream[] = [
  dash('dash-timeline', ''),
  dash('dash-number-duration', '-use_timeline 0'),
  dash('dash-time', '-media_seg_name $RepresentationID$-$Time$.m4s'),
  dash('dash-segment-list', '-use_template 0 -use_timeline 0'),
  dash('dash-single-file', '-single_file 1'),
  dash('dash-chunked', '-streaming 1'),
  muxed(
    'dash-webm',
    RUNGS,
    '-i ../small.webm -i ../red.webm -i ../en.webm -map 0 -map 1 -map 2 -c copy -f dash -seg_duration 2 -dash_segment_type webm -adaptation_sets "id=0,streams=v id=1,streams=a" m.mpd',
  ),
  made('dash-muxed', ON_TV, async (bench) => {
    await bench.ffmpeg(`${FMP4} p.m3u8`);
    bench.write(
      'm.mpd',
      `<MPD xmlns="urn:mpeg:dash:schema:mpd:2011" type="static" mediaPresentationDuration="PT24S" minBufferTime="PT2S">
      <Period><AdaptationSet mimeType="video/mp4">
        <SegmentTemplate initialization="init.mp4" media="p$Number$.m4s" duration="2" startNumber="0"/>
        <Representation id="1" bandwidth="200000" codecs="avc1.4d400c,mp4a.40.2" width="320" height="180"/>
      </AdaptationSet></Period></MPD>`,
    );
  }),

  muxed('hls-ts-muxed', { ...RUNGS, ...ON_TV }, `${MUXED} p%v.m3u8`),
  muxed('hls-ts-ranges', RUNGS, `${MUXED} -hls_flags single_file p%v.m3u8`),
  muxed('hls-fmp4-muxed', RUNGS, `${MUXED} -hls_segment_type fmp4 p%v.m3u8`),
  muxed('hls-fmp4-ranges', {}, `${FMP4} -hls_flags single_file m.m3u8`),
  made('hls-beside-dash', RUNGS, async (bench) => {
    await bench.ffmpeg(`${LADDER} -c copy -f dash -seg_duration 2 ${SETS} -hls_playlist 1 m.mpd`);
    bench.write('m.m3u8', bench.read('master.m3u8'));
  }),
  made('hls-aes-128-ts', { ...RUNGS, ...ON_TV }, async (bench) => {
    bench.write('key.bin', Buffer.from(KEY, 'hex'));
    bench.write('key.txt', 'key.bin\nkey.bin\n');
    await bench.ffmpeg(`${MUXED} -hls_key_info_file key.txt p%v.m3u8`);
  }),
  made('hls-aes-128-fmp4', {}, async (bench) => {
    await bench.ffmpeg(`${FMP4} m.m3u8`);
    encryptWhole(bench, 'm.m3u8');
  }),
  made('hls-aes-128-fmp4-and-init', {}, async (bench) => {
    await bench.ffmpeg(`${FMP4} -master_pl_name m.m3u8 p.m3u8`);
    encryptWhole(bench, 'p.m3u8', KEY);
  }),
];
