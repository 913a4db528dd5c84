import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { AUDIO, FRAME_RATE } from '../../src/origin/media/ladder';
import { findFfmpeg } from './ffmpeg';

export const MEDIA = join(__dirname, '../../media');

export const words = (text: string): string[] => text.trim().split(/\s+/);

export const output = (name: string): string[] => [
  ...words('-fflags +bitexact -map_metadata -1 -movflags +faststart -y'),
  join(MEDIA, name),
];

export async function encodeFrames(
  frames: Iterable<Uint8Array>,
  format: string,
  outputs: string[],
): Promise<void> {
  const input = words(`-v error -f rawvideo ${format} -r ${FRAME_RATE} -i -`);
  const encoder = spawn(findFfmpeg(), [...input, ...outputs], {
    stdio: ['pipe', 'inherit', 'inherit'],
  });
  const [[exitCode]] = await Promise.all([once(encoder, 'exit'), pipeline(frames, encoder.stdin)]);
  if (exitCode !== 0) throw new Error(`ffmpeg exited with code ${exitCode}.`);
}

/**
 * Cuts a loop from the middle of a longer sound, clear of the encoder's fade in and out. `seconds`
 * is a multiple of 8, the shortest run of AAC frames that lasts whole seconds.
 */
export function encodeSound(
  name: string,
  formula: string,
  { seconds, bitrate }: { seconds: number; bitrate: string },
): void {
  const sound = execFileSync(
    findFfmpeg(),
    words(`
      -v error -f lavfi -i aevalsrc='${formula}':s=${AUDIO.sampleRate}:c=stereo:d=${seconds + 4}
      -c:a aac -b:a ${bitrate} -flags +bitexact -f adts -`),
  );
  const frames = (seconds * AUDIO.sampleRate) / AUDIO.frameSize;
  const cut = `-v error -f aac -i - -ss 2 -frames:a ${frames} -c copy -bsf:a aac_adtstoasc`;
  execFileSync(findFfmpeg(), [...words(cut), ...output(name)], { input: sound });
}
