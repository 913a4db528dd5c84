// Walks the built demo through every screen, and saves each in docs/images. `npm run screenshots`
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import catalogue from '../static/catalogue.json';
import type { Origin } from '../src/origin';
import { startOrigin } from '../src/origin';
import { launchBrowser, tizen, Tv } from '../src/lab';
import { App } from '../src/lab/pages';

const ROOT = join(__dirname, '..');
const FOLDER = process.argv[2] ?? join(ROOT, 'docs/images');
const SIZE = { width: 1920, height: 1080 };
const JPEG_QUALITY = 80;

/** Runs in the page: a viewer who is part-way through three programmes. */
function withHistory(): void {
  const points = [
    { id: 'high-passes', position: 754, duration: 1800 },
    { id: 'outer-worlds', position: 1310, duration: 1800 },
    { id: 'night-shift', position: 312, duration: 1800 },
    { id: 'sea-of-sand', position: 980, duration: 1800 },
    { id: 'last-lighthouse', position: 600, duration: 1800 },
  ];
  localStorage.setItem('smp-tv.resume', JSON.stringify({ version: 1, points }));
}

/** Runs in the page. The demo streams are test cards, so a programme's artwork stands in for them. */
function showStill(id: string): void {
  const video = document.querySelector('video') as HTMLVideoElement;
  video.style.objectPosition = '0 200vh';
  video.style.background = `url(static/artwork/${id}-large.jpg) center/cover`;
}

/** The demo's catalogue, with a line of narration in place of the test card's numbered subtitles. */
function narratedCatalogue(origin: Origin): string {
  const line = 'By October, the last road is under two metres of snow.';
  origin.route('/narration.vtt', () => ({ body: `WEBVTT\n\n00:00.000 --> 30:00.000\n${line}\n` }));
  const narrated = structuredClone(catalogue);
  Object.assign(narrated.rows[0]?.items[0] ?? {}, {
    url: origin.title({ duration: 1800, audio: ['en', 'fr', 'en-ad'] }).smooth,
    subtitles: ['en', 'cy', 'fr'].map((language) => ({ url: '/narration.vtt', language })),
  });
  origin.route('/static/narrated.json', () => ({ body: JSON.stringify(narrated) }));
  return 'static/narrated.json';
}

async function save(app: App, name: string): Promise<void> {
  await app.waitUntilStill();
  const canvas = createCanvas(SIZE.width, SIZE.height);
  canvas.getContext('2d').drawImage(await loadImage(await app.tv.screenshot()), 0, 0);
  writeFileSync(join(FOLDER, `${name}.jpg`), canvas.encodeSync('jpeg', JPEG_QUALITY));
}

async function main(): Promise<void> {
  const origin = await startOrigin({ folders: { '/': join(ROOT, 'dist/app') } });
  const local = await launchBrowser();
  const tv = new Tv(local.browser, { profile: tizen() });
  const app = new App(tv);
  mkdirSync(FOLDER, { recursive: true });
  try {
    await app.launch(`${origin.url}/index.html`, {
      settings: { catalogue: narratedCatalogue(origin) },
      size: SIZE,
      before: [withHistory],
    });
    await app.home.focus();
    await save(app, 'home');
    await tv.remote.press('ok');
    await save(app, 'resume');

    await tv.remote.press('ok');
    await app.player.waitForPlayback();
    await tv.run(showStill, 'high-passes');
    await app.player.press('Audio and subtitles');
    await app.player.choose('Subtitles', 'English');
    await app.waitForText(/October/);
    await save(app, 'menu');
    await tv.remote.press('back');
    await app.player.press('Pause');
    await save(app, 'player');

    await tv.system?.deepLink('lantern-sport');
    await app.player.waitForPlayback('lantern-sport');
    await tv.run(showStill, 'lantern-sport');
    await tv.remote.press('captions', 'left', 'left', 'left', 'left', 'ok');
    await app.waitForText('Go live');
    await tv.remote.press('down', 'right', 'right', 'right');
    await save(app, 'live');
    await tv.remote.press('info', 'up');
    await save(app, 'diagnostics');
    await tv.remote.press('info');

    await tv.system?.deepLink('first-light');
    await app.player.waitForPlayback('first-light');
    await tv.run(showStill, 'first-light');
    await tv.remote.press('right', 'right', 'right', 'right', 'right', 'ok');
    await app.waitForText('Play now');
    await save(app, 'next-up');

    origin.faults.add({ match: { kind: 'manifest' }, status: 404 });
    await tv.system?.deepLink('northern-light');
    await app.dialog.read();
    await save(app, 'error');
  } finally {
    await local.close();
    await origin.close();
  }
}

void main();
