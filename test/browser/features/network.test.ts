import assert from 'node:assert/strict';
import { useOrigin } from '../../support/origin';
import { usePlayerPage } from '../../support/player-page';

for (const format of ['smooth', 'dash'] as const) {
  describe(`the requests of a ${format} stream`, () => {
    const page = usePlayerPage();
    const origin = useOrigin();

    const short = { duration: 2, fragmentDuration: 1, rungs: ['red'] };

    it('all pass through interceptors, and carry each credential only to its server', async () => {
      const title = origin.title({ ...short, subtitles: true, protection: {} });
      await page.open({ player: { cmcd: true } });
      await page.run(() => {
        Object.assign(window, { types: [] });
        player.setPreferences({ subtitles: true });
        player.intercept({
          onRequest: async (request) => {
            const joiner = request.url.includes('?') ? '&' : '?';
            return { ...request, url: `${request.url}${joiner}token=${request.kind}` };
          },
          onResponse: ({ headers }) => void window['types'].push(headers['content-type']),
        });
      });
      const clearkey = { licenseUrl: origin.licenses.clearkey, headers: { 'x-user': 'u' } };
      await page.load({ url: title[format], headers: { 'x-cdn': 'c' }, drm: { clearkey } });
      await page.waitForEvent('cues');
      await page.waitForColour('red');

      for (const kind of ['manifest', 'fragment', 'text', 'license'] as const) {
        const requests = origin.requests({ kind });
        assert.ok(requests.length > 0, `asked for ${kind}`);
        for (const { url, headers } of requests) {
          const query = new URL(url, origin.url).searchParams;
          const isLicense = kind === 'license';
          assert.equal(query.getAll('token').length, 1);
          assert.deepEqual(
            [query.has('CMCD'), 'x-cdn' in headers, 'x-user' in headers],
            [!isLicense, !isLicense, isLicense],
          );
        }
      }
      assert.ok((await page.run(() => window['types'])).includes('video/mp4'));
    });

    it('are not made again for a replay, when there is a cache', async () => {
      const item = { url: origin.title(short)[format] };
      await page.open({ player: { cache: { maxBytes: 5e6 } } });
      await page.load(item);
      await page.waitFor(() => player.progress.buffered > 1.9);
      origin.reset();
      await page.load(item);
      await page.waitForState('playing');
      await page.waitForColour('red');
      assert.deepEqual(
        origin.journal.map(({ url }) => url),
        [],
      );
    });
  });
}
