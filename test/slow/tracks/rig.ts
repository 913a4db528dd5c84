import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { FULL_LADDER, RUNGS, type RungName } from '../../../src/origin/media/ladder';
import type { Endpoint } from '../../../src/origin';
import { box } from '../../../src/origin/mp4/boxes';
import { useOrigin } from '../../support/origin';
import { ffmpeg } from '../../support/packagers';
import { useTrackPage } from '../../support/track-page';

const MEDIA = resolve(__dirname, '../../../media');
const DASH =
  '-f dash -seg_duration 1 -use_timeline 0 -init_seg_name init.mp4 -media_seg_name n$Number$.m4s';
const HLS = '-f hls -hls_time 1 -hls_list_size 0';
/** What the origin cannot make: green in VP9, French in WebM Opus, and transport streams. */
const ENCODINGS = {
  vp9: `-i green.mp4 -t 12 -s 320x180 -c:v libvpx-vp9 -deadline realtime -cpu-used 8 -g 25 ${DASH} -dash_segment_type mp4 m.mpd`,
  opus: `-i fr.m4a -t 12 -c:a libopus ${DASH} -dash_segment_type webm m.mpd`,
  'ts-red': `-i red.mp4 -i en.m4a -t 12 -c copy ${HLS} p.m3u8`,
  'ts-green': `-i green.mp4 -i en.m4a -t 12 -c copy ${HLS} p.m3u8`,
  'ts-en': `-i en.m4a -t 12 -c copy ${HLS} p.m3u8`,
  'ts-fr': `-i fr.m4a -t 12 -c copy ${HLS} p.m3u8`,
};
export const AVC = 'avc1.4d401f';
export const RICH_AUDIO = 448_000;

/** Manifests written by hand, over a title with fragments of a second. */
export function useHandWrittenStreams() {
  const page = useTrackPage();
  let folder: string;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'smp-tracks-'))));
  const origin = useOrigin(() => ({ folders: { '/streams/t/dash': folder } }));
  let unshaped: Endpoint;
  let served = 0;

  before(async () => {
    for (const [name, line] of Object.entries(ENCODINGS)) {
      mkdirSync(join(folder, name));
      await ffmpeg(
        join(folder, name),
        line.replace(/-i (\S+)/g, `-stream_loop 9 -i "${MEDIA}/$1"`),
      );
    }
    origin.title({
      name: 't',
      rungs: FULL_LADDER,
      audio: ['en', 'fr', 'en-ad'],
      fragmentDuration: 1,
    });
    unshaped = await origin.mirror();
    origin.route('/streams/t/dash/rich/', ({ path }) => padded(path.replace('rich', 'fr')));
  });
  after(() => rmSync(folder, { recursive: true }));

  const read = async (path: string) =>
    Buffer.from(await (await fetch(unshaped.url + path)).arrayBuffer());
  /** A second of audio, made as heavy as `RICH_AUDIO`. */
  async function padded(path: string) {
    const body = await read(path);
    const padding = /init/.test(path) ? 0 : RICH_AUDIO / 8 - body.length;
    return { body: Buffer.concat([body, box('free', Buffer.alloc(padding))]) };
  }

  return {
    page,
    read,
    padded,
    origin,
    serve(extension: string, body: string | (() => string)) {
      const path = `/streams/t/${served++}.${extension}`;
      origin.route(path, () => ({ body: typeof body === 'string' ? body : body() }));
      return { url: origin.url + path };
    },
  };
}

export function representation(id: string, attributes = '') {
  const { width, height, bitrate } = RUNGS[id as RungName] ?? {};
  const usual = width
    ? { codecs: AVC, bandwidth: bitrate, width, height }
    : id === 'vp9'
      ? { codecs: 'vp09.00.10.08', bandwidth: 150_000, width: 320, height: 180 }
      : {
          codecs: id === 'opus' ? id : 'mp4a.40.2',
          bandwidth: id === 'rich' ? RICH_AUDIO : 38_000,
        };
  const rest = Object.entries(usual).filter(([name]) => !attributes.includes(`${name}=`));
  return `<Representation id="${id}" ${attributes} ${rest.map(([name, value]) => `${name}="${value}"`).join(' ')}/>`;
}

const set =
  (type: string) =>
  (ids: string, attributes = '', children = '') =>
    `<AdaptationSet contentType="${type}" mimeType="${type}/${ids === 'opus' ? 'webm' : 'mp4'}" ${attributes}>${children}
      <SegmentTemplate duration="1" initialization="dash/$RepresentationID$/init.mp4" media="dash/$RepresentationID$/n$Number$.m4s"/>
      ${
        ids.startsWith('<')
          ? ids
          : ids
              .split(' ')
              .map((id) => representation(id))
              .join('')
      }
    </AdaptationSet>`;
export const videoSet = set('video');
export const audioSet = set('audio');
export const role = (value: string) =>
  `<Role schemeIdUri="urn:mpeg:dash:role:2011" value="${value}"/>`;

export const mpd = (seconds: number, ...periods: string[][]) =>
  `<MPD xmlns="urn:mpeg:dash:schema:mpd:2011" type="static" minBufferTime="PT1S" mediaPresentationDuration="PT${seconds * periods.length}S">
    ${periods.map((sets, id) => `<Period id="p${id}" duration="PT${seconds}S">${sets.join('')}</Period>`).join('')}
  </MPD>`;

export const m3u8 = (...lines: string[]) => ['#EXTM3U', ...lines, ''].join('\n');
export const rendition = (type: string, group: string, id: string, attributes: string) =>
  `#EXT-X-MEDIA:TYPE=${type},GROUP-ID="${group}",${attributes},URI="hls-${id}.m3u8"`;
export function variant(id: RungName, attributes: string, { audio = 'mp4a.40.2', extra = 0 } = {}) {
  const { width, height, bitrate } = RUNGS[id];
  return `#EXT-X-STREAM-INF:BANDWIDTH=${bitrate + extra},RESOLUTION=${width}x${height},CODECS="${AVC},${audio}",${attributes}\nhls-${id}.m3u8`;
}
