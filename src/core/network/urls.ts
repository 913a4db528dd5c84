export const withoutQuery = (url: string): string => url.replace(/[?#].*/, '');

/** With its `?`, or empty. */
export const queryOf = (url: string): string => /^[^?#]*(\?[^#]*)/.exec(url)?.[1] ?? '';

export function folderOf(url: string, levelsUp: number): string {
  const parts = withoutQuery(url).split('/');
  const hostParts = url.includes('//') ? 3 : 1;
  return `${parts.slice(0, Math.max(hostParts, parts.length - 1 - levelsUp)).join('/')}/`;
}

/**
 * Where a response came from, as relative URLs should see it: with any query that a redirect added,
 * and without what was added to `asked` on its way out, as `sent`.
 */
export function baseOf(asked: string, sent: string, final: string): string {
  const pairsOf = (url: string): string[] => decoded(queryOf(url)).slice(1).split('&');
  if (!isRedirect(sent, final) && withoutQuery(sent) === withoutQuery(asked)) return asked;
  const added = pairsOf(sent).filter((pair) => !pairsOf(asked).includes(pair));
  const kept = queryOf(final)
    .slice(1)
    .split('&')
    .filter((pair) => pair && !added.includes(decoded(pair)));
  return withoutQuery(final) + (kept.length > 0 ? `?${kept.join('&')}` : '');
}

/** A browser escapes a URL and drops its fragment, which is no redirect. */
export function isRedirect(sent: string, final: string): boolean {
  const plain = (url: string): string => decoded(withoutQuery(url) + queryOf(url));
  return plain(sent) !== plain(final);
}

/** An escaped `&` stays so, and parts nothing. */
function decoded(text: string): string {
  try {
    return decodeURIComponent(text.replace(/%26/g, '%2526'));
  } catch {
    return text;
  }
}
