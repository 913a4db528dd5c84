import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { VOD } from './ffmpeg';
import type { Stream } from './stream';
import { KEY, made, type Bench } from './workshop';

const FILM = '-i ../film.mp4 -c copy';
const DASH = '-f dash -seg_duration 2';
const TWO_SOUNDS =
  '-i ../red.mp4 -i ../en.mp4 -i ../fr.mp4 -map 0 -map 1 -map 2 -c copy -metadata:s:a:0 language=en -metadata:s:a:1 language=fr';
const variant = (attributes: string, uri: string) => `#EXT-X-STREAM-INF:${attributes}\n${uri}\n`;
const RED = 'BANDWIDTH=90000,RESOLUTION=320x180,CODECS="avc1.4d400c,mp4a.40.2"';
const AMBER = 'BANDWIDTH=120000,RESOLUTION=480x270,CODECS="avc1.4d4015,mp4a.40.2"';

function rewrite(bench: Bench, names: RegExp, change: (bytes: Buffer) => Uint8Array[]) {
  for (const name of readdirSync(bench.folder).filter((each) => names.test(each))) {
    bench.write(name, Buffer.concat(change(readFileSync(join(bench.folder, name)))));
  }
}

/** A master playlist over `red` and `amber`, which have English in them, and `fr`, which is sound alone. */
const master = (name: string, traits: Partial<Stream>, ...lines: string[]) =>
  made(name, traits, async (bench) => {
    await bench.ffmpeg(`${FILM} ${VOD} red.m3u8`);
    await bench.ffmpeg(`-i ../amber.mp4 -i ../en.mp4 -c copy ${VOD} amber.m3u8`);
    await bench.ffmpeg(`-i ../fr.mp4 -c copy ${VOD} fr.m3u8`);
    await bench.ffmpeg(`-i ../fr.mp4 -c copy -streamid 0:257 ${VOD} fr-same-pid.m3u8`);
    bench.write('m.m3u8', `#EXTM3U\n${lines.join('')}`);
  });

const alternateSound = (name: string, french: string, seekTo?: number) =>
  master(
    name,
    { offers: ['audio', 'quality'], remedy: 'rebuild-decoder', seekTo },
    '#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="English",LANGUAGE="en",DEFAULT=YES\n',
    `#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="French",LANGUAGE="fr",URI="${french}"\n`,
    variant(`${RED},AUDIO="a"`, 'red.m3u8'),
    variant(`${AMBER},AUDIO="a"`, 'amber.m3u8'),
  );

const secondSound = (name: string, traits: Partial<Stream>, codec: string) =>
  made(name, traits, (bench) =>
    bench.ffmpeg(`${TWO_SOUNDS} -c:a:1 ${codec} -strict -2 ${DASH} -dash_segment_type mp4 m.mpd`),
  );

/** Forms that the standards allow or that servers get away with, where a check of ours might object. */
export const UNUSUAL_STREAMS: Stream[] = [
  made('dash-one-long-segment', {}, (bench) =>
    bench.ffmpeg(`${FILM} -f dash -seg_duration 30 m.mpd`),
  ),
  made('dash-segments-initialise-themselves', {}, async (bench) => {
    await bench.ffmpeg(`-i ../red.mp4 -c copy ${DASH} m.mpd`);
    const init = readFileSync(join(bench.folder, 'init-stream0.m4s'));
    rewrite(bench, /^chunk/, (bytes) => [init, bytes]);
    bench.edit('m.mpd', /initialization="[^"]*"/, '');
  }),
  made('dash-padded-segments', {}, async (bench) => {
    await bench.ffmpeg(`${FILM} ${DASH} m.mpd`);
    const free = Buffer.from('\0\0\0\x0cfree\0\0\0\0');
    rewrite(bench, /^(chunk|init)/, (bytes) => [free, bytes, free]);
  }),
  made('dash-terse-manifest', {}, async (bench) => {
    await bench.ffmpeg(
      `-i ../red.mp4 -i ../amber.mp4 -map 0 -map 1 -c copy ${DASH} -adaptation_sets id=0,streams=v m.mpd`,
    );
    bench.edit('m.mpd', / (width|height|frameRate|contentType|lang)="[^"]*"/g, '');
    bench.edit('m.mpd', /^<\?xml.*/, '\ufeff<!-- <!DOCTYPE html> -->');
  }),
  made('dash-a-set-for-each-rung', { offers: ['quality'] }, (bench) =>
    bench.ffmpeg(
      `-i ../red.mp4 -i ../amber.mp4 -i ../en.mp4 -map 0 -map 1 -map 2 -c copy ${DASH} m.mpd`,
    ),
  ),
  secondSound('dash-undecodable-second-sound', {}, 'ac3'),
  secondSound('dash-second-sound-mono-44100', { offers: ['audio'] }, 'aac -ar:a:1 44100 -ac:a:1 1'),

  master(
    'hls-audio-only-rung',
    { offers: ['quality'] },
    variant('BANDWIDTH=40000,CODECS="mp4a.40.2"', 'fr.m3u8'),
    variant(RED, 'red.m3u8'),
    variant(AMBER, 'amber.m3u8'),
  ),
  master(
    'hls-bandwidths-alone',
    {},
    variant('BANDWIDTH=120000', 'amber.m3u8'),
    variant('BANDWIDTH=90000', 'red.m3u8'),
  ),
  master(
    'hls-equal-bandwidths',
    { offers: ['quality'] },
    variant(RED, 'red.m3u8'),
    variant(AMBER.replace('120000', '90000'), 'amber.m3u8'),
  ),
  master(
    'hls-redundant-rungs',
    { offers: ['quality'] },
    variant(RED, 'red.m3u8'),
    variant(AMBER, 'amber.m3u8'),
    variant(RED, 'red.m3u8?b'),
    variant(AMBER, 'amber.m3u8?b'),
  ),
  master(
    'hls-missing-rung',
    { defeats: 'shaka', remedy: 'exclude-rung' },
    variant(RED, 'red.m3u8'),
    variant(RED.replace('90000', '120000'), 'missing.m3u8'),
  ),
  // After a seek back from its buffered end, Shaka takes the stream to be over.
  alternateSound('hls-muxed-and-alternate-sound', 'fr-same-pid.m3u8'),
  // Shaka's transmuxer goes on looking for sound under the first PID, and fails.
  // The short seek keeps this fault apart from the last.
  alternateSound('hls-alternate-sound-on-another-pid', 'fr.m3u8', 4),
  master(
    'hls-variables',
    {},
    '#EXT-X-DEFINE:NAME="rung",VALUE="red"\n',
    variant(RED, '{$rung}.m3u8'),
  ),
  made('hls-key-in-the-playlist', {}, async (bench) => {
    const key = Buffer.from(KEY, 'hex');
    bench.write('key.bin', key);
    bench.write('key.txt', `data:text/plain;base64,${key.toString('base64')}\nkey.bin\n`);
    await bench.ffmpeg(`${FILM} ${VOD} -hls_key_info_file key.txt m.m3u8`);
  }),
  made('hls-segments-named-as-pages', {}, (bench) =>
    bench.ffmpeg(`${FILM} ${VOD} -hls_segment_filename %d.html m.m3u8`),
  ),
  made('hls-ts-with-a-ragged-end', {}, async (bench) => {
    await bench.ffmpeg(`${FILM} ${VOD} m.m3u8`);
    rewrite(bench, /\.ts$/, (bytes) => [bytes, Buffer.alloc(7)]);
  }),
  made('hls-long-segments', {}, (bench) =>
    bench.ffmpeg(`${FILM} ${VOD} -hls_time 10 -hls_segment_type fmp4 m.m3u8`),
  ),
  made('hls-rounded-durations', {}, (bench) =>
    bench.ffmpeg(
      `-i ../film.mp4 -c:a copy -c:v libx264 -preset ultrafast -g 59 -sc_threshold 0 ${VOD} -hls_flags round_durations m.m3u8`,
    ),
  ),
];
