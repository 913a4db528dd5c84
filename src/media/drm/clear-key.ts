import { PlayerError } from '../../core/model/errors';

/** EME's `keyids` init data. */
export function keyIdsRequest(keyIds: readonly string[]): Uint8Array {
  const request = JSON.stringify({ kids: keyIds.map(base64Url) }).split('');
  return new Uint8Array(request.map((character) => character.charCodeAt(0)));
}

/** A `data:` URL that answers as a licence server with these keys would. */
export function licenseAsUrl(keys: Readonly<Record<string, string>>): string {
  const webKeys = Object.keys(keys).map((id) => ({
    kty: 'oct',
    kid: base64Url(id),
    k: base64Url(String(keys[id])),
  }));
  return `data:application/json;base64,${btoa(JSON.stringify({ keys: webKeys }))}`;
}

function base64Url(hexOrUuid: string): string {
  const hex = hexOrUuid.replace(/-/g, '');
  if (!/^[\da-f]{32}$/i.test(hex)) {
    throw new PlayerError('INVALID_ITEM', 'Each ClearKey key and key id must be 32 hex digits.');
  }
  const bytes = hex.replace(/../g, (pair) => String.fromCharCode(parseInt(pair, 16)));
  return btoa(bytes).replace(/\+/g, '-').replace(/\//g, '_').replace(/=/g, '');
}
