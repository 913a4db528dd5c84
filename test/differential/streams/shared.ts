import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { refusal } from '../../../src/origin/http/messages';
import { sharedPath } from '../../support/shared';
import type { Opened, Stream } from './stream';

const KEYS = { '0123456789abcdef0fedcba987654321': '00112233445566778899aabbccddeeff' };
/** Just past the nominal start of a segment that really starts later. */
const SEEKS: Record<string, number> = { 'seek-inexact-segments': 16.2 };
const ON_TELEVISIONS = /period|opus|sidx|cenc/;

/** Every DASH and HLS stream below a folder of the third-party data. */
export function sharedStreams(part: string): Stream[] {
  const root = sharedPath(part);
  const names = readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.(mpd|m3u8)$/.test(name))
    .sort();
  const read = (name: string) => readFileSync(join(root, name), 'utf8');
  const named = new Set(
    names.flatMap((name) =>
      (read(name).match(/[^\s"]+\.m3u8/g) ?? []).map((uri) => resolve(root, dirname(name), uri)),
    ),
  );
  return names
    .filter((name) => !named.has(resolve(root, name)))
    .map((name) => ({
      name,
      keys: /ContentProtection|METHOD=SAMPLE-AES/.test(read(name)) ? KEYS : undefined,
      seekTo: SEEKS[dirname(name)],
      televisions: ON_TELEVISIONS.test(name) ? ['tizen', 'webos'] : [],
      open: async () => ({
        folder: join(root, dirname(name)),
        manifest: basename(name),
        gate: read(name).includes('useMPDUrlQuery') ? tokenGate : undefined,
      }),
    }));
}

/** Redirects the manifest to a URL with a token, and refuses all else that lacks it. */
export const tokenGate: Opened['gate'] = ({ url, path }) => {
  if (new URL(url).searchParams.get('token') === 'abc') return undefined;
  if (!path.endsWith('.mpd')) return refusal(403, 'The token is missing.');
  return { status: 302, headers: { Location: `${url}?token=abc` } };
};
