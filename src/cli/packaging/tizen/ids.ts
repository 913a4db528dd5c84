import { createHash } from 'node:crypto';
import type { Metadata } from '../../project/project';

export interface TizenIds {
  readonly tizenPackage: string;
  readonly tizenApplication: string;
}

/** A TV updates an app only if these stay the same, so they depend on the identifier alone. */
export function tizenIds({ identifier, tizenPackage: chosen }: Metadata): TizenIds {
  const hash = createHash('sha256').update(identifier).digest('base64');
  const tizenPackage = chosen ?? alphanumerics(hash).slice(0, 10);
  const name = alphanumerics(identifier.slice(identifier.lastIndexOf('.') + 1)).slice(0, 52);
  return { tizenPackage, tizenApplication: `${tizenPackage}.${name || 'app'}` };
}

function alphanumerics(text: string): string {
  return text.replace(/[^A-Za-z0-9]/g, '');
}
