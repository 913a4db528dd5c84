import type { Labels, OriginRequest } from './messages';

export interface JournalEntry extends OriginRequest, Labels {
  /** When the request arrived, in milliseconds since the epoch. */
  readonly time: number;
  /** Absent until the response starts, and for good if it never does. */
  status?: number;
  /** How much of the body has been sent so far. */
  bytes: number;
  /** Whether all of it has. */
  finished: boolean;
}

/** Picks the requests that have all of the given labels, or that pass a test. */
export type Matcher =
  (Partial<Labels> & { readonly path?: RegExp }) | ((request: JournalEntry) => boolean);

export function matches(matcher: Matcher, entry: JournalEntry): boolean {
  if (typeof matcher === 'function') return matcher(entry);
  const { path, ...labels } = matcher;
  return (
    (!path || entry.path.search(path) >= 0) &&
    Object.entries(labels).every(
      ([name, value]) => value === undefined || entry[name as keyof Labels] === value,
    )
  );
}

/** A demo can run for days, so the oldest entries make way. */
const CAPACITY = 50_000;

export function record(journal: JournalEntry[], entry: JournalEntry): void {
  if (journal.push(entry) > CAPACITY) journal.splice(0, CAPACITY / 10);
}
