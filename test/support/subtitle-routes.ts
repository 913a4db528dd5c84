import type { MediaItem } from '../../src/core/model/media-item';
import type { Origin } from '../../src/origin';
import { box, bytes, u16, u32, u8, V0, V1, u64, type Part } from '../../src/origin/mp4/boxes';
import { movieFragment } from '../../src/origin/mp4/fragment';
import { cdn } from './cdn';

export const ROUTES = ['side-loaded', 'DASH file', 'DASH', 'HLS', 'Smooth'] as const;
export type Route = (typeof ROUTES)[number];

export interface SubtitleDocument {
  readonly body: string | Buffer;
  readonly language?: string;
  /** Follow the document in its MP4 sample, and lie beside it as `image-1.png` and so on. */
  readonly images?: readonly Buffer[];
}

const SEGMENT = 10;
/** Smooth counts from the start of a fragment, so each document is one that begins here. */
const SMOOTH_ZERO = 10;

const isTtml = ({ body }: SubtitleDocument) => /^\W*</.test(String(body));

/**
 * An item with a text track for each document, labelled by its index, that reaches the player by a
 * route. `zero` is the position that the documents' times count from. WebVTT cannot go by Smooth.
 */
export function withSubtitles(
  origin: Origin,
  route: Route,
  documents: readonly SubtitleDocument[],
  { duration = 20, rungs = [] as 'red'[] } = {},
): { item: MediaItem; zero: number } {
  const stream = { rungs, duration, fragmentDuration: SEGMENT, addressing: 'number' } as const;
  const title = origin.title(stream);
  const init = new URL('dash/text-en/init.mp4', origin.title({ ...stream, subtitles: true }).dash);
  const tracks = (write: (name: string, language: string, ttml: boolean) => string) =>
    documents.map((one, index) => write(`${index}`, one.language ?? 'en', isTtml(one))).join('');

  const manifests: Record<Route, (manifest: string) => string> = {
    'side-loaded': (manifest) => manifest,
    'DASH file': (mpd) => mpd.replace('</Period>', `${tracks(dashFile)}$&`),
    DASH: (mpd) => mpd.replace('</Period>', () => `${tracks(dashSegments)}</Period>`),
    HLS: (playlist) =>
      playlist
        .replace(/#EXT-X-STREAM-INF:/g, '$&SUBTITLES="text",')
        .replace('\n', `\n${tracks(hlsRendition)}`),
    Smooth: (manifest) =>
      manifest.replace(
        '</SmoothStreamingMedia>',
        `${tracks((name, language) => smoothIndex(name, language, duration))}$&`,
      ),
  };
  const source = route === 'Smooth' ? title.smooth : route === 'HLS' ? title.hls : title.dash;
  const url = cdn(origin, source, async ({ path, fetch }) => {
    const [, index, name] = /text\/(\d+)\/(.*)/.exec(path) ?? [];
    if (!name) {
      const reply = await fetch();
      const isFirst = source.endsWith(path);
      return isFirst ? { ...reply, body: manifests[route](String(reply.body)) } : reply;
    }
    const document = documents[Number(index)];
    const number = Number(/\d+/.exec(name)?.[0]);
    if (name === 'init.mp4') return fetch(init.href);
    if (name === 'list.m3u8') return { body: hlsPlaylist(isTtml(document), duration) };
    if (name.endsWith('.png')) return { body: document.images![number - 1] };
    if (name.endsWith('.m4s')) return { body: fragment(document, SEGMENT * 1000, number - 1) };
    if (!name.startsWith('Fragments')) return { body: document.body };
    const length = number ? duration - SMOOTH_ZERO : SMOOTH_ZERO;
    return { body: fragment(number ? document : { body: '' }, length * 1e7) };
  });

  const subtitles = documents.map(({ language = 'en' }, index) => ({
    url: new URL(`text/${index}/file`, url).href,
    label: `${index}`,
    language,
  }));
  return {
    item: route === 'side-loaded' ? { url, subtitles } : { url },
    zero: route === 'Smooth' ? SMOOTH_ZERO : 0,
  };
}

const dashFile = (name: string, language: string, ttml: boolean) =>
  `<AdaptationSet contentType="text" mimeType="${ttml ? 'application/ttml+xml' : 'text/vtt'}" lang="${language}">
    <Label>${name}</Label>
    <Representation id="t${name}" bandwidth="1"><BaseURL>text/${name}/file</BaseURL></Representation>
  </AdaptationSet>`;

const dashSegments = (name: string, language: string, ttml: boolean) =>
  `<AdaptationSet contentType="text" lang="${language}"
      ${ttml ? 'mimeType="application/mp4" codecs="stpp"' : 'mimeType="text/vtt"'}>
    <Label>${name}</Label>
    <SegmentTemplate duration="${SEGMENT}" media="text/${name}/$Number$.${ttml ? 'm4s' : 'vtt'}"
      ${ttml ? `initialization="text/${name}/init.mp4"` : ''}/>
    <Representation id="t${name}" bandwidth="1"/>
  </AdaptationSet>`;

const hlsRendition = (name: string, language: string) =>
  `#EXT-X-MEDIA:TYPE=SUBTITLES,GROUP-ID="text",NAME="${name}",LANGUAGE="${language}",URI="text/${name}/list.m3u8"\n`;

function hlsPlaylist(ttml: boolean, duration: number) {
  const segments = Array.from(
    { length: duration / SEGMENT },
    (_, index) => `#EXTINF:${SEGMENT},\n${index + 1}.${ttml ? 'm4s' : 'vtt'}`,
  );
  const head = ['#EXTM3U', '#EXT-X-VERSION:7', `#EXT-X-TARGETDURATION:${SEGMENT}`];
  return [
    ...head,
    ...(ttml ? ['#EXT-X-MAP:URI="init.mp4"'] : []),
    ...segments,
    '#EXT-X-ENDLIST',
  ].join('\n');
}

const smoothIndex = (name: string, language: string, duration: number) =>
  `<StreamIndex Type="text" Name="${name}" Language="${language}" Subtype="SUBT" Url="text/${name}/Fragments({start time},{bitrate})">
    <QualityLevel Index="0" Bitrate="1" FourCC="TTML"/>
    <c t="0" d="${SMOOTH_ZERO * 1e7}"/><c d="${(duration - SMOOTH_ZERO) * 1e7}"/>
  </StreamIndex>`;

/** One sample that holds the whole document. With no `index` it has no time, as in Smooth. */
export function fragment({ body, images = [] }: SubtitleDocument, ticks: number, index?: number) {
  const parts = [Buffer.from(body), ...images];
  const sizes: Part = parts.map(({ length }) => [u32(length), u8(0, 0), u32(0)]);
  const { moof, mdat } = movieFragment({
    sequenceNumber: 1,
    trackHeaders: [
      box('tfhd', V0, u32(1)),
      index !== undefined && box('tfdt', V1, u64(index * ticks)),
    ],
    runVersion: 0,
    samples: [{ data: bytes(parts), duration: ticks, compositionOffset: 0, isSync: true }],
    afterRun: () => images.length > 0 && box('subs', V1, u32(1, 1), u16(parts.length), sizes),
  });
  return bytes(moof, mdat);
}

/** Runs in the page. Selects a track of `withSubtitles`, whose Smooth tracks have no label. */
export function selectDocument(index: number) {
  player.selectText(player.tracks.text[index].id);
}
