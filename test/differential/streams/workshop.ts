import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../../support/cli/scratch';
import { ffmpeg, packager } from '../../support/packagers';
import type { Stream } from './stream';

/** In seconds: long enough for a seek to leave the buffer. */
const LENGTH = 24;
const MEDIA = ['red.mp4', 'amber.mp4', 'en.m4a', 'fr.m4a'];

export const KEY_ID = 'd1ffe4e27a1000000000000000000001';
export const KEY = '5e1ec7ed5e1ec7ed5e1ec7ed5e1ec7ed';
export const KEYS = { [KEY_ID]: KEY };
export const EVERY_CHANGE = ['audio', 'text', 'quality'] as const;
export const TELEVISIONS = ['tizen', 'webos'] as const;

/** A stream's folder, and the tools to fill it. The sources are in the folder above. */
export class Bench {
  constructor(readonly folder: string) {
    mkdirSync(folder);
  }

  ffmpeg(line: string) {
    return ffmpeg(this.folder, line);
  }

  packager(line: string) {
    return packager(this.folder, line);
  }

  read(name: string) {
    return readFileSync(join(this.folder, name), 'utf8');
  }

  write(name: string, content: string | Uint8Array) {
    writeFileSync(join(this.folder, name), content);
  }

  /** Throws if nothing changes, since the stream would then not be what its name says. */
  edit(name: string, pattern: string | RegExp, replacement: string) {
    const text = this.read(name);
    const edited = text.replace(pattern, replacement);
    if (edited === text) throw new Error(`${name} has no ${pattern}:\n${text}`);
    this.write(name, edited);
  }
}

let sources: Promise<string> | undefined;
let benches = 0;

export async function newBench() {
  return new Bench(join(await (sources ??= makeSources()), `stream-${benches++}`));
}

/** A stream that is made when it is first played. Its name begins with `dash` or `hls`. */
export function made(
  name: string,
  traits: Omit<Stream, 'name' | 'open'>,
  make: (bench: Bench) => Promise<unknown>,
): Stream {
  let making: Promise<Bench> | undefined;
  return {
    name,
    ...traits,
    async open() {
      making ??= newBench().then((bench) => make(bench).then(() => bench));
      return { folder: (await making).folder, manifest: manifestOf(name) };
    },
  };
}

export const manifestOf = (name: string) => (name.startsWith('dash') ? 'm.mpd' : 'm.m3u8');

/** `red` and `amber` are 180p and 270p; `en` and `fr` are two tones, and two sets of subtitles. */
async function makeSources() {
  const folder = scratchFolder();
  for (const name of MEDIA) {
    copyFileSync(join(__dirname, '../../../media', name), join(folder, `loop-${name}`));
    await ffmpeg(
      folder,
      `-stream_loop 9 -i loop-${name} -t ${LENGTH} -c copy ${name.split('.')[0]}.mp4`,
    );
  }
  await ffmpeg(folder, '-i red.mp4 -i en.mp4 -c copy film.mp4');
  const vp9 = '-c:v libvpx-vp9 -deadline realtime -cpu-used 8 -g 25 -keyint_min 25 -b:v 100k';
  await ffmpeg(folder, `-i red.mp4 ${vp9} red.webm -s 160x90 ${vp9} small.webm`);
  for (const language of ['en', 'fr']) {
    await ffmpeg(folder, `-i ${language}.mp4 -c:a libopus -b:a 32k ${language}.webm`);
    writeFileSync(join(folder, `${language}.vtt`), webVtt(language));
  }
  return folder;
}

/** Each cue has its own words, so that one shown at the wrong time is known. */
function webVtt(language: string) {
  const clock = (seconds: number) => `00:00:${String(seconds).padStart(2, '0')}.000`;
  const cues = Array.from({ length: LENGTH }, (_, second) => {
    return `${clock(second)} --> ${clock(second + 1)}\n${language} ${second} ${language}\n`;
  });
  return ['WEBVTT\n', ...cues].join('\n');
}
