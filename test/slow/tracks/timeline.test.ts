import assert from 'node:assert/strict';
import { PNG } from 'pngjs';
import type { Channel } from '../../../src/origin';
import { until } from '../../../src/lab/until';
import { useApp } from '../../support/app';
import { sharedTv } from '../../support/browser';
import { useOrigin } from '../../support/origin';
import { colourName, rgbAt, type Rgb } from '../../support/picture';
import { usePlayerPage } from '../../support/player-page';

/** Along each row. The video is none of these. */
const TILES: Record<string, Rgb> = {
  yellow: [240, 240, 0],
  cyan: [0, 220, 240],
  magenta: [240, 0, 240],
  violet: [140, 0, 240],
};

/** Two tiles by two. */
function sprite() {
  const [width, height] = [640, 360];
  const png = new PNG({ width, height });
  const colours = Object.values(TILES);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++)
      png.data.set([...colours[2 * +(y >= 180) + +(x >= 320)], 255], 4 * (y * width + x));
  }
  return PNG.sync.write(png);
}

const textOf = async (url: string) => (await fetch(url)).text();

describe('a live channel', () => {
  const page = usePlayerPage();
  // Ten minutes out, so that no time which comes from the TV's own clock can pass.
  const now = () => Date.now() - 600_000;
  const origin = useOrigin(() => ({ now }));
  let channel: Channel;
  let startedAt: number;

  const DASH_IMAGES = `<AdaptationSet contentType="image" mimeType="image/png">
    <SegmentTemplate media="/images/$Number$.png" duration="8" startNumber="0"/>
    <Representation id="tiles" bandwidth="900" width="640" height="360">
      <EssentialProperty schemeIdUri="http://dashif.org/thumbnail_tile" value="2x2"/>
    </Representation></AdaptationSet>`;
  const dateTag = (seconds: number) =>
    `#EXT-X-PROGRAM-DATE-TIME:${new Date(startedAt + seconds * 1000).toISOString()}`;

  /** The origin's own channel, with dates and with a sprite for each 8 s since it began. */
  before(async () => {
    channel = origin.channel({ name: 'live', rungs: ['red'], age: 100 });
    startedAt = Date.parse(/availabilityStartTime="(.*?)"/.exec(await textOf(channel.dash))![1]);
    const folder = new URL('.', channel.dash).href;
    const edit = (name: string, change: (text: string) => string) =>
      origin.route(`/streams/live/full-${name}`, async () => ({
        body: change(await textOf(folder + name)),
      }));
    edit('dash.mpd', (text) => text.replace('</Period>', `${DASH_IMAGES}$&`));
    edit('hls.m3u8', (text) =>
      text
        .replace(/hls-/g, 'full-hls-')
        .concat('#EXT-X-IMAGE-STREAM-INF:BANDWIDTH=900,RESOLUTION=320x180,URI="/images.m3u8"\n'),
    );
    for (const track of ['red', 'en']) {
      edit(`hls-${track}.m3u8`, (text) =>
        text.replace('#EXTINF', `${dateTag(2 * Number(/SEQUENCE:(\d+)/.exec(text)![1]))}\n$&`),
      );
    }
    origin.route('/images.m3u8', () => {
      const lines = ['#EXTM3U', dateTag(16)];
      for (let n = 2; n * 8 < channel.edge(); n++)
        lines.push(
          '#EXTINF:8,',
          '#EXT-X-TILES:RESOLUTION=320x180,LAYOUT=2x2,DURATION=2',
          `images/${n}.png`,
        );
      return { body: lines.join('\n') };
    });
    origin.route('/images/', () => ({ body: sprite() }));
  });

  for (const format of ['smooth', 'dash', 'hls'] as const) {
    it(`tells the time of day in ${format}${format === 'smooth' ? '' : ', and has thumbnails'}`, async () => {
      await page.open();
      await page.load({ url: channel[format].replace(/(dash|hls)\./, 'full-$&') });
      await page.waitForState('playing');
      await page.run(() => player.pause());

      // Only the origin knows which of its fragments a position is in.
      const [started] = (await page.events('loadStarted')).filter(
        ({ kind, trackType, time }) => kind === 'fragment' && trackType === 'video' && time,
      );
      const served = origin.requests(({ path }) => started.url.includes(path) && path !== '/')[0];
      const wentOut = startedAt + served.position! * 1000;
      const { position, wallClock } = await page.run(() => player.progress);
      const told = wallClock! + (started.time!.start - position) * 1000;
      assert.ok(Math.abs(told - wentOut) < 200, `${told - wentOut} ms out`);

      if (format === 'smooth') return;
      const tile = served.position! / 2 - 3;
      const found = await page.run(
        (at) => player.thumbnailAt(at).then((one) => [one?.url, one?.region?.x, one?.region?.y]),
        started.time!.start - 5,
      );
      assert.deepEqual(found, [
        `${origin.url}/images/${Math.floor(tile / 4)}.png`,
        320 * (tile % 2),
        180 * (Math.floor(tile / 2) % 2),
      ]);
      // A live list must not come from the browser's cache.
      const lists = origin.requests({ path: /images\.m3u8/ });
      assert.deepEqual(
        lists.map(({ headers }) => 'cache-control' in headers),
        format === 'hls' ? [true] : [],
      );
    });
  }
});

describe('scrubbing through a Smooth title in the app', () => {
  const rig = useApp(() => sharedTv());
  const CUES = [
    'a.png#xywh=0,0',
    'a.png#xywh=320,0',
    'a.png#xywh=0,180',
    'broken.png#xywh=0,0',
    'huge.png#xywh=0,0',
    'a.png#xywh=320,180',
  ]
    .map((image, n) => `00:${n}0.000 --> 00:${n}9.999\n${image},320,180`)
    .join('\n\n');

  it('draws the right tile, nothing for a bad image, and keeps no old ones', async () => {
    const { origin } = rig;
    const huge = new PNG({ width: 4100, height: 4100 });
    huge.data.fill(255);
    origin.route('/film.vtt', () => ({ body: `WEBVTT\n\n${CUES}` }));
    origin.route('/a.png', () => ({ body: sprite() }));
    origin.route('/broken.png', () => ({ body: 'Not an image' }));
    origin.route('/huge.png', () => ({
      body: PNG.sync.write(huge, { filterType: 0, colorType: 6 }),
    }));
    const { smooth: url } = origin.title({ rungs: ['green'] });
    const items = [{ id: 'film', title: 'A film', url, thumbnails: '/film.vtt' }];
    const { app, tv, remote } = await rig.launch({
      settings: { catalogue: { rows: [{ title: 'Films', items }] } },
      size: { width: 960, height: 540 },
      before: [holdTheScrub],
    });
    await remote.press('ok');
    await app.player.waitForPlayback('film');
    await tv.run(() => {
      smpTestHooks.player()!.pause();
      smpTestHooks.player()!.seekTo(5);
    });

    await remote.press('up');

    async function scrubOn(image: string, wanted: string) {
      await remote.press('right');
      const at = await tv.waitFor(
        (name) => {
          const { thumbnail, timeline } = smpTestHooks.model().playback!.controls!;
          return thumbnail?.url.endsWith(name) && timeline.scrub!.at;
        },
        { args: [image] },
      );
      await app.waitUntilStill();
      const point = { x: (96 + 1728 * Number(at)) / 1920, y: 0.6 };
      let seen: string;
      await until(async () => (seen = colourName(rgbAt(await tv.screenshot(), point))) === wanted, {
        explain: () => `${wanted} over the timeline, not ${seen}`,
      });
    }

    await scrubOn('a.png', 'cyan');
    await scrubOn('a.png', 'magenta');
    await scrubOn('broken.png', 'green');
    await scrubOn('huge.png', 'green');
    await scrubOn('a.png', 'violet');
    await remote.press('back');
    await app.waitForNoText('0:55');
    await scrubOn('a.png', 'cyan');
    const { ids } = await tv.run(() => smpTestHooks.textures());
    assert.equal(ids.filter((id) => id?.startsWith('tile ')).length, 1);
    assert.equal(origin.requests({ path: /a\.png/ }).length, 1);

    await remote.press('ok');
    await app.player.waitFor('the seek', ({ position }) => Math.round(position) === 15);
  });
});

/** Runs in the page. A scrub becomes a seek after 0.8 s, which a screenshot may outlast. */
function holdTheScrub() {
  const original = window.setTimeout;
  Object.assign(window, {
    setTimeout: (work: () => void, delay?: number) => (delay === 800 ? 0 : original(work, delay)),
  });
}
