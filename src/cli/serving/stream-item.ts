import { httpUrl } from '../http-url';
import type { JsonObject } from '../project/read-json';

export interface DrmFlags {
  readonly playready?: string;
  readonly widevine?: string;
  readonly clearkey?: readonly string[];
  readonly header?: readonly string[];
}

export const STREAM_ID = 'stream';

/** A catalogue that holds one stream. */
export function streamCatalogue(url: string, flags: DrmFlags, playedFrom = url): JsonObject {
  const { host } = new URL(httpUrl('The stream', url));
  const item = { id: STREAM_ID, title: host, url: playedFrom, drm: drmOf(flags) };
  return { version: 1, rows: [{ title: 'Stream', items: [item] }] };
}

function drmOf({ playready, widevine, clearkey, header }: DrmFlags): JsonObject | undefined {
  const headers = header && Object.fromEntries(header.map(headerEntry));
  const server = (flag: string, url?: string): JsonObject | undefined =>
    url ? { licenseUrl: httpUrl(flag, url), headers } : undefined;
  // With no server named, headers are for the PlayReady server that the stream itself names.
  if (!playready && !widevine && !clearkey) return headers && { playready: { headers } };
  const clearkeyUrl = clearkey?.find((value) => value.includes('://'));
  if (clearkeyUrl && clearkey?.length !== 1) {
    throw new Error('--clearkey takes either keys or one licence URL.');
  }
  return {
    playready: server('--playready', playready),
    widevine: server('--widevine', widevine),
    clearkey:
      server('--clearkey', clearkeyUrl) ??
      (clearkey && { keys: Object.fromEntries(clearkey.map(keyEntry)) }),
  };
}

function headerEntry(text: string): [name: string, value: string] {
  const [, name, value] = /^([\w!#$%&'*+.^`|~-]+):\s*(.*)$/.exec(text) ?? [];
  if (name && value !== undefined) return [name, value];
  throw new Error('--header takes "Name: value".');
}

function keyEntry(text: string): [keyId: string, key: string] {
  const hex = text.replace(/-/g, '').toLowerCase();
  const [, keyId, key] = /^([0-9a-f]{32}):([0-9a-f]{32})$/.exec(hex) ?? [];
  if (keyId && key) return [keyId, key];
  throw new Error('--clearkey takes <key id>:<key>, each of 32 hex digits, or a licence URL.');
}
