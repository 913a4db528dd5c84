import { join } from 'node:path';
import { type Files, readFiles } from '../files';
import type { Metadata } from '../project/project';

/** Reads `tizen/` or `webos/`, which must hold that platform's manifest. */
export function readPlatformFolder(
  root: string,
  folder: string,
  manifestName: string,
): { files: Map<string, Buffer>; manifest: Buffer } {
  const all = readFiles(join(root, folder));
  // Certificates and old packages are often kept here, and must never be shipped.
  const files = new Map([...all].filter(([path]) => !/\.(p12|pfx|pwd|wgt|ipk)$/i.test(path)));
  const manifest = files.get(manifestName);
  if (manifest) return { files, manifest };
  throw new Error(
    `${folder}/${manifestName} is missing. "smp-tv create <dir>" writes one to copy.`,
  );
}

/** What every manifest's template may name. */
export function templateValues(metadata: Metadata): Record<string, string> {
  const { identifier, name, version, vendor = name } = metadata;
  return { identifier, name, version, vendor };
}

/** The id, name and version have one source, so a manifest may not spell them out. */
export function placeholderProblem(
  fileName: string,
  template: string,
  required: readonly string[],
): string | undefined {
  const missing = required.map((name) => `{{${name}}}`).filter((mark) => !template.includes(mark));
  if (!missing.length) return undefined;
  return `${fileName} must hold ${missing.join(' and ')}, which metadata.json fills in.`;
}

export interface Artwork {
  readonly folder: string;
  /** The manifest's name for the picture. */
  readonly role: string;
  readonly path: unknown;
  readonly size: string;
}

const PNG_START = Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex');

export function artworkProblem(files: Files, artwork: Artwork): string | undefined {
  const { folder, role, path, size } = artwork;
  const wanted = `The ${role} must be a PNG of ${size}`;
  if (typeof path !== 'string') return `${wanted}, and the manifest in ${folder}/ names none.`;
  const picture = files.get(path);
  if (!picture) return `${wanted}, and ${folder}/${path} is missing.`;
  if (picture.length < 24 || !picture.subarray(0, PNG_START.length).equals(PNG_START)) {
    return `${wanted}, and ${folder}/${path} is not a PNG.`;
  }
  const actual = `${picture.readUInt32BE(16)}x${picture.readUInt32BE(20)}`;
  return actual === size ? undefined : `${wanted}, and ${folder}/${path} is ${actual}.`;
}
