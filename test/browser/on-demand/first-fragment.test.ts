import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { TitleOptions } from '../../../src/origin';
import { until } from '../../../src/lab/until';
import { useOrigin } from '../../support/origin';
import { usePlayerPage } from '../../support/player-page';

describe('while the first video fragment is still arriving', () => {
  const page = usePlayerPage();
  const origin = useOrigin();
  let finish: ((how: 'complete' | 'cut') => void) | undefined;

  /** Stands before the origin, and holds back the end of the first video fragment. */
  const gate = createServer(async (request, response) => {
    const body = Buffer.from(await (await fetch(origin.url + request.url)).arrayBuffer());
    response.writeHead(200, { 'Content-Length': body.length, 'Access-Control-Allow-Origin': '*' });
    if (finish || body.length < 200_000) return response.end(body);
    const held = Math.floor(body.length * 0.9);
    response.write(body.subarray(0, held));
    finish = (how) => (how === 'cut' ? response.destroy() : response.end(body.subarray(held)));
    return undefined;
  });

  before(() => once(gate.listen(0, '127.0.0.1'), 'listening'));
  after(() => gate.close().closeAllConnections());

  async function load(format: 'smooth' | 'dash', options: TitleOptions, preferences = {}) {
    const title = origin.title({ rungs: ['red'], fragmentDuration: 6, duration: 12, ...options });
    const { port } = gate.address() as AddressInfo;
    const url = title[format].replace(origin.url, `http://127.0.0.1:${port}`);
    finish = undefined;
    await page.open();
    await page.run((changes) => player.setPreferences(changes), preferences);
    await page.load({ url, drm: options.protection && { clearkey: { keys: title.keys } } });
  }

  async function start(format: 'smooth' | 'dash', options: TitleOptions = {}) {
    await load(format, options);
    await page.waitForAdvance();
  }

  async function assertCueIsOnTime(language = 'en') {
    await page.waitFor(() => player.progress.buffered > 5.9);
    await page.run(() => (player.pause(), player.seekTo(4.4)));
    const shows = (text: string) =>
      events
        .filter(({ name }) => name === 'cues')
        .pop()
        ?.event[0]?.text.startsWith(text);
    await page.waitFor(shows, { args: [`${language} 4`] });
  }

  async function assertPlaysAcrossTheJoin() {
    await page.waitFor(() => player.progress.buffered > 11);
    assert.equal(await page.run(() => video.buffered.length), 1);
    await page.run(() => player.seekTo(5.7));
    await page.waitFor(() => video.currentTime > 6.1);
    await page.waitForColour('red');
    assert.deepEqual([await page.events('recovery'), await page.events('error')], [[], []]);
  }

  for (const [format, protection] of [
    ['smooth', {}],
    ['dash', {}],
    ['dash', undefined],
  ] as const) {
    it(`plays ${protection ? 'protected' : 'clear'} ${format}, and carries on into the rest`, async () => {
      await start(format, { protection });
      finish!('complete');
      await assertPlaysAcrossTheJoin();
    });
  }

  it('times subtitles rightly that are turned on between its two parts', async () => {
    // With English sound, the forced subtitles would be on from the start.
    await start('dash', { subtitles: true, audio: ['fr'] });
    origin.faults.add({ match: { kind: 'text' }, delay: 0.4 });
    origin.faults.add({ match: { track: 'video' }, delay: 1.2 });
    await page.run(() => player.setPreferences({ subtitles: true, textLanguages: ['en'] }));
    await page.waitForAdvance();
    finish!('complete');
    await assertCueIsOnTime();
  });

  it('times subtitles rightly that were on from the start, and come late', async () => {
    origin.faults.add({ match: { kind: 'text' }, delay: 0.6 });
    await load('smooth', { subtitles: true }, { subtitles: true });
    await until(() => finish, { explain: () => 'the first fragment to be asked for' });
    origin.faults.add({ match: { track: 'video' }, delay: 1.5 });
    await page.waitFor(() => player.state !== 'loading');
    await new Promise((resolve) => setTimeout(resolve, 200)); // As a slow link would hold it.
    finish!('complete');
    await assertCueIsOnTime();
  });

  for (const language of ['en', 'fr']) {
    it(`plays with the first subtitle in ${language}, and times the later ones rightly`, async () => {
      await load('dash', { subtitles: true }, { subtitles: true, textLanguages: [language] });
      await page.waitForAdvance();
      await page.waitFor(() => events.some(({ name }) => name === 'cues'));
      finish!('complete');
      await assertCueIsOnTime(language);
    });
  }

  it('carries on if the connection then dies', async () => {
    await start('smooth');
    finish!('cut');
    await assertPlaysAcrossTheJoin();
  });
});
