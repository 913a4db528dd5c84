// `npm run screenshots` renews the manual's pictures. With `-- all`, or names such as `720-ar-awkward`,
// it saves every screen in reports/screenshots instead.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { Api } from '../src/demo/api';
import { connect } from '../src/demo/connection';
import mockBackEnd from '../src/demo/mock-back-end';
import { App, launchBrowser, tizen, Tv } from '../src/lab';
import { startOrigin } from '../src/origin';
import { browse, watch } from './screenshots/tour';

const ROOT = join(__dirname, '..');
const JPEG_QUALITY = 80;
const VARIANTS = ['1080', '720'].flatMap((height) =>
  ['en', 'ar', 'de'].flatMap((language) => [
    `${height}-${language}`,
    `${height}-${language}-awkward`,
  ]),
);
const IN_THE_MANUAL = (
  'home series search guide sign-in settings resume player scrub menu live channels next-up ' +
  'error diagnostics'
).split(' ');
const HISTORY = {
  'forest-year-1-1': 600,
  'first-light': 40,
  'outer-worlds-1-3': 1310,
  'winter-wood': 12,
  'high-passes': 748,
};

/** Runs in the page. */
function asViewer(): void {
  localStorage.clear();
  localStorage.setItem('lantern.device', 'viewer');
}

/** Runs in the page: the back end's words grow long, and it has no artwork. */
function withAwkwardContent(): void {
  const alter = (name: string, value: unknown): unknown => {
    if (/^(image|backdrop)$/.test(name)) return undefined;
    const isWords = /^(title|description|details)$/.test(name) && typeof value === 'string';
    return isWords ? Array(5).fill(value).join(' ') : value;
  };
  Response.prototype.json = function (this: Response) {
    return this.text().then((text) => JSON.parse(text, alter));
  };
}

function wordsIn(language: string): Record<string, string> {
  const paths = ['src/ui/config/strings.json', `static/languages/${language}.json`];
  return Object.assign(
    {},
    ...paths.map((path) => JSON.parse(readFileSync(join(ROOT, path), 'utf8'))),
  );
}

async function take(tv: Tv, variant: string, pathOf: (screen: string) => string | false) {
  const [height, language = 'en', isAwkward] = variant.split('-');
  const size = { width: (Number(height) * 16) / 9, height: Number(height) };
  const origin = await startOrigin({ folders: { '/': join(ROOT, 'dist/demo') } });
  const app = new App(tv);

  async function save(screen: string): Promise<void> {
    const path = pathOf(screen);
    if (!path) return;
    await app.waitUntilStill();
    const canvas = createCanvas(size.width, size.height);
    canvas.getContext('2d').drawImage(await loadImage(await tv.screenshot()), 0, 0);
    mkdirSync(dirname(join(ROOT, path)), { recursive: true });
    writeFileSync(join(ROOT, path), canvas.encodeSync('jpeg', JPEG_QUALITY));
  }

  try {
    mockBackEnd(origin, { channels: 12 });
    const api = new Api(connect(origin.url, 'viewer'));
    for (const [id, position] of Object.entries(HISTORY)) {
      await api.savePosition({ id, position, duration: position < 60 ? 60 : 1800 });
    }
    const before = isAwkward ? [asViewer, withAwkwardContent] : [asViewer];
    await app.launch(`${origin.url}/index.html`, { settings: { language }, size, before });
    const tour = {
      app,
      origin,
      save,
      words: wordsIn(language),
      letter: language === 'ar' ? 'ل' : 's',
    };
    await browse(tour);
    await watch(tour);
  } finally {
    await tv.open('about:blank');
    await origin.close();
  }
}

async function main(names: string[]): Promise<void> {
  const unknown = names.find((name) => name !== 'all' && !VARIANTS.includes(name));
  if (unknown) throw new Error(`Unknown variant "${unknown}": use all, ${VARIANTS.join(', ')}.`);
  const local = await launchBrowser();
  const tv = new Tv(local.browser, { profile: tizen() });
  try {
    for (const variant of names.includes('all') ? VARIANTS : names) {
      await take(tv, variant, (screen) => `reports/screenshots/${variant}/${screen}.jpg`);
    }
    if (names.length) return;
    await take(
      tv,
      '720-en',
      (screen) => IN_THE_MANUAL.includes(screen) && `docs/images/${screen}.jpg`,
    );
    await take(tv, '720-ar', (screen) => screen === 'guide' && 'docs/images/guide-arabic.jpg');
  } finally {
    await local.close();
  }
}

void main(process.argv.slice(2));
