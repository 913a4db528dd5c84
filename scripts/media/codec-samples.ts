import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const PICTURE = '-i ../green.mp4 -map 0 -g 25 -pix_fmt yuv420p';
const TONE = '-i ../red.mp4 -i ../en.m4a -map 0 -map 1 -c:v copy';

/** ffmpeg's options, and the full name of the codec, which it does not always write. */
const SAMPLES = {
  'hvc1.1.6.L63.90': `${PICTURE} -c:v libx265 -tag:v hvc1 -crf 34 -x265-params log-level=error:open-gop=0`,
  'vp09.00.21.08': `${PICTURE} -c:v libvpx-vp9 -crf 45 -b:v 0`,
  'av01.0.01M.08': `${PICTURE} -c:v libaom-av1 -crf 45 -cpu-used 8`,
  'ac-3': `${TONE} -c:a ac3 -b:a 64k`,
  'ec-3': `${TONE} -c:a eac3 -b:a 64k`,
  opus: `${TONE} -c:a libopus -b:a 24k -strict -2`,
};

/** Writes a few seconds of DASH in each codec that the origin cannot make, for the self-test. */
export function encodeCodecSamples(ffmpeg: string, folder: string): void {
  for (const [codec, options] of Object.entries(SAMPLES)) {
    const name = codec.split('.')[0];
    const dash = `-t 6 -fflags +bitexact -f dash -dash_segment_type mp4 -seg_duration 2 -single_file 1`;
    const files = `-single_file_name ${name}-$RepresentationID$.mp4 ${name}.mpd`;
    execFileSync(ffmpeg, `-v error -y ${options} ${dash} ${files}`.split(' '), { cwd: folder });
    const path = join(folder, `${name}.mpd`);
    const written = new RegExp(`codecs="${name}[^"]*"`, 'i');
    writeFileSync(path, readFileSync(path, 'utf8').replace(written, `codecs="${codec}"`));
  }
}
