import type { Seconds } from '../../core/model/units';
import type { Warn } from '../json/fields';
import { invalid, isRecord, list } from '../json/fields';
import type { CatalogueItem } from './catalogue';

export interface Programme {
  readonly title: string;
  readonly start: Date;
  readonly end: Date;
  readonly description?: string;
  readonly image?: string;
  /** What plays it once it is over. */
  readonly catchUp?: CatalogueItem;
}

const BLOCK_MS = 6 * 3600 * 1000;
/** Several screens of a guide. */
const MOST_BLOCKS = 200;
/** What a held key has passed over is then never asked for. */
const MOST_AT_ONCE = 4;
/** Schedules change, as when a match runs over. */
const FRESH_FOR: Seconds = 600;
const RETRY_AFTER: Seconds = 15;

interface Block {
  programmes?: readonly Programme[];
  staleAt: Seconds;
}

interface Sources {
  /** Asks the app's hook, with a time limit. */
  ask(channel: CatalogueItem, from: Date, to: Date): Promise<unknown>;
  now(): Seconds;
  after(delay: Seconds, task: () => void): unknown;
  changed(): void;
  readonly warn: Warn;
}

/** The part of each channel's schedule that was last looked at, fetched a few hours at a time. */
export class Schedule {
  /** The least recently used first. */
  private readonly blocks = new Map<string, Block>();
  private asking = 0;

  constructor(private readonly sources: Sources) {}

  /** Nothing until all of that time has had an answer. Call it at each drawing. */
  between(channel: CatalogueItem, from: Date, to: Date): readonly Programme[] | undefined {
    const found: Programme[] = [];
    let isWhole = true;
    for (let at = Math.floor(+from / BLOCK_MS); at * BLOCK_MS <= +to; at++) {
      const { programmes } = this.block(channel, at);
      isWhole &&= !!programmes;
      for (const programme of programmes ?? []) {
        // One that spans two blocks is in both.
        const isNew =
          !found.length || programme.start > (found[found.length - 1] as Programme).start;
        if (isNew && programme.end > from && programme.start <= to) found.push(programme);
      }
    }
    return isWhole ? found : undefined;
  }

  /** For a change of language. */
  forget(): void {
    this.blocks.clear();
  }

  private block(channel: CatalogueItem, index: number): Block {
    const { blocks, sources } = this;
    const key = `${index} ${channel.id}`;
    const block: Block = blocks.get(key) ?? { staleAt: -Infinity };
    blocks.delete(key);
    blocks.set(key, block);
    if (blocks.size > MOST_BLOCKS) blocks.delete(blocks.keys().next().value as string);
    if (block.staleAt > sources.now() || this.asking >= MOST_AT_ONCE) return block;

    const settle = (programmes: readonly Programme[], lasts: Seconds): void => {
      this.asking--;
      Object.assign(block, { programmes, staleAt: sources.now() + lasts });
      sources.changed();
    };
    this.asking++;
    block.staleAt = Infinity;
    sources
      .ask(channel, new Date(index * BLOCK_MS), new Date((index + 1) * BLOCK_MS))
      .then((answer) => settle(checked(answer, sources.warn), FRESH_FOR))
      .catch((error: Error) => {
        sources.warn(error.message);
        settle(block.programmes ?? [], RETRY_AFTER);
        sources.after(RETRY_AFTER, sources.changed);
      });
    return block;
  }
}

/** In order, with no overlaps. JSON has no dates, so text and numbers are taken too. */
function checked(answer: unknown, warn: Warn): Programme[] {
  const all = list(answer, 'schedule: its answer');
  const good = all
    .filter(isRecord)
    .map((one) => ({ ...one, title: one.title, start: dateOf(one.start), end: dateOf(one.end) }))
    .filter(({ title, start, end }) => /^(string|number)$/.test(typeof title) && start < end)
    .sort((a, b) => +a.start - +b.start);
  if (good.length < all.length) {
    const { message } = invalid('schedule: a programme', 'a title, a start and a later end', all);
    warn(`${message}. Skipped: ${all.length - good.length} of ${all.length}.`);
  }
  return good
    .map((one, index) => {
      const end = new Date(Math.min(+one.end, +(good[index + 1]?.start ?? Infinity)));
      return { ...one, title: String(one.title), end };
    })
    .filter(({ start, end }) => start < end);
}

const dateOf = (value: unknown): Date => new Date((value ?? NaN) as number);
