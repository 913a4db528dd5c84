// Draws the demo's artwork, logo, app icons and store art. Run it with `npm run artwork`.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createCanvas, GlobalFonts } from '@napi-rs/canvas';
import settings from '../settings.json';
import { Brushes, W } from './artwork/brushes';
import type { Scene } from './artwork/scenes';
import { dusk, SCENES, seedOf } from './artwork/scenes';
import { lantern } from './artwork/subjects';

const ROOT = join(__dirname, '..');
const JPEG_QUALITY = 80;
const { name, colors } = settings.appSettings.theme;

GlobalFonts.registerFromPath(join(ROOT, 'static/fonts/figtree-latin-700-normal.woff2'), 'Figtree');

/** A scene is `W` wide, whatever the size of the file. */
function draw(path: string, [width, height]: [number, number], scene: Scene, seed = 1): void {
  const full = createCanvas(Math.max(W, width), Math.round((Math.max(W, width) * height) / width));
  const context = full.getContext('2d');
  context.scale(full.width / W, full.width / W);
  scene(new Brushes(context, seed));

  const canvas = createCanvas(width, height);
  Object.assign(canvas.getContext('2d'), { imageSmoothingQuality: 'high' }).drawImage(
    full,
    0,
    0,
    width,
    height,
  );
  const file = join(ROOT, path);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(
    file,
    path.endsWith('.png') ? canvas.encodeSync('png') : canvas.encodeSync('jpeg', JPEG_QUALITY),
  );
}

function wordmark(b: Brushes, y: number, size: number): void {
  Object.assign(b.context, {
    font: `700 ${size}px Figtree`,
    textAlign: 'center',
    fillStyle: colors.text,
  });
  b.context.fillText(name, W / 2, y);
}

const icon: Scene = (b) => {
  b.box(0, 0, W, W, colors.surface);
  lantern(b, [W / 2, W / 2], W * 0.7);
};

const namedIcon: Scene = (b) => {
  b.box(0, 0, W, W, colors.surface);
  lantern(b, [W / 2, 410], 480);
  wordmark(b, 890, 190);
};

const logo: Scene = (b) => {
  lantern(b, [W / 2, 290], 190);
  wordmark(b, 490, 84);
};

Object.entries(SCENES).forEach(([id, scene]) => {
  draw(`static/artwork/${id}.jpg`, [480, 270], scene, seedOf(id));
  draw(`static/artwork/${id}-large.jpg`, [1280, 720], scene, seedOf(id));
});
draw('static/logo.png', [112, 112], (b) => lantern(b, [W / 2, W / 2], W));
draw('tizen/icon.png', [512, 423], namedIcon);
draw('webos/icon.png', [80, 80], icon);
draw('webos/largeIcon.png', [130, 130], icon);
draw('webos/splash.png', [1920, 1080], (b) => {
  b.box(0, 0, W, W, colors.surface);
  logo(b);
});
draw('docs/store-art/samsung-logo.png', [1920, 1080], logo);
draw('docs/store-art/samsung-background.jpg', [1920, 1080], dusk);
draw('docs/store-art/lg-icon.png', [400, 400], icon);
