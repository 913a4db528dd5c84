const MASK = '***';
const JSON_WEB_TOKEN = /eyJ[\w-]+\.[\w-]+\.[\w-]*/g;
// CDNs also sign paths: `/exp=1~hmac=9f…/`, `/token=…/`, or just a long opaque segment.
const NAMED_SECRET = /((?:token|hmac|sig|signature|auth|key|session|hdnt[a-z]*)\w*=)[^/~&;,)]+/gi;
const OPAQUE_RUN = /[A-Za-z0-9]{32,}/g;

/** A URL that is safe to log: no password, no query values, and nothing token-like in the path. */
export function maskUrl(url: string): string {
  if (/^data:/i.test(url)) return `data:${MASK}`;
  const [, path = '', query] = /^([^?#]*)(?:\?([^#]*))?/.exec(url) ?? [];
  const maskedPath = path
    .replace(/\/\/[^/]*@/, `//${MASK}@`)
    .replace(JSON_WEB_TOKEN, MASK)
    .replace(NAMED_SECRET, `$1${MASK}`)
    .replace(OPAQUE_RUN, MASK);
  if (!query) return maskedPath;
  const maskedQuery = query.split('&').map((pair) => pair.slice(0, pair.indexOf('=') + 1) + MASK);
  return `${maskedPath}?${maskedQuery.join('&')}`;
}

/** Makes text fit for one line of a log or a screen: no control characters, and no failed decoding. */
export function printable(text: string): string {
  return text
    .replace(/[\t\r\n]+/g, ' ')
    .replace(/[^ -~\u00a0-\u2027\u202f-\u2065\u206a-\ufffc]/g, '?');
}

/** Masks the URLs and the tokens in a message. */
export function maskText(text: string): string {
  return text
    .replace(/\b(?:https?:\/\/|file:\/\/|data:)[^\s"'<>]+/gi, maskUrl)
    .replace(/\b(Bearer|Basic) [\w.~+/=-]+/g, `$1 ${MASK}`)
    .replace(JSON_WEB_TOKEN, MASK);
}
