import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { unzipSync } from 'fflate';

/** The files that a TV would install from a `.wgt` or an `.ipk`, by path from the app's root. */
export function unpack(path: string): Map<string, Buffer> {
  const bytes = readFileSync(path);
  if (path.endsWith('.wgt')) {
    return new Map(
      Object.entries(unzipSync(bytes)).map(([name, data]) => [name, Buffer.from(data)]),
    );
  }
  const root = /^usr\/palm\/applications\/[^/]+\//;
  const data = [...untar(gunzipSync(unar(bytes).get('data.tar.gz')!))];
  return new Map(
    data.filter(([name]) => root.test(name)).map(([name, file]) => [name.replace(root, ''), file]),
  );
}

function unar(archive: Buffer): Map<string, Buffer> {
  const members = new Map<string, Buffer>();
  for (let at = '!<arch>\n'.length; at < archive.length;) {
    const size = parseInt(field(archive, at + 48, 10));
    members.set(field(archive, at, 16), archive.subarray(at + 60, at + 60 + size));
    at += 60 + size + (size % 2);
  }
  return members;
}

function untar(archive: Buffer): Map<string, Buffer> {
  const files = new Map<string, Buffer>();
  for (let at = 0; archive[at];) {
    const size = parseInt(field(archive, at + 124, 12), 8);
    const name = [field(archive, at + 345, 130), field(archive, at, 100)].filter(Boolean).join('/');
    if (field(archive, at + 156, 1) === '0') {
      files.set(name, archive.subarray(at + 512, at + 512 + size));
    }
    at += 512 + Math.ceil(size / 512) * 512;
  }
  return files;
}

function field(bytes: Buffer, start: number, length: number): string {
  return bytes
    .toString('utf8', start, start + length)
    .split('\0')[0]!
    .trim();
}
