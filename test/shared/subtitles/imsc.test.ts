import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createCanvas, loadImage, type Image } from '@napi-rs/canvas';
import { devtools } from '../../../src/lab/devtools';
import { startOrigin, type Origin } from '../../../src/origin';
import { usePlayerPage } from '../../support/player-page';
import { withSubtitles, type Route } from '../../support/subtitle-routes';
import { imscSuite } from './imsc-suite';
import { FRAME, GREY, STRAY_ALLOWED, strayShare } from './likeness';

const DURATION = 70;
const TRACKS_AT_ONCE = 70;
const GRID = { across: 6, down: 6 };
const SAVED = 'reports/imsc';

describe('W3C’s IMSC 1 tests', function () {
  this.timeout(120000);
  const page = usePlayerPage();
  let suite: ReturnType<typeof imscSuite>;
  let origin: Origin;
  before(async () => {
    suite = imscSuite();
    origin = await startOrigin();
  });
  after(() => origin.close());

  /** For each file, the cues at each of its times, and what was wrong. */
  async function play(route: Route) {
    const results = [];
    for (let first = 0; first < suite.length; first += TRACKS_AT_ONCE) {
      const files = suite.slice(first, first + TRACKS_AT_ONCE);
      const { item, zero } = withSubtitles(origin, route, files, { duration: DURATION });
      await page.open({ player: keepingAll });
      await page.load({ ...item, playWhenReady: false });
      await page.waitForState('paused');
      await page.waitFor(() => player.progress.buffered > player.progress.duration - 0.1);
      for (const [index, { name, frames }] of files.entries()) {
        results.push({ name, ...(await page.run(visitTimes, index, frames, zero)) });
      }
      assert.deepEqual(await page.events('warning'), []);
    }
    return results;
  }

  function assertShare(failed: string[], least: number, what: string) {
    console.log(`\n  ${what}: ${suite.length - failed.length} of ${suite.length}`, ...failed);
    assert.ok(1 - failed.length / suite.length >= least, failed.join('\n'));
  }

  let sideLoaded: Awaited<ReturnType<typeof play>>;

  for (const route of ['side-loaded', 'DASH', 'Smooth'] as const) {
    it(`show the right words at the right times, ${route}`, async () => {
      const results = await play(route);
      if (route === 'side-loaded') sideLoaded = results;
      const failed = results
        .filter(({ fault }) => fault)
        .map(({ name, fault }) => `${name} ${fault}`);
      assertShare(failed, 0.98, `Right words, ${route}`);
    });
  }

  async function framesToDraw() {
    sideLoaded ??= await play('side-loaded');
    return suite.flatMap(({ name, frames }, file) =>
      frames.map(({ png, time }, index) => ({
        name,
        png,
        time,
        cues: sideLoaded[file].cues[index],
      })),
    );
  }

  /** Draws many at once, each in a display of its own, and gives how far each is from its reference. */
  async function compare(
    frames: { name: string; png: string; time: number; cues }[],
    style = {},
    shift = 0,
  ) {
    await page.open({ player: false });
    const size = { width: GRID.across * FRAME.width, height: GRID.down * FRAME.height };
    await devtools(page.tv.browser, 'Emulation.setDeviceMetricsOverride', {
      ...size,
      deviceScaleFactor: 1,
      mobile: false,
    });
    const shares: number[] = [];
    for (let first = 0; first < frames.length; first += GRID.across * GRID.down) {
      const batch = frames.slice(first, first + GRID.across * GRID.down);
      await page.run(
        drawSideBySide,
        batch.map(({ cues }) => cues),
        { ...FRAME, grey: GREY, style, shift },
      );
      const sheet = await loadImage(await page.tv.screenshot());
      for (const [index, { name, time, png }] of batch.entries()) {
        const ours = cut(sheet, index % GRID.across, Math.floor(index / GRID.across));
        shares.push(strayShare(ours.pixels, cut(await loadImage(png), 0, 0).pixels));
        if (process.env.SMP_SAVE_FRAMES && !shift && !Object.keys(style).length) {
          mkdirSync(SAVED, { recursive: true });
          writeFileSync(`${SAVED}/${name}-${time}.png`, ours.canvas.toBuffer('image/png'));
        }
      }
    }
    return shares;
  }

  it('look like the reference renderings, at every one of their times', async () => {
    const frames = await framesToDraw();
    const shares = await compare(frames);
    const failed = new Map<string, string>();
    frames.forEach(({ name, time }, index) => {
      if (shares[index] > STRAY_ALLOWED)
        failed.set(name, `${name}@${time}:${shares[index].toFixed(2)}`);
    });
    assertShare([...failed.values()], 0.9, 'Like the reference');
  });

  it('do not look like them in a wrong place, colour or size', async () => {
    const worded = (await framesToDraw()).filter(({ cues }) => cues.some(({ text }) => text));
    const sample = worded.filter((_, index) => index % 24 === 0);
    for (const [fault, style, shift] of [
      ['5% too low', {}, 0.05],
      ['in another colour', { color: '#ff80ff' }, 0],
      ['a quarter too large', { size: 'large' }, 0],
    ] as const) {
      const shares = await compare(sample, style, shift);
      const passed = sample.filter((_, index) => shares[index] <= STRAY_ALLOWED);
      assert.deepEqual(
        passed.map(({ name }) => name),
        [],
        fault,
      );
    }
  });
});

/** Runs in the page. With the whole item buffered, a seek costs no request. */
function keepingAll() {
  return { loadControl: SMP.defaultLoadControl({ maxBuffer: 99, backBuffer: 99 }) };
}

function cut(image: Image, column: number, row: number) {
  const canvas = createCanvas(FRAME.width, FRAME.height);
  const context = canvas.getContext('2d');
  context.fillStyle = `rgb(${GREY},${GREY},${GREY})`;
  context.fillRect(0, 0, FRAME.width, FRAME.height);
  context.drawImage(image, -column * FRAME.width, -row * FRAME.height);
  return { canvas, pixels: context.getImageData(0, 0, FRAME.width, FRAME.height).data };
}

/** Runs in the page. Looks 30 ms after each time, and 30 ms before the next. */
async function visitTimes(index: number, frames: { time: number; words: string }[], zero: number) {
  const latest = () => events.findLast(({ name }) => name === 'cues')?.event ?? [];
  const words = () =>
    latest()
      .map(({ text, image }) => (image ? '(image)' : text))
      .join(' ')
      .replace(/\s+/g, ' ')
      .trim();
  const until = async (condition: () => boolean) => {
    const deadline = performance.now() + 3000;
    while (!condition() && performance.now() < deadline)
      await new Promise((wake) => setTimeout(wake));
  };
  let fault: string | undefined;
  const look = async (time: number, wanted: string) => {
    if (fault) return;
    const sought = new Promise((done) => video.addEventListener('seeking', done, { once: true }));
    player.seekTo(zero + time);
    await sought;
    await until(() => words() === wanted);
    if (words() !== wanted)
      fault = `at ${time} s (${video.currentTime}): "${words()}", not "${wanted}"`;
  };

  player.selectText(undefined);
  await until(() => latest().length === 0);
  player.selectText(player.tracks.text[index].id);
  // Nothing shows before a document has been read, which must not pass for a right answer.
  const worded = frames.find((frame) => frame.words);
  if (worded) await look(worded.time + 0.04, worded.words);
  const cues = [];
  for (const [at, frame] of frames.entries()) {
    await look(frame.time + 0.03, frame.words);
    cues.push(latest());
    if (frames[at + 1]) await look(frames[at + 1].time - 0.03, frame.words);
  }
  return { fault, cues };
}

/** Runs in the page. */
async function drawSideBySide(frames, { width, height, grey, style, shift }) {
  for (const display of window.displays ?? []) display.release();
  document.body.innerHTML = '';
  window.displays = frames.map((cues) => {
    const cell = document.body.appendChild(document.createElement('div'));
    const picture = cell.appendChild(document.createElement('div'));
    const size = `width:${width}px;height:${height}px`;
    cell.style.cssText = `${size};float:left;position:relative;overflow:hidden;background:rgb(${grey},${grey},${grey})`;
    picture.style.cssText = `${size};position:relative;top:${shift * height}px`;
    const display = SMP.createSubtitleDisplay(picture);
    display.configure({ style });
    display.show(cues);
    return display;
  });
  await Promise.all(Array.from(document.images, (image) => image.decode()));
}
