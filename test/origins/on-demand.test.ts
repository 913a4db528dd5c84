import assert from 'node:assert/strict';
import type { Origin } from '../../src/origin';
import { cdn, isManifest, redirect, rewritten } from '../support/cdn';
import { assertSmooth, Gallery, type Viewing } from '../support/gallery';
import { useOrigin } from '../support/origin';

const DURATION = 6;
const title = (origin: Origin, options = {}) =>
  origin.title({ duration: DURATION, rungs: ['red'], ...options });

const URL_QUERY = `<EssentialProperty schemeIdUri="urn:mpeg:dash:urlparam:2014">
  <up:UrlQueryInfo xmlns:up="urn:mpeg:dash:schema:urlparam:2014" queryTemplate="$querypart$" useMPDUrlQuery="true"/>
</EssentialProperty>`;

function tokenByRedirect(origin: Origin) {
  return cdn(origin, title(origin).dash, async (visit) => {
    if (!visit.query.has('token'))
      return isManifest(visit.path) ? redirect('?token=abc') : { status: 403 };
    const reply = await visit.fetch();
    if (!isManifest(visit.path)) return reply;
    const body = String(reply.body).replace(/<SegmentTemplate/g, (tag) => URL_QUERY + tag);
    return { ...reply, body };
  });
}

function deadBaseUrl(origin: Origin) {
  origin.faults.add({ match: ({ path }) => path.includes('/dead/'), status: 503 });
  return rewritten(origin, title(origin).dash, (text) =>
    text.replace('<Period', '<BaseURL>dead/</BaseURL><BaseURL>./</BaseURL>$&'),
  );
}

function linkedPeriod(origin: Origin) {
  return cdn(origin, title(origin, { periods: 3 }).dash, async (visit) => {
    if (visit.path.startsWith('dash/')) return visit.fetch();
    const text = String((await visit.fetch('dash.mpd')).body)
      .replace('<MPD', '$& xmlns:xlink="http://www.w3.org/1999/xlink"')
      .replace(/(<Period id="\d") start="[^"]*"/g, '$1 duration="PT2S"');
    const [second] = /<Period id="1".*?<\/Period>/s.exec(text)!;
    const link = '<Period xlink:href="period.xml" xlink:actuate="onLoad"/>';
    return { body: visit.path === 'period.xml' ? second : text.replace(second, link) };
  });
}

function namelessSegments(origin: Origin, heads: string[], refusesHead: boolean) {
  return cdn(origin, title(origin, { audio: [] }).hls, async (visit) => {
    if (visit.method === 'HEAD') heads.push(visit.path);
    if (visit.method === 'HEAD' && refusesHead) return { status: 405 };
    const reply = await visit.fetch(visit.path.replace(/n\d+$/, '$&.m4s'));
    return isManifest(visit.path)
      ? { ...reply, body: String(reply.body).replace(/\.m4s/g, '') }
      : reply;
  });
}

function servedAs(origin: Origin, url: string, type: string) {
  const served = cdn(origin, url, async (visit) =>
    visit.path === 'watch' ? { ...(await visit.fetch(url)), type } : visit.fetch(),
  );
  return new URL('watch', served).href;
}

describe('a title, as real origins serve it', () => {
  const gallery = new Gallery();
  const heads = { answered: [] as string[], refused: [] as string[] };
  const origin = useOrigin();
  let seen: Record<string, Viewing>;

  before(async () => {
    const urls = {
      token: tokenByRedirect(origin),
      baseUrls: deadBaseUrl(origin),
      xlink: linkedPeriod(origin),
      answered: namelessSegments(origin, heads.answered, false),
      refused: namelessSegments(origin, heads.refused, true),
      dash: servedAs(origin, title(origin).dash, 'video/vnd.mpeg.dash.mpd'),
      hls: servedAs(origin, title(origin).hls, 'video/mp2t'),
    };
    await gallery.open(
      Object.fromEntries(Object.entries(urls).map(([name, url]) => [name, { url }])),
    );
    seen = await gallery.played(Infinity, 30_000);
  });
  after(() => gallery.close());

  function playsThrough(name: string, allowed?: RegExp) {
    assertSmooth(seen[name], DURATION - 2, allowed);
    assert.equal(seen[name].state, 'ended');
  }

  it('passes on a query that a redirect added', () => playsThrough('token'));

  it('plays from the second base URL when the first is dead', () =>
    playsThrough('baseUrls', /^exclude-location/));

  it('plays a linked period, and knows when it is', async () => {
    playsThrough('xlink');
    const periods = await gallery.page.run(() => window['players'].xlink.timeline.periods);
    assert.deepEqual(
      periods.map(({ id, start, end }) => [id, start, Math.round(end)]),
      [0, 1, 2].map((n) => [String(n), 2 * n, 2 * n + 2]),
    );
  });

  for (const name of ['answered', 'refused'] as const) {
    it(`sends one HEAD for segments with no extension, when that is ${name}`, () => {
      playsThrough(name);
      assert.equal(heads[name].length, 1);
    });
  }

  for (const format of ['dash', 'hls']) {
    it(`finds ${format} behind a video type and no extension`, () => playsThrough(format));
  }
});
