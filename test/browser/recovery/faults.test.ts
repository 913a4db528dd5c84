import assert from 'node:assert/strict';
import type { Origin } from '../../../src/origin';
import { useOrigin } from '../../support/origin';
import { usePlayerPage } from '../../support/player-page';

const topRung = () => ({ trackSelection: { select: ({ rungs }) => rungs[rungs.length - 1] } });
const shortBuffer = () => ({ loadControl: SMP.defaultLoadControl({ maxBuffer: 2 }) });

for (const format of ['smooth', 'dash'] as const) {
  describe(`${format} on demand, when things go wrong`, () => {
    const page = usePlayerPage();
    const origin = useOrigin();
    let backup: Origin;
    before(async () => (backup = await origin.mirror()));

    const title = (options = {}) =>
      origin.title({ duration: 60, fragmentDuration: 1, rungs: ['red'], ...options })[format];
    const mirrored = (url: string) => ({
      url,
      fallbackUrls: [url.replace(origin.url, backup.url)],
    });
    const playsPast = (position: number) =>
      page.waitFor((at) => player.state === 'playing' && video.currentTime > at, {
        args: [position],
      });
    const remedies = async () => (await page.events('recovery')).map(({ action }) => action);

    it('keeps its place through an outage, and resumes unaided', async () => {
      await page.open({ player: shortBuffer });
      await page.load({ url: title() });
      await page.waitForState('playing');
      origin.faults.outage(true);
      await page.waitFor(() => player.reason === 'network');
      const place = await page.run(() => video.currentTime);
      origin.faults.outage(false);
      await playsPast(place + 0.3);
      assert.deepEqual([await page.events('discontinuity'), await remedies()], [[], []]);
    });

    for (const status of [404, 500]) {
      it(`plays the next rung down when the top one answers ${status}`, async () => {
        origin.faults.add({
          match: ({ rung, position }) => rung === 'green' && position! > 0,
          status,
        });
        await page.open({ player: topRung });
        await page.load({ url: title({ rungs: ['red', 'green'] }) });
        await page.waitForColour('red');
        assert.deepEqual(await remedies(), ['exclude-rung']);
        assert.equal((await page.events('decoderReady')).length, 1);
      });
    }

    it('starts although the first rung chosen is dead altogether', async () => {
      origin.faults.add({ match: { rung: 'green' }, status: 404 });
      await page.open({ player: topRung });
      await page.load({ url: title({ rungs: ['red', 'green'] }) });
      await page.waitForColour('red');
    });

    it('starts from the second CDN when the first is dead', async () => {
      origin.faults.outage(true);
      await page.open();
      await page.load(mirrored(title()));
      await page.waitForColour('red');
      assert.deepEqual(await remedies(), ['exclude-location']);
    });

    it('moves to the second CDN midway, keeping its buffer', async () => {
      origin.faults.add({ match: ({ position }) => position! >= 2, effect: 'reset' });
      await page.open();
      await page.load(mirrored(title()));
      await page.waitFor(() => player.progress.buffered > 10);
      await page.waitForAdvance();
      const fromBackup = backup.requests({ kind: 'fragment', track: 'video' });
      assert.ok(fromBackup[0].position! >= 1, 'fetches nothing again');
      assert.equal((await page.events('decoderReady')).length, 1);
    });

    const damages = [
      ['truncate', 1],
      ['shorten', Infinity],
      ['corrupt', Infinity],
    ] as const;
    for (const [effect, times] of damages) {
      it(`plays on past a fragment that is damaged (${effect})`, async () => {
        origin.faults.add({ match: { track: 'video', position: 1 }, effect, times });
        await page.open();
        await page.load({ url: title() });
        await playsPast(2.2);
        assert.equal(await page.colour(), 'red');
      });
    }

    it('names the URL and the status of a manifest that is 404 everywhere', async () => {
      const item = mirrored(title());
      for (const server of [origin, backup]) server.faults.add({ match: {}, status: 404 });
      const player = () => ({ loadErrorHandling: SMP.defaultLoadErrorHandling({ retries: 2 }) });
      await page.open({ player });
      await page.load(item);
      const { code, status, url, message } = await page.waitForEvent('error');
      assert.deepEqual([code, status], ['HTTP_STATUS', 404]);
      assert.ok([item.url, ...item.fallbackUrls].includes(url!) && message.includes(url!));
      assert.equal(origin.journal.length + backup.journal.length, 3, 'Shaka adds no retries');
    });

    // https://github.com/shaka-project/shaka-player/issues/3344
    it('gets a frozen clock going where only a seek will do', async () => {
      await page.open();
      await page.load({ url: title() });
      await page.waitForAdvance();
      await page.run(() => {
        const { get, set } = Object.getOwnPropertyDescriptor(
          HTMLMediaElement.prototype,
          'currentTime',
        )!;
        const frozenAt = get!.call(video);
        Object.defineProperty(video, 'currentTime', {
          configurable: true,
          get: () => frozenAt,
          set(time) {
            // Like those sets, it ignores a seek too small to leave the frame.
            if (time - frozenAt > 0.05) Reflect.deleteProperty(video, 'currentTime');
            set!.call(video, time);
          },
        });
      });
      await page.waitForAdvance();
      assert.equal(await page.run(() => player.state), 'playing');
    });
  });
}
