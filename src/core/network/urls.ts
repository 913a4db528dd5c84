export const withoutQuery = (url: string): string => url.replace(/[?#].*/, '');

/** With its `?`, or empty. */
export const queryOf = (url: string): string => /^[^?#]*(\?[^#]*)/.exec(url)?.[1] ?? '';

export function folderOf(url: string, levelsUp: number): string {
  const parts = withoutQuery(url).split('/');
  const hostParts = url.includes('//') ? 3 : 1;
  return `${parts.slice(0, Math.max(hostParts, parts.length - 1 - levelsUp)).join('/')}/`;
}

/** A URL that makes no sense is passed on as it is, to fail as a request. */
export function resolveUrl(url: string, base: string): string {
  try {
    return new URL(url, base).href;
  } catch {
    return url;
  }
}

const stepsOf = (url: string): string[] => withoutQuery(url).split('/');
const rawPairsOf = (url: string): string[] => queryOf(url).slice(1).split('&').filter(Boolean);

export const fileNameOf = (url: string): string | undefined => stepsOf(url).pop();

/** Whether two URLs look like one file's, with another host or other tokens. */
export function isSameFile(a: string, b: string): boolean {
  return stepsOf(a).length === stepsOf(b).length && fileNameOf(a) === fileNameOf(b);
}

/** Gives a URL whatever has changed between a manifest's old URL and its new, if it has the old. */
export function forwarded(url: string, from: string, to: string): string {
  if (url === from) return to;
  const [oldSteps, newSteps] = [stepsOf(from), stepsOf(to)];
  const depth = oldSteps.reduce((last, step, i) => (step === newSteps[i] ? last : i + 1), 0);
  const folder = (steps: string[]): string => `${steps.slice(0, depth).join('/')}/`;
  const isBelow = depth > 0 && url.startsWith(folder(oldSteps));
  const moved = isBelow ? folder(newSteps) + url.slice(folder(oldSteps).length) : url;

  const without = (pairs: string[], others: string[]): string[] =>
    pairs.filter((pair) => !others.includes(pair));
  const [own, oldPairs, newPairs] = [rawPairsOf(url), rawPairsOf(from), rawPairsOf(to)];
  const stale = without(oldPairs, newPairs);
  if (stale.length === 0 || without(stale, own).length > 0) return moved;
  // A signature may depend on the order of a query that was handed down whole.
  const pairs = [...without(own, oldPairs), ...without(newPairs, without(oldPairs, own))];
  return withoutQuery(moved) + (pairs.length > 0 ? `?${pairs.join('&')}` : '');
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
