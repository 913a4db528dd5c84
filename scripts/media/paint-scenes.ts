/** Sets the demo's artwork in slow motion. Each scene ends where it began, so that it loops. */
import { join } from 'node:path';
import { type Canvas, createCanvas, GlobalFonts, type SKRSContext2D } from '@napi-rs/canvas';
import { FRAME_RATE } from '../../src/origin/media/ladder';
import { SCENE, type SceneName } from '../../src/origin/media/scenes';
import { Brushes, H, W } from '../artwork/brushes';
import { SCENES, seedOf } from '../artwork/scenes';

GlobalFonts.registerFromPath(
  join(__dirname, '../../static/fonts/figtree-latin-700-normal.woff2'),
  'Figtree',
);

/** How far the camera strays from the middle, in pixels. The picture is enlarged to allow it. */
const DRIFT = { x: 20, y: 6 };
const ZOOM = 1.04;

/** Drawn over the artwork. `turn` goes from 0 to 2π in one loop. */
type Overlay = (context: SKRSContext2D, turn: number) => void;

function write(context: SKRSContext2D, text: string, size: number, x: number, y: number): void {
  context.font = `700 ${size}px Figtree`;
  context.fillText(text, x, y);
}

const trailer =
  (title: string, when: string): Overlay =>
  (context) => {
    context.fillStyle = '#0b0f1a';
    context.beginPath();
    context.roundRect(64, 128, 528, 176, 16);
    context.fill();
    context.fillStyle = '#f6f7fb';
    write(context, title, 60, 96, 208);
    context.fillStyle = '#ffb648';
    write(context, when, 30, 96, 264);
  };

/** It signs nothing, and says so. */
const signer: Overlay = (context, turn) => {
  const b = new Brushes(context, 1);
  b.box(64, 128, 320, 352, '#27324d');
  b.disc([224, 220], 46, '#c9d1e4');
  context.fillStyle = '#6d7ca3';
  context.beginPath();
  context.roundRect(134, 278, 180, 138, [64, 64, 0, 0]);
  context.fill();
  for (const side of [-1, 1]) {
    b.disc(
      [224 + side * (48 + 14 * Math.cos(2 * turn)), 350 + side * 22 * Math.sin(2 * turn)],
      20,
      '#c9d1e4',
    );
  }
  context.fillStyle = '#f6f7fb';
  write(context, 'Stand-in for a signer', 27, 94, 458);
};

const VARIANTS: Partial<Record<SceneName, [artwork: string, Overlay]>> = {
  'last-lighthouse-signed': ['last-lighthouse', signer],
  'outer-worlds-trailer': ['outer-worlds', trailer('Outer Worlds', 'Every episode, on Lantern')],
  'lantern-sport-trailer': ['lantern-sport', trailer('Offshore Final', 'Live on Lantern Sport')],
};

/** Gives the same canvas each time, with the next frame on it. */
export function* paintScene(name: SceneName): Generator<Canvas, void> {
  const [id, overlay] = VARIANTS[name] ?? [name];
  const artwork = createCanvas(W, H);
  SCENES[id]?.(new Brushes(artwork.getContext('2d'), seedOf(id)));
  const canvas = createCanvas(SCENE.width, SCENE.height);
  const context = canvas.getContext('2d');
  const frames = SCENE.duration * FRAME_RATE;
  for (let frame = 0; frame < frames; frame++) {
    const turn = (2 * Math.PI * frame) / frames;
    const x = (W * (1 - ZOOM)) / 2 + DRIFT.x * Math.sin(turn);
    const y = (H * (1 - ZOOM)) / 2 + DRIFT.y * Math.cos(turn);
    context.clearRect(0, 0, W, H);
    context.drawImage(artwork, x, y, W * ZOOM, H * ZOOM);
    overlay?.(context, turn);
    yield canvas;
  }
}
