import assert from 'node:assert/strict';
import type { MediaItem, Resolve } from '../../src/core';
import { until } from '../../src/lab/until';
import { startOrigin, type Origin } from '../../src/origin';
import { callSource } from '../../src/testing/page-script';
import { cdn, isManifest, redirect } from '../support/cdn';
import { assertSmooth, Gallery, type Viewing } from '../support/gallery';
import { useOrigin } from '../support/origin';
import { usePlayerPage } from '../support/player-page';

const FORMATS = ['smooth', 'dash', 'hls'] as const;
const EXPIRIES = 2;
const PLAYED = 7;

/** The one token that a CDN takes, and the last that it served a fragment for. */
interface Guard {
  token: string;
  served?: string;
  /** How much had played when it was first seen to be in use. */
  since?: number;
}

/** Serves a stream to the holder of a token, and gives the item that has today's. */
type Scheme = (origin: Origin, url: string, guard: Guard) => () => MediaItem;

function guarded(guard: Guard, token: unknown, path: string) {
  if (token === guard.token && !isManifest(path)) guard.served = guard.token;
  return token === guard.token ? undefined : { status: 403 };
}

/** Writes a query into each URL of a manifest. */
function signed(manifest: Buffer, query: string) {
  return String(manifest)
    .replace(/( (?:Url|media|initialization)|[:,]URI)="([^"]*)"/g, `$1="$2?${query}"`)
    .replace(/^[\w/.-]+$/gm, `$&?${query}`);
}

const inQuery: Scheme = (origin, url, guard) => {
  const served = cdn(origin, url, async ({ query, path, fetch }) => {
    const token = query.get('token');
    const reply = guarded(guard, token, path) ?? (await fetch());
    const isSigned = 'body' in reply && isManifest(path);
    return isSigned ? { ...reply, body: signed(reply.body, `token=${token}`) } : reply;
  });
  return () => ({ url: `${served}?token=${guard.token}` });
};

const SCHEMES: Record<string, Scheme> = {
  'the query': inQuery,
  'the path': (origin, url, guard) => {
    const served = cdn(origin, url, ({ path, fetch }) => {
      const [token, ...rest] = path.split('/');
      return guarded(guard, token, path) ?? fetch(rest.join('/'));
    });
    return () => ({ url: served.replace(/cdn-\d+\//, `$&${guard.token}/`) });
  },
  'a header': (origin, url, guard) => {
    const served = cdn(
      origin,
      url,
      ({ headers, path, fetch }) => guarded(guard, headers['x-token'], path) ?? fetch(),
    );
    return () => ({ url: served, headers: { 'x-token': guard.token } });
  },
  'a redirect': (origin, url, guard) => {
    const served = cdn(origin, url, ({ query, path, base, fetch }) => {
      const [, token, rest] = /^edge-(\w+)\/(.*)/.exec(path) ?? [];
      if (token) return guarded(guard, token, path) ?? fetch(rest);
      return query.has('token')
        ? redirect(`${base}edge-${query.get('token')}/${path}`)
        : { status: 404 };
    });
    return () => ({ url: `${served}?token=${guard.token}` });
  },
  "the manifest's own URLs": (origin, url, guard) => {
    const served = cdn(origin, url, async ({ query, headers, path, fetch }) => {
      const token = isManifest(path) ? headers['x-token'] : query.get('sig');
      const reply = guarded(guard, token, path) ?? (await fetch());
      const isSigned = 'body' in reply && isManifest(path);
      return isSigned ? { ...reply, body: signed(reply.body, `sig=${token}`) } : reply;
    });
    return () => ({ url: served, headers: { 'x-token': guard.token } });
  },
};

/** Runs in the page. `api` gives the item whose name follows it, and notes the reason. */
function useApi(api: string) {
  const get = (name: string, reason: string) =>
    fetch(`${api}?name=${encodeURIComponent(name)}&reason=${reason}`).then((reply) => reply.json());
  window['playerOptions'] = (name: string) => {
    const resolve: Resolve = (_item, { reason }) => get(name, reason);
    const onRequest = async (request: { url: string }) =>
      request.url === 'programme:1' ? get(name, 'swap') : undefined;
    return {
      loadControl: SMP.defaultLoadControl({ maxBuffer: 4 }),
      ...(name.includes('interceptor') ? { interceptors: [{ onRequest }] } : { resolve }),
    };
  };
}

for (const kind of ['on demand', 'live'] as const) {
  describe(`a stream ${kind} whose token expires twice`, () => {
    const gallery = new Gallery();
    const cases = Object.entries(SCHEMES).flatMap(([place, scheme]) =>
      FORMATS.map((format) => ({ name: `a token in ${place}, in ${format}`, format, scheme })),
    );
    if (kind === 'live') {
      const scheme = SCHEMES['the path'];
      for (const format of ['smooth', 'dash'] as const)
        cases.push({ name: `a URL that an interceptor swaps, in ${format}`, format, scheme });
    }
    const viewers = new Map<string, { guard: Guard; item(): MediaItem; reasons: string[] }>();
    let origin: Origin;
    let viewings: Record<string, Viewing>;

    before(async () => {
      origin = await startOrigin();
      const options = { rungs: ['red'], fragmentDuration: 1 } as const;
      const stream =
        kind === 'live' ? origin.channel({ ...options, lookahead: 0 }) : origin.title(options);
      for (const { name, format, scheme } of cases) {
        const guard = { token: 't0' };
        viewers.set(name, { guard, item: scheme(origin, stream[format], guard), reasons: [] });
      }
      origin.route('/api', ({ url }) => {
        const query = new URL(url).searchParams;
        const { item, reasons } = viewers.get(query.get('name')!)!;
        reasons.push(query.get('reason')!);
        return { type: 'application/json', body: JSON.stringify(item()) };
      });
      const items = Object.fromEntries(cases.map(({ name }) => [name, { url: 'programme:1' }]));
      await gallery.open(items, { before: [callSource(useApi, `${origin.url}/api`)] });

      const expireEach = async () => {
        const seen = await gallery.look();
        for (const [name, { guard }] of viewers) {
          const count = Number(guard.token.slice(1));
          if (guard.served !== guard.token || count === EXPIRIES) continue;
          guard.since ??= seen[name].played;
          if (seen[name].played < guard.since + 1.5) continue;
          guard.token = `t${count + 1}`;
          guard.since = undefined;
        }
        return [...viewers].every(
          ([name, { guard }]) => guard.served === `t${EXPIRIES}` || seen[name].state === 'error',
        );
      };
      await until(expireEach, { timeout: 40_000, explain: () => '' }).catch(() => undefined);
      viewings = await gallery.played(PLAYED);
    });
    after(() => gallery.close().finally(() => origin.close()));

    for (const { name } of cases) {
      it(`plays on with ${name}`, () => {
        const { guard, reasons } = viewers.get(name)!;
        const { played, position } = viewings[name];
        const reloads = name.includes('own URLs');
        assertSmooth(viewings[name], PLAYED, reloads ? /spinner|jump/ : /spinner starved/);
        if (kind === 'on demand') assert.ok(Math.abs(played - position) < 2, `at ${position}`);
        assert.equal(guard.served, `t${EXPIRIES}`);
        if (!name.includes('interceptor'))
          assert.deepEqual(reasons, ['play', 'expired', 'expired']);
      });
    }
  });
}

describe('a media file whose first token is denied', () => {
  const page = usePlayerPage();
  const origin = useOrigin();

  it('plays with the next', async () => {
    origin.faults.add({ match: ({ url }) => url.includes('token=play'), status: 403 });
    await page.open({
      player: () => ({ resolve: ({ url }, { reason }) => ({ url: `${url}?token=${reason}` }) }),
    });
    await page.load({ url: origin.title({ rungs: ['red'], duration: 4 }).mp4 });
    await page.waitForState('playing');
    await page.waitForColour('red');
  });
});

describe('a protected item that is preloaded without its licence', () => {
  const page = usePlayerPage();
  const origin = useOrigin();

  for (const format of ['smooth', 'dash'] as const) {
    it(`takes one only when played, and again when that token is refused, in ${format}`, async () => {
      const { [format]: url } = origin.title({ rungs: ['red'], protection: {} });
      origin.licenses.script({ headers: { 'x-token': 'expired' } });
      await page.open({
        player: () => ({
          preload: 'without-license',
          resolve: ({ id, url: licenseUrl }, { reason }) => ({
            url: id,
            drm: { clearkey: { licenseUrl, headers: { 'x-token': reason } } },
          }),
        }),
      });
      const item = { id: url, url: origin.licenses.clearkey };
      await page.run((given) => void player.preload(given), item);
      await page.waitFor(() =>
        events.some(
          ({ name, event }) => name === 'loadCompleted' && Object(event).kind === 'fragment',
        ),
      );
      assert.deepEqual(origin.requests({ kind: 'license' }), []);
      await page.load(item);
      await page.waitForState('playing');
      await page.waitForColour('red');
      const tokens = origin.requests({ kind: 'license' }).map(({ headers }) => headers['x-token']);
      assert.deepEqual([...new Set(tokens)], ['play', 'expired']);
      assert.equal(origin.requests({ kind: 'manifest' }).length, 1);
    });
  }
});
