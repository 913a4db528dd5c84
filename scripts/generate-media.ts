/** Regenerates `media/`: the loops from which the origin cuts every stream. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { AUDIO, AUDIO_TRACKS, FRAME_RATE, RUNGS } from '../src/origin/media/ladder';
import { encodeCodecSamples } from './media/codec-samples';
import { findFfmpeg } from './media/ffmpeg';
import { HEIGHT, paintFrames, WIDTH } from './media/scene';

const ffmpeg = findFfmpeg();
const VIDEO_SECONDS = 60;
/** The shortest run of AAC frames that lasts whole seconds (8), and so holds whole cycles of a tone. */
const AUDIO_FRAMES = 375;

const words = (text: string): string[] => text.trim().split(/\s+/);
const output = (name: string): string[] => [
  ...words('-fflags +bitexact -map_metadata -1 -movflags +faststart -y'),
  join(__dirname, '..', 'media', name),
];

/** Maps shade 0 to black, 128 to the colour and 255 to white. */
function tint(rgb: readonly number[]): string {
  const curve = (level: number): string =>
    `'if(lt(val,128),val*${level}/128,${level}+(val-128)*${255 - level}/127)'`;
  return `lutrgb=${rgb.map((level, index) => `${'rgb'[index]}=${curve(level)}`).join(':')}`;
}

async function encodeVideo(): Promise<void> {
  const outputs = Object.entries(RUNGS).flatMap(([name, { width, height, rgb }]) => [
    ...words(`
      -vf scale=${width}:${height},format=rgb24,${tint(rgb)},scale=out_color_matrix=bt709,format=yuv420p
      -colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -color_range tv
      -c:v libx264 -preset fast -profile:v main -crf 21 -threads 1
      -x264-params keyint=${FRAME_RATE}:scenecut=0:bframes=2:b-adapt=0:b-pyramid=none:aq-mode=3
      -bsf:v filter_units=remove_types=6`),
    ...output(`${name}.mp4`),
  ]);
  const input = `-v error -f rawvideo -pix_fmt gray -s ${WIDTH}x${HEIGHT} -r ${FRAME_RATE} -i -`;
  const encoder = spawn(ffmpeg, [...words(input), ...outputs], {
    stdio: ['pipe', 'inherit', 'inherit'],
  });
  const [[exitCode]] = await Promise.all([
    once(encoder, 'exit'),
    pipeline(paintFrames(VIDEO_SECONDS, FRAME_RATE), encoder.stdin),
  ]);
  if (exitCode !== 0) throw new Error(`ffmpeg exited with code ${exitCode}.`);
}

/** Cuts the loop from the middle of a longer tone, clear of the encoder's fade in and out. */
function encodeAudio(name: string, pitch: number): void {
  const tone = execFileSync(
    ffmpeg,
    words(`
      -v error -f lavfi -i aevalsrc=0.1*sin(2*PI*${pitch}*t):s=${AUDIO.sampleRate}:c=stereo:d=12
      -c:a aac -b:a 64k -flags +bitexact -f adts -`),
  );
  const cut = `-v error -f aac -i - -ss 2 -frames:a ${AUDIO_FRAMES} -c copy -bsf:a aac_adtstoasc`;
  execFileSync(ffmpeg, [...words(cut), ...output(`${name}.m4a`)], { input: tone });
}

for (const [name, { pitch }] of Object.entries(AUDIO_TRACKS)) encodeAudio(name, pitch);
void encodeVideo().then(() => encodeCodecSamples(ffmpeg, join(__dirname, '../media/codecs')));
