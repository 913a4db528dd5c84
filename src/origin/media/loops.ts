import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** A committed media file, which streams play round and round. */
export interface Loop {
  /** The body of `avcC` for video, or of `esds` for audio. */
  readonly config: Buffer;
  /** In decoding order. `reorder` is how many frames later one is shown than it is decoded. */
  readonly frames: readonly {
    readonly data: Buffer;
    readonly reorder: number;
    readonly isSync: boolean;
  }[];
}

const loops = new Map<string, Loop>();

export function loadLoop(fileName: string): Loop {
  const loop = loops.get(fileName) ?? parseLoop(readMedia(fileName));
  loops.set(fileName, loop);
  return loop;
}

export function readMedia(fileName: string): Buffer {
  return readFileSync(locate(fileName, __dirname));
}

/** Searches upwards, since this code runs from `src` and from bundles at other depths. */
function locate(fileName: string, folder: string): string {
  const path = join(folder, 'media', fileName);
  if (existsSync(path)) return path;
  if (dirname(folder) === folder) throw new Error(`media/${fileName} is missing from the package.`);
  return locate(fileName, dirname(folder));
}

/** Reads only what `npm run media` writes: one track, its index first, its samples back to back. */
function parseLoop(file: Buffer): Loop {
  const mediaStart = file.indexOf('mdat') + 4;
  const bodyOf = (type: string): Buffer | undefined => {
    const at = file.subarray(0, mediaStart).indexOf(type);
    return at < 0 ? undefined : file.subarray(at + 4, at - 4 + file.readUInt32BE(at - 4));
  };
  const [config, sizes, durations] = [
    bodyOf('avcC') ?? bodyOf('esds'),
    bodyOf('stsz'),
    bodyOf('stts'),
  ];
  if (!config || !sizes || !durations) throw new Error('A file in media/ is damaged.');

  const offsets = compositionOffsets(bodyOf('ctts'));
  const frameDuration = durations.readUInt32BE(12);
  // Key frames are evenly spaced, so the number of the second tells them all.
  const keyFrameEvery = (bodyOf('stss')?.readUInt32BE(12) ?? 2) - 1;
  let end = mediaStart;
  const frames = Array.from({ length: sizes.readUInt32BE(8) }, (_, index) => ({
    data: file.subarray(end, (end += sizes.readUInt32BE(12 + 4 * index))),
    reorder: ((offsets[index] ?? 0) - (offsets[0] ?? 0)) / frameDuration,
    isSync: index % keyFrameEvery === 0,
  }));
  return { config, frames };
}

function compositionOffsets(ctts: Buffer | undefined): number[] {
  const offsets: number[] = [];
  for (let at = 8; ctts && at < ctts.length; at += 8) {
    offsets.push(...Array<number>(ctts.readUInt32BE(at)).fill(ctts.readInt32BE(at + 4)));
  }
  return offsets;
}
