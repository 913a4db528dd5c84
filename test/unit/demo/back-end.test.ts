import assert from 'node:assert/strict';
import type { Title } from '../../../src/demo/answers';
import { Api } from '../../../src/demo/api';
import { connect } from '../../../src/demo/connection';
import mockBackEnd from '../../../src/demo/mock-back-end';
import type { Page } from '../../../src/screens';
import { enterCode } from '../../support/demo';
import { useOrigin } from '../../support/origin';
import { statusOf, textAt } from '../origin/support';

const DAY_MS = 24 * 3600 * 1000;

async function everyItem(page: Page<Title>): Promise<Title[]> {
  return [...page.items, ...(page.more ? await everyItem(await page.more()) : [])];
}

describe('the demo’s mock back end', () => {
  let now = Date.UTC(2030, 0, 1);
  let devices = 0;
  const origin = useOrigin(() => ({ now: () => now, folders: { '/static': 'static' } }));
  before(() => mockBackEnd(origin, { now: () => now, channels: 300, tokenLife: 60 }));

  const aTv = () => new Api(connect(origin.url, `tv-${devices++}`));
  const play = (api: Api, id: string, isRenewal = false) => api.play({ id } as Title, isRenewal);
  const signIn = async (api: Api, name: string) =>
    enterCode(origin, (await api.startPairing()).code, name);

  async function everyRow() {
    const first = await aTv().home('en');
    return [...first.rows, ...(await first.more!()).rows];
  }

  it('pages its rows and their items, with the test cards in a row of their own', async () => {
    const rows = await everyRow();
    const counts = await Promise.all(rows.map(async (row) => (await everyItem(row)).length));
    assert.deepEqual(counts, [8, 300, 5, 13, 5]);
    assert.ok(rows.every(({ items }) => items.length <= 8));
    const withCards = rows.filter(({ items }) => items.some(({ id }) => /^test-card/.test(id)));
    assert.deepEqual(withCards, [rows.find(({ title }) => title === 'Test cards')]);
  });

  it('has artwork, a stream, thumbnails and trailers wherever it names them', async () => {
    const api = aTv();
    await signIn(api, 'Ada');
    await api.checkPin('1234');
    const titles = (await everyRow()).flatMap(({ items }) => items);
    for (const series of titles.filter(({ isSeries }) => isSeries)) {
      titles.push(...(await api.seasons(series, 'en')).flatMap(({ episodes }) => episodes));
    }
    const urls = new Set<string | undefined>();
    for (const title of titles) {
      const stream = title.isSeries ? undefined : (await api.play(title, false)).stream;
      assert.equal(!stream, !!title.isSeries || title.id === 'offshore-final', title.id);
      const trailers = stream?.breaks?.flatMap(({ items }) => items.map(({ url }) => url)) ?? [];
      for (const url of [title.image, title.backdrop, stream?.url, stream?.thumbnails, ...trailers])
        urls.add(url);
    }
    for (const url of urls) if (url) assert.equal(await statusOf(url), 200, url);
  });

  it('gives URLs that open one stream, until their token expires', async () => {
    const { url } = (await play(aTv(), 'northern-light')).stream!;
    assert.equal(await statusOf(url), 200);
    assert.equal(await statusOf(url.replace('northern-light', 'sea-of-sand')), 403);
    now += 61_000;
    assert.equal(await statusOf(url), 403);
  });

  it('has a schedule with no gaps for 14 days, the same however it is asked for', async () => {
    const api = aTv();
    const { items } = await api.channels('en');
    const day = (count: number) => new Date(now + count * DAY_MS);
    for (const channel of [items[0], items[299]]) {
      const all = await api.schedule(channel, day(-7), day(7), 'en');
      assert.ok(all[0].start <= day(-7) && all.at(-1)!.end >= day(7));
      assert.ok(all.slice(1).every(({ start }, index) => +start === +all[index].end));
      assert.deepEqual(
        await api.schedule(channel, day(2), day(3), 'en'),
        all.filter(({ start, end }) => end > day(2) && start < day(3)),
      );
    }
  });

  it('searches by any words of a title, whatever their case and accents', async () => {
    const found = async (query: string, language = 'en') =>
      (await aTv().search(query, language)).items.map(({ id }) => id);
    assert.deepEqual(await found('SKY green'), ['northern-light']);
    assert.deepEqual(await found('hohen passe', 'de'), ['high-passes']);
    assert.deepEqual(await found('(&?'), []);
  });

  it('signs in the TV that shows a code, once, and only for ten minutes', async () => {
    const [api, other] = [aTv(), aTv()];
    const stale = (await api.startPairing()).code;
    now += 601_000;
    assert.match(await enterCode(origin, stale), /No TV is showing that code/);
    const { code } = await api.startPairing();
    assert.match(await enterCode(origin, ` ${code.toLowerCase()}`, 'Bo'), /Welcome, Bo/);
    assert.match(await enterCode(origin, code, 'Cy'), /No TV/);
    assert.deepEqual([await api.checkAccount(), await other.checkAccount()], ['Bo', undefined]);
  });

  it('keeps what is typed on the pairing page as text', async () => {
    const markup = '"><b>';
    const pages = [
      await textAt(`${origin.url}/pair?code=${encodeURIComponent(markup)}`),
      await signIn(aTv(), markup),
    ];
    for (const page of pages) assert.ok(page.includes('&#60;b&#62;') && !page.includes('<b>'));
  });

  it('carries a guest’s positions into their account, and so to its other TVs', async () => {
    const [lounge, kitchen] = [aTv(), aTv()];
    const point = { id: 'high-passes', position: 100, duration: 1800 };
    await lounge.savePosition(point);
    assert.deepEqual(await kitchen.positions(), []);
    for (const api of [lounge, kitchen]) await signIn(api, 'Di');
    await lounge.signOut();
    assert.deepEqual([await lounge.positions(), await kitchen.positions()], [[], [point]]);
  });

  it('renews a rated title with no second PIN, but begins none that way', async () => {
    const api = aTv();
    assert.equal(await api.checkPin('1111'), false);
    assert.deepEqual(await play(api, 'night-shift', true), { needs: 'pin' });
    await api.checkPin('1234');
    assert.ok((await play(api, 'night-shift')).stream);
    now += 61_000;
    assert.deepEqual(await play(api, 'night-shift'), { needs: 'pin' });
    assert.ok((await play(api, 'night-shift', true)).stream);
  });

  it('says what is wrong with a bad request', async () => {
    const post = (body: string) => ({ method: 'POST', body });
    const cases: [string, RequestInit, number, RegExp][] = [
      ['home?offset=-1', {}, 400, /offset must be a whole number/],
      [`schedule/lantern-one?to=${now}`, {}, 400, /15 days at most/],
      ['pin', post('{'), 400, /must be JSON/],
      ['positions', post('null'), 400, /needs a text id/],
      ['play/nothing', post('{}'), 404, /nothing here/],
      ['rows/constructor', {}, 404, /nothing here/],
    ];
    for (const [path, init, status, reason] of cases) {
      const response = await fetch(`${origin.url}/api/${path}`, init);
      assert.equal(response.status, status, path);
      assert.match(await response.text(), reason);
    }
  });
});
