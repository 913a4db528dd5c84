import assert from 'node:assert/strict';
import { startOrigin, type Origin } from '../../src/origin';
import { cdn, isManifest, redirect, rewritten } from '../support/cdn';
import { assertSmooth, Gallery, type Viewing } from '../support/gallery';
import { useOrigin } from '../support/origin';

const PLAYED = 14;
const FORMATS = ['smooth', 'dash', 'hls'] as const;

/** Each case gives the URL of a live stream, and may check what its server saw. */
type Case = (origin: Origin) => string | Served;
interface Served {
  url: string;
  check?(viewing: Viewing): void;
  /** The troubles that are due. */
  allowed?: RegExp;
}

const channel = (origin: Origin, options = {}) => origin.channel({ rungs: ['red'], ...options });

function eachFormat(title: string, make: (origin: Origin, url: string) => ReturnType<Case>) {
  const cases = FORMATS.map((format): [string, Case] => [
    `${title}, in ${format}`,
    // With no fragments announced ahead, Smooth too depends on its refreshes.
    (origin) => make(origin, channel(origin, { lookahead: 0 })[format]),
  ]);
  return Object.fromEntries(cases);
}

/** Only the item's URL redirects, and each edge server that it leads to lasts five seconds. */
function expiringEdges(origin: Origin, url: string) {
  const opened: number[] = [];
  let refreshesAtAnEdge = 0;
  const front = cdn(origin, url, (visit) => {
    const [, edge, path] = /^edge-(\d+)\/(.*)/.exec(visit.path) ?? [];
    if (!edge && !front.endsWith(`/${visit.path}`)) return { status: 404 };
    if (!edge) return redirect(`${visit.base}edge-${opened.push(Date.now()) - 1}/${visit.path}`);
    if (Date.now() > opened[+edge] + 5000) return { status: 403 };
    if (isManifest(path)) refreshesAtAnEdge++;
    return visit.fetch(path);
  });
  const check = () => assert.ok(opened.length > 1 && refreshesAtAnEdge > opened.length);
  return { url: front, check };
}

/** After three seconds, two refreshes come from a cache that is twelve seconds old. */
function staleTwice(origin: Origin, format: 'dash' | 'hls') {
  const fetched: string[] = [];
  let refreshes = 0;
  const url = cdn(origin, channel(origin)[format], async (visit) => {
    const reply = await visit.fetch();
    // Two lost refreshes would use up all of the usual distance from the edge.
    const text = String(reply.body)
      .replace(/(?<=suggestedPresentationDelay=")[^"]*/, 'PT10S')
      .replace('#EXT-X-MEDIA-SEQUENCE', '#EXT-X-SERVER-CONTROL:HOLD-BACK=10\n$&');
    if (!isManifest(visit.path)) fetched.push(visit.path);
    const isStale =
      /SegmentTimeline|EXTINF/.test(text) &&
      ++refreshes > 3 &&
      refreshes < 8 - 2 * +(format === 'dash');
    if (!isStale) return isManifest(visit.path) ? { ...reply, body: text } : reply;
    const published = new Date(Date.now() - 12_000).toISOString();
    const body = text
      .replace(/publishTime="[^"]*"/, `publishTime="${published}"`)
      .replace(/ r="(\d+)"/g, (_all, repeats) => ` r="${Math.max(0, repeats - 6)}"`)
      .replace(/(#EXTINF.*\n.*\n){6}$/, '');
    return { ...reply, body };
  });
  return { url, check: () => assert.deepEqual(fetched, [...new Set(fetched)]) };
}

function lowLatencyDash(origin: Origin) {
  const { dash } = channel(origin, { addressing: 'number' });
  const service = `<ServiceDescription id="0"><Latency target="1500" min="1000" max="2000"/>
    <PlaybackRate min="0.5" max="1.5"/></ServiceDescription>`;
  const url = rewritten(origin, dash, (text) =>
    text
      .replace(/suggestedPresentationDelay="[^"]*"/, 'suggestedPresentationDelay="PT0.5S"')
      .replace('<Period', `${service}$&`)
      .replace(
        /<SegmentTemplate/g,
        '$& availabilityTimeOffset="1.8" availabilityTimeComplete="false"',
      ),
  );
  const name = new URL(dash).pathname.replace(/[^/]*$/, '');
  const isEarly = ({ path, status }) => path.startsWith(name) && status === 404;
  return { url, check: () => assert.deepEqual(origin.journal.filter(isEarly), []) };
}

/** Parts, hints and blocking reloads. No part is served, since none should be asked for. */
function lowLatencyHls(origin: Origin) {
  const control = `#EXT-X-SERVER-CONTROL:CAN-BLOCK-RELOAD=YES,PART-HOLD-BACK=1.5
#EXT-X-PART-INF:PART-TARGET=0.5\n`;
  const part = '#EXT-X-PART:DURATION=0.5,INDEPENDENT=YES,URI="part.m4s"\n';
  const hint = '#EXT-X-PRELOAD-HINT:TYPE=PART,URI="part.m4s"\n';
  return cdn(origin, channel(origin).hls, async (visit) => {
    for (;;) {
      const reply = await visit.fetch();
      const text = String(reply.body);
      if (!/hls-/.test(visit.path)) return reply;
      const next = Number(/SEQUENCE:(\d+)/.exec(text)![1]) + text.split('#EXTINF').length - 1;
      const wanted = Number(visit.query.get('_HLS_msn')) - Number(visit.query.has('_HLS_part'));
      if (next > wanted) {
        const parted = text.replace(/#EXTINF.*\n.*\n$/, `${part.repeat(4)}$&${part}${hint}`);
        return { ...reply, body: parted.replace('#EXT-X-MEDIA-SEQUENCE', `${control}$&`) };
      }
      await new Promise((wake) => setTimeout(wake, 200));
    }
  });
}

function oldChannelWithNewPeriod(origin: Origin) {
  const age = 14 * 86_400;
  const start = age + 4;
  let refreshes = 0;
  const url = rewritten(origin, channel(origin, { addressing: 'number', age }).dash, (text) =>
    text.replace(/<Period.*<\/Period>/s, (first) => {
      const second = first
        .replace(/id="0" start="[^"]*"/, `id="1" start="PT${start}S"`)
        .replace(
          /timescale="(\d+)"(.*?)startNumber="1"/g,
          (_all, scale, rest) =>
            `timescale="${scale}" presentationTimeOffset="${start * scale}"${rest}startNumber="${1 + start / 2}"`,
        );
      return refreshes++ > 0 ? first + second : first;
    }),
  );
  const check = ({ periods, position }: Viewing) =>
    assert.ok(periods === 2 && position > start + 1);
  return { url, check };
}

/** The viewer starts on red. The link would take green, whose playlist answers only so many times. */
function deadPlaylist(origin: Origin, answers: number) {
  const url = cdn(origin, channel(origin, { rungs: ['red', 'amber', 'green'] }).hls, (visit) =>
    /hls-green/.test(visit.path) && answers-- <= 0 ? { status: 404 } : visit.fetch(),
  );
  return { url, check: () => assert.ok(answers < 0), allowed: /^exclude-rung/ };
}

/** Forced subtitles, so that they are on. */
function deadSubtitles(origin: Origin, answers: number) {
  const track =
    '#EXT-X-MEDIA:TYPE=SUBTITLES,GROUP-ID="t",NAME="t",LANGUAGE="en",FORCED=YES,URI="t.m3u8"';
  const url = cdn(origin, channel(origin).hls, async (visit) => {
    if (visit.path.endsWith('.vtt')) return { body: 'WEBVTT\n' };
    if (visit.path === 't.m3u8' && answers-- <= 0) return { status: 404 };
    const reply = await visit.fetch(visit.path.replace(/^t\./, 'hls-red.'));
    if (!isManifest(visit.path)) return reply;
    const text = String(reply.body);
    const body =
      visit.path === 't.m3u8'
        ? text.replace(/#EXT-X-MAP.*\n/, '').replace(/\.m4s/g, '.vtt')
        : text.replace('#EXT-X-STREAM-INF:', `${track}\n$&SUBTITLES="t",`);
    return { ...reply, body };
  });
  return { url, check: () => assert.ok(answers < 0), allowed: /^warning SUBTITLES_FAILED/ };
}

/** The picture's playlist holds no sound here, but Shaka takes it as it would a muxed one. */
function soundAloneBesidePicture(origin: Origin) {
  return rewritten(origin, channel(origin).hls, (text) =>
    text.includes('#EXT-X-STREAM-INF')
      ? `#EXTM3U
#EXT-X-STREAM-INF:BANDWIDTH=40000,CODECS="mp4a.40.2"\nhls-en.m3u8
#EXT-X-STREAM-INF:BANDWIDTH=300000,RESOLUTION=320x180,CODECS="avc1.4d400c"\nhls-red.m3u8\n`
      : text,
  );
}

const GROUPS: Record<string, Case>[] = [
  {
    ...eachFormat('an edge server that expires', expiringEdges),
    // https://github.com/video-dev/hls.js/issues/1045
    ...eachFormat('a manifest that may be cached for a day', (origin, url) =>
      rewritten(origin, url, (text) => text, { 'Cache-Control': 'max-age=86400' }),
    ),
    'an HLS ladder with a variant of sound alone': soundAloneBesidePicture,
    'an MPD whose Location stops working': (origin) => {
      let refreshes = 0;
      const other = cdn(origin, channel(origin, { name: 'moved' }).dash, (visit) =>
        isManifest(visit.path) && ++refreshes > 1 ? { status: 404 } : visit.fetch(),
      );
      const url = rewritten(origin, other.replace(/cdn-\d+/, 'streams/moved'), (text) =>
        text.replace('<Period', `<Location>${other}</Location>$&`),
      );
      return { url, allowed: /^exclude-location/ };
    },
  },
  {
    'stale copies of an MPD': (origin) => staleTwice(origin, 'dash'),
    'stale copies of a playlist': (origin) => staleTwice(origin, 'hls'),
    'low-latency DASH': lowLatencyDash,
    'low-latency HLS': lowLatencyHls,
    'a new period on a channel that is two weeks old': oldChannelWithNewPeriod,
    'a rung with no playlist': (origin) => deadPlaylist(origin, 0),
    'a rung that loses its playlist': (origin) => deadPlaylist(origin, 2),
    'subtitles with no playlist': (origin) => deadSubtitles(origin, 0),
    'subtitles that lose their playlist': (origin) => deadSubtitles(origin, 2),
  },
];

for (const cases of GROUPS) {
  describe('a live stream, as real origins serve it', () => {
    const gallery = new Gallery();
    const served: Record<string, Served> = {};
    // Never reset, since the tests read the journal of one viewing.
    let origin: Origin;
    let seen: Record<string, Viewing>;

    before(async () => {
      origin = await startOrigin();
      const items = {};
      for (const [name, make] of Object.entries(cases)) {
        const made = make(origin);
        served[name] = typeof made === 'string' ? { url: made } : made;
        items[name] = { url: served[name].url };
      }
      await gallery.open(items);
      seen = await gallery.played(PLAYED);
    });
    after(() => gallery.close().finally(() => origin.close()));

    for (const name of Object.keys(cases)) {
      it(`plays through ${name}`, () => {
        assertSmooth(seen[name], PLAYED, served[name].allowed);
        served[name].check?.(seen[name]);
      });
    }
  });
}

describe('a live manifest that may be cached for a day, on an engine that cannot bypass its cache', () => {
  const gallery = new Gallery();
  const origin = useOrigin();
  after(() => gallery.close());

  it('is still refreshed', async () => {
    const headers = { 'Cache-Control': 'max-age=86400' };
    const url = rewritten(origin, channel(origin).dash, (text) => text, headers);
    const before = ['delete Request.prototype.cache'];
    await gallery.open({ old: { url } }, { before });
    assertSmooth((await gallery.played(10)).old, 10);
  });
});

describe('a live HLS stream whose rung changes during a refresh', () => {
  const gallery = new Gallery();
  const origin = useOrigin();
  after(() => gallery.close());

  it('keeps its window', async () => {
    let hold: (path: string) => Promise<void> = async () => {};
    const { hls } = origin.channel({ rungs: ['red', 'green'], audio: [] });
    const url = cdn(origin, hls, async (visit) => {
      await hold(visit.path);
      return visit.fetch();
    });
    await gallery.open({ one: { url } });
    await gallery.played(1);
    const choose = (index: number) =>
      gallery.page.run((at) => {
        const { one } = window['players'];
        one.selectRung(one.tracks.rungs[at].id);
      }, index);
    const windowLength = () =>
      gallery.page.run(() => {
        const { start, end } = window['players'].one.progress.seekable;
        return end - start;
      });
    await choose(0);
    await gallery.played(5);

    // The old rung's refresh is answered once the new rung's playlist has been asked for, which waits.
    let askedForNew!: () => void;
    const isSwitching = new Promise<void>((done) => (askedForNew = done));
    hold = async (path) => {
      if (path.endsWith('green.m3u8'))
        await new Promise((done) => (askedForNew(), setTimeout(done, 1000)));
      else if (path.endsWith('red.m3u8')) await choose(1).then(() => isSwitching);
    };
    await isSwitching;
    let least = Infinity;
    for (const from = Date.now(); Date.now() < from + 1500;)
      least = Math.min(least, await windowLength());
    assert.ok(least > 20, `the window fell to ${least} s`);
  });
});
