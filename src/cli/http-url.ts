/** Gives back an address that a page can request. The error leaves it out: it may hold a token. */
export function httpUrl(what: string, text: string): string {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return text;
  throw new Error(`${what} must be a URL that starts with http:// or https://.`);
}
