/** `npm run media [-- test-cards|scenes]` regenerates the loops from which the origin cuts streams. */
import { join } from 'node:path';
import { AUDIO_TRACKS, FRAME_RATE, RUNGS } from '../src/origin/media/ladder';
import { encodeCodecSamples } from './media/codec-samples';
import { encodeFrames, encodeSound, MEDIA, output, words } from './media/encode';
import { encodeScenes } from './media/encode-scenes';
import { findFfmpeg } from './media/ffmpeg';
import { HEIGHT, paintFrames, WIDTH } from './media/scene';

const VIDEO_SECONDS = 60;

/** Maps shade 0 to black, 128 to the colour and 255 to white. */
function tint(rgb: readonly number[]): string {
  const curve = (level: number): string =>
    `'if(lt(val,128),val*${level}/128,${level}+(val-128)*${255 - level}/127)'`;
  return `lutrgb=${rgb.map((level, index) => `${'rgb'[index]}=${curve(level)}`).join(':')}`;
}

async function encodeTestCards(): Promise<void> {
  for (const [name, { pitch }] of Object.entries(AUDIO_TRACKS)) {
    encodeSound(`${name}.m4a`, `0.1*sin(2*PI*${pitch}*t)`, { seconds: 8, bitrate: '64k' });
  }
  const outputs = Object.entries(RUNGS).flatMap(([name, { width, height, rgb }]) => [
    ...words(`
      -vf scale=${width}:${height},format=rgb24,${tint(rgb)},scale=out_color_matrix=bt709,format=yuv420p
      -colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -color_range tv
      -c:v libx264 -preset fast -profile:v main -crf 21 -threads 1
      -x264-params keyint=${FRAME_RATE}:scenecut=0:bframes=2:b-adapt=0:b-pyramid=none:aq-mode=3
      -bsf:v filter_units=remove_types=6`),
    ...output(`${name}.mp4`),
  ]);
  const frames = paintFrames(VIDEO_SECONDS, FRAME_RATE);
  await encodeFrames(frames, `-pix_fmt gray -s ${WIDTH}x${HEIGHT}`, outputs);
  await encodeCodecSamples(findFfmpeg(), join(MEDIA, 'codecs'));
}

const PARTS = new Map([
  ['test-cards', encodeTestCards],
  ['scenes', encodeScenes],
]);

async function main(names: string[]): Promise<void> {
  for (const name of names.length ? names : PARTS.keys()) {
    const encode = PARTS.get(name);
    if (!encode) throw new Error(`Unknown part "${name}": use ${[...PARTS.keys()].join(' or ')}.`);
    await encode();
  }
}

void main(process.argv.slice(2));
