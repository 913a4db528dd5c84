import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { startOrigin, type Origin } from '../../../src/origin';
import { drawn, drawSubtitles } from '../../support/drawn-subtitles';
import { usePlayerPage } from '../../support/player-page';
import { sharedPath } from '../../support/shared';
import { ROUTES, selectDocument, withSubtitles } from '../../support/subtitle-routes';

const file = (path: string) => ({ body: readFileSync(sharedPath('cases', path)) });
const arabic = (head: string) => ({
  body: Buffer.concat([Buffer.from(head), Buffer.from('e3d1cdc8c7', 'hex')]),
  language: 'ar',
});
const BLACK_ON_WHITE = `<tt xmlns="http://www.w3.org/ns/ttml" xmlns:tts="http://www.w3.org/ns/ttml#styling"
  xmlns:ebutts="urn:ebu:tt:style"><body><div><p begin="0s" end="5s">
  <span tts:color="black" tts:backgroundColor="white">Readable</span></p></div></body></tt>`;

describe('subtitles that other players have had faults with', () => {
  const page = usePlayerPage();
  let origin: Origin;
  before(
    async () => (origin = await startOrigin({ folders: { '/corpus/': sharedPath('corpus') } })),
  );
  after(() => origin.close());

  const find = (words: string) => page.waitFor(drawn, { args: [words], message: words });
  const cues = async () => (await page.events('cues')).at(-1)!;

  it('are drawn from CEA-608 inside the video', async () => {
    await page.open();
    await drawSubtitles(page);
    await page.run(() => player.setPreferences({ subtitles: true }));
    await page.load({ url: `${origin.url}/corpus/dash/cea608/manifest.mpd` });
    await page.run(() => void player.on('cues', (shown) => shown.length && player.pause()));
    const text = await page.waitFor(() => document.querySelector('p')?.innerText);
    const { backgroundColor, left, right } = await find(text.split('\n')[0]);
    assert.deepEqual([backgroundColor, left > 20 && right < 460], ['rgb(0, 0, 0)', true]);
  });

  for (const route of ROUTES) {
    it(`are right when they come ${route === 'side-loaded' ? route : `by ${route}`}`, async () => {
      const ttml = [
        file('ttml-prefix/prefixed.ttml'),
        file('ttml-image/image.ttml'),
        file('caption-rows/rows.ttml'),
        { body: BLACK_ON_WHITE },
      ];
      const webVtt = [
        file('rtl-subtitles/hebrew.vtt'),
        file('vtt-settings/settings.vtt'),
        arabic(
          route === 'side-loaded'
            ? '1\n00:00:00,200 --> 00:00:05,000\n'
            : 'WEBVTT\n\n00:00.200 --> 00:05.000\n',
        ),
      ];
      const documents = route === 'Smooth' ? ttml : [...ttml, ...webVtt];
      const { item, zero } = withSubtitles(origin, route, documents, { rungs: ['red'] });
      await page.open();
      await drawSubtitles(page);
      await page.load({ ...item, playWhenReady: false, startPosition: zero + 1 });
      await page.waitForState('paused');

      await page.run(selectDocument, 0);
      assert.ok((await find('Guten')).top < (await find('Abend')).top);
      assert.equal((await cues())[0].text, 'Guten\nAbend');

      await page.run(selectDocument, 1);
      const image = await page.waitFor(() => {
        const [one] = Array.from(document.images);
        return one?.naturalWidth && [one.width, one.height, one.getBoundingClientRect().top];
      });
      assert.deepEqual(image, [384, 27, 216]);

      await page.run(selectDocument, 2);
      assert.ok((await find('Upper row')).bottom <= (await find('Lower row')).top);

      await page.run(selectDocument, 3);
      const { color, backgroundColor } = await find('Readable');
      assert.deepEqual([color, backgroundColor], ['rgb(0, 0, 0)', 'rgb(255, 255, 255)']);

      if (route !== 'Smooth') {
        await page.run(selectDocument, 4);
        assert.ok((await find('ראשון')).left > (await find('שני')).left);
        await page.run(selectDocument, 5);
        await find('tenth');
        assert.deepEqual(
          (await cues()).map(({ position }) => position!.x),
          [0, 1, 0.75, 0.1],
        );
        await page.run(selectDocument, 6);
        await find('مرحبا');
      }
      assert.deepEqual(await page.events('warning'), []);
    });
  }
});
