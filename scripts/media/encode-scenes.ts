/** Writes `media/scenes`: the demo's pictures, their music, and the sprite of their thumbnails. */
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Canvas, createCanvas } from '@napi-rs/canvas';
import { FRAME_RATE } from '../../src/origin/media/ladder';
import { SCENE, SCENES, type SceneName, SPRITE, tileOf } from '../../src/origin/media/scenes';
import { encodeFrames, encodeSound, MEDIA, output, words } from './encode';
import { findFfmpeg } from './ffmpeg';
import { paintScene } from './paint-scenes';

const MUSIC_SECONDS = 16;
const JPEG_QUALITY = 70;

function* pixelsOf(scene: SceneName): Generator<Uint8Array> {
  for (const canvas of paintScene(scene)) yield Buffer.from(canvas.data());
}

/** `stitchable` gives every scene the same parameter sets, so that one can follow another. */
function encodeScene(scene: SceneName): Promise<void> {
  const keyint = SCENE.keyFrameEvery * FRAME_RATE;
  return encodeFrames(pixelsOf(scene), `-pix_fmt rgba -s ${SCENE.width}x${SCENE.height}`, [
    ...words(`
      -vf scale=out_color_matrix=bt709,format=yuv420p
      -colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -color_range tv
      -c:v libx264 -preset medium -profile:v high -crf 30 -threads 1
      -x264-params keyint=${keyint}:scenecut=0:bframes=4:b-adapt=0:b-pyramid=none:psy=0:stitchable=1
      -bsf:v filter_units=remove_types=6`),
    ...output(`scenes/${scene}.mp4`),
  ]);
}

/** Soft chimes over a held chord. Each pitch is whole hertz, so every wave fits the loop. */
function music(): string {
  const wave = (pitch: number): string => `sin(2*PI*${pitch}*t)`;
  const chord = [131, 196, 330].map(
    (pitch, index) => `0.014*(1.4+sin(2*PI*t/${MUSIC_SECONDS}+${2 * index}))*${wave(pitch)}`,
  );
  const chimes = [523, 659, 784, 587, 440, 659, 587, 392].map((pitch, index) => {
    const age = `mod(t+${MUSIC_SECONDS - 2 * index},${MUSIC_SECONDS})`;
    return `0.045*(1-exp(-30*${age}))*exp(-1.1*${age})*${wave(pitch)}`;
  });
  return [...chord, ...chimes].join('+');
}

function writeSprite(): void {
  const { columns, width, height } = SPRITE;
  const sprite = createCanvas(columns * width, Math.ceil(SCENES.length / columns) * height);
  const context = Object.assign(sprite.getContext('2d'), { imageSmoothingQuality: 'high' });
  for (const scene of SCENES) {
    context.drawImage(paintScene(scene).next().value as Canvas, ...tileOf(scene), width, height);
  }
  writeFileSync(join(MEDIA, 'scenes/sprite.jpg'), sprite.encodeSync('jpeg', JPEG_QUALITY));
}

/** A frame of each test card is its tile. */
function writeTestCardTiles(): void {
  for (const rung of ['amber', 'green', 'violet', 'blue']) {
    const tile = join(MEDIA, `../static/artwork/test-card-${rung}.jpg`);
    const options = words('-v error -frames:v 1 -s 640x360 -q:v 5 -flags +bitexact -y');
    execFileSync(findFfmpeg(), ['-i', join(MEDIA, `${rung}.mp4`), ...options, tile]);
  }
}

export async function encodeScenes(): Promise<void> {
  mkdirSync(join(MEDIA, 'scenes'), { recursive: true });
  for (const scene of SCENES) await encodeScene(scene);
  encodeSound('scenes/music.m4a', music(), { seconds: MUSIC_SECONDS, bitrate: '48k' });
  writeSprite();
  writeTestCardTiles();
}
