import assert from 'node:assert/strict';
import type { MediaItem } from '../../../src/core';
import { aPlayer } from '../../../src/test-kit';
import { WHOLE_IMAGES } from './cues';

const FILE = 'https://images.test/film/thumbnails.vtt';
const IMAGES = /\.jpg/;

async function aFilm(cues = WHOLE_IMAGES, item: Partial<MediaItem> = {}, builder = aPlayer()) {
  const rig = builder
    .overNetwork()
    .withItem({ thumbnails: FILE, ...item })
    .playing()
    .build();
  rig.loader.script(/\.vtt/, { body: `WEBVTT\n\n${cues}` });
  await rig.clock.elapse(1);
  const at = async (position: number) => {
    const answer = rig.player.thumbnailAt(position);
    await rig.clock.elapse(0);
    return answer;
  };
  const asked = () => rig.loader.sent(/images\.test/).map(({ url }) => url.replace(/.*\//, ''));
  return { ...rig, at, asked };
}

describe('thumbnails from a WebVTT file', () => {
  it('are tiles or whole images, at URLs relative to the file', async () => {
    const { at } = await aFilm(
      [
        'NOTE made by a packager\r\n',
        'first\r\n00:00.000 --> 00:05.500 align:start\r\na.jpg?x=1&amp;y=2#xywh=160,90,160,90 \r\n',
        '00:00:05,500 --> 00:00:10,000\n../b.jpg#xywh=pixel:0,0,32,18\n',
        '00:10.000 --> 00:20.000\nhttps://other.test/c.jpg\n',
        '00:20.000 --> 00:30.000\nd.jpg#xywh=percent:0,0,50,50\n',
        '00:30.000 --> 00:40.000\n\n00:40.000 --> 00:50.000\ne.jpg#xywh=0,0,0,0',
      ].join('\n'),
    );
    const tile = async (position: number) => {
      const found = await at(position);
      return found && [found.url, found.start, found.end, ...Object.values(found.region ?? {})];
    };
    assert.deepEqual(await tile(1), [
      'https://images.test/film/a.jpg?x=1&y=2',
      0,
      5.5,
      160,
      90,
      160,
      90,
    ]);
    assert.deepEqual(await tile(5.5), ['https://images.test/b.jpg', 5.5, 10, 0, 0, 32, 18]);
    assert.deepEqual(await tile(19), ['https://other.test/c.jpg', 10, 20]);
    for (const none of [25, 35, 45, 55, NaN]) assert.equal(await tile(none), undefined);
  });

  it('are fetched only when asked for, once, with the headers and through the interceptors', async () => {
    const { at, asked, player, loader } = await aFilm(undefined, { headers: { Token: 't' } });
    assert.deepEqual(asked(), []);
    player.intercept({ onRequest: (sent) => ({ ...sent, url: `${sent.url}?${sent.purpose}` }) });
    const [first, second] = [await at(11), await at(19)];
    assert.equal(first!.image, second!.image);
    assert.deepEqual(asked(), ['thumbnails.vtt?thumbnail', '1.jpg?thumbnail']);
    assert.equal(loader.sent(IMAGES)[0].headers.Token, 't');
  });

  it("count from a clip's start, and last to its very end", async () => {
    const { at } = await aFilm(undefined, { clip: { start: 100, end: 200 } });
    const [first, last] = [await at(15), await at(100)];
    assert.deepEqual([first!.url.slice(-6), first!.start, first!.end], ['11.jpg', 10, 20]);
    assert.match(last!.url, /19\.jpg/);
  });

  it('are not used for a live stream', async () => {
    const { at, asked } = await aFilm(undefined, {}, aPlayer().withStream({ window: 60 }));
    assert.deepEqual([await at(5), asked()], [undefined, []]);
  });

  it('warn once of a file that names no images, without its token', async () => {
    const { at, events } = await aFilm('<html>', { thumbnails: `${FILE}?token=secret` });
    assert.deepEqual([await at(1), await at(20)], [undefined, undefined]);
    const [warning, ...more] = events.of('warning');
    assert.deepEqual([warning.code, more], ['THUMBNAILS_FAILED', []]);
    assert.match(warning.message, /^(?!.*secret).*thumbnails\.vtt.* has no WebVTT cues/);
  });

  it('must be named by a URL', async () => {
    const { player } = await aFilm(undefined, { thumbnails: { url: FILE } as never });
    assert.match(player.error!.message, /`thumbnails` must be the URL/);
  });
});

describe('when a thumbnail cannot be had', () => {
  for (const reply of [{ status: 403 }, { status: 503 }, { failure: 'hang' }] as const) {
    it(`playback is none the wiser, after ${JSON.stringify(reply)}`, async () => {
      let resolves = 0;
      const builder = aPlayer().withOptions({ resolve: (item) => (resolves++, item) });
      const { player, loader, clock, events, asked } = await aFilm(undefined, {}, builder);
      loader.script(IMAGES, reply);
      const states = events.states.length;
      const answer = player.thumbnailAt(1);
      await clock.elapse(60);
      assert.deepEqual([await answer, asked()], [undefined, ['thumbnails.vtt', '0.jpg']]);
      assert.deepEqual([events.states.length, events.of('recovery'), resolves], [states, [], 1]);
    });
  }

  it('the failure is reported by name', async () => {
    const { at, loader, events } = await aFilm();
    loader.script(IMAGES, { status: 404 });
    await at(1);
    assert.match(events.of('loadFailed')[0].error.message, /^The thumbnail file at .*0\.jpg .*404/);
  });

  it('it is asked for again only after a while', async () => {
    const { at, loader, clock } = await aFilm();
    loader.script(IMAGES, { status: 404 }, 1);
    assert.deepEqual([await at(1), await at(2)], [undefined, undefined]);
    await clock.elapse(5);
    assert.ok(await at(3));
  });

  it('one that keeps failing is asked for less and less', async () => {
    const { at, loader, clock } = await aFilm();
    loader.script(IMAGES, { status: 404 });
    for (let second = 0; second < 200; second++) await at(1).then(() => clock.elapse(1));
    assert.equal(loader.sent(IMAGES).length, 3);
  });

  it('a slow one leaves the bandwidth estimate alone', async () => {
    const { player, loader, clock } = await aFilm();
    player.pause();
    await clock.elapse(60);
    const { bandwidth } = player.diagnostics();
    loader.script(IMAGES, { bytes: 1e6, delay: 6 });
    const answer = player.thumbnailAt(1);
    await clock.elapse(7);
    assert.deepEqual([!!(await answer), player.diagnostics().bandwidth], [true, bandwidth]);
  });

  it('only the latest two downloads go on, and none outlives the item', async () => {
    const { player, loader, clock, at } = await aFilm();
    await at(0);
    loader.script(IMAGES, { failure: 'hang' });
    const answers = [10, 20, 30, 40].map((position) => player.thumbnailAt(position));
    await clock.elapse(0);
    assert.deepEqual([await answers[0], await answers[1], loader.open], [undefined, undefined, 2]);
    const justAsked = player.thumbnailAt(50);
    player.stop();
    await clock.elapse(0);
    assert.deepEqual([await answers[3], await justAsked, loader.open], [undefined, undefined, 0]);
  });
});

describe('the thumbnails that are kept', () => {
  it('are the latest few megabytes, and their list', async () => {
    const { at, loader, asked } = await aFilm();
    loader.script(IMAGES, { body: new ArrayBuffer(1.5e6) });
    for (const position of [0, 10, 20, 10, 0]) await at(position);
    assert.deepEqual(asked(), ['thumbnails.vtt', '0.jpg', '1.jpg', '2.jpg', '0.jpg']);
  });
});

describe("a stream's own thumbnails", () => {
  it('come from the CDN that playback has moved to', async () => {
    const rig = aPlayer().overNetwork().build();
    const { player, decoder, loader, clock } = rig;
    const load = decoder.load.bind(decoder);
    const tile = { url: 'https://a.test/film/1.jpg', start: 0, end: 10 };
    decoder.load = (source, listener) =>
      load(source, {
        ...listener,
        prepared: (media) =>
          listener.prepared({
            ...media,
            findThumbnail: (_at, fetchIndex) =>
              fetchIndex('https://a.test/film/tiles.m3u8').then(() => tile),
          }),
      });
    loader.script(/a\.test/, { status: 503 });
    player.load({ url: 'https://a.test/film/m.mpd', fallbackUrls: ['https://b.test/copy/m.mpd'] });
    await clock.elapse(5);
    const answer = player.thumbnailAt(1);
    await clock.elapse(0);
    assert.ok(await answer);
    assert.deepEqual(
      loader.sent({ kind: 'other' }).map(({ url }) => url),
      ['https://b.test/copy/tiles.m3u8', 'https://b.test/copy/1.jpg'],
    );
  });
});
