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
/** A screen that shows more than that keeps them all, or it would ask for them without end. */
const IN_USE_FOR: Seconds = 5;
/** What a held key has passed over is then never asked for. */
const MOST_AT_ONCE = 4;
/** Schedules change, as when a match runs over. */
const FRESH_FOR: Seconds = 600;
const RETRY_AFTER: Seconds = 15;

interface Block {
  programmes?: readonly Programme[];
  hasFailed?: boolean;
  staleAt: Seconds;
  usedAt: Seconds;
}

export interface Known {
  readonly programmes: readonly Programme[];
  /** Whether all of the time has had an answer, good or bad. */
  readonly isWhole: boolean;
  readonly hasFailed: boolean;
}

interface Sources {
  /** Asks the app's hook, with a time limit. */
  ask(channel: CatalogueItem, from: Date, to: Date): Promise<unknown>;
  now(): Seconds;
  after(delay: Seconds, task: () => void): unknown;
  readonly changed: () => void;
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
    for (const index of blocksOver(from, to)) this.refresh(channel, index);
    const { programmes, isWhole } = this.known(channel, from, to);
    return isWhole ? programmes : undefined;
  }

  /** What there is so far. It asks for nothing. */
  known(channel: CatalogueItem, from: Date, to: Date): Known {
    const blocks = blocksOver(from, to).map((index) => this.blocks.get(keyOf(channel, index)));
    const programmes: Programme[] = [];
    for (const block of blocks) {
      for (const one of block?.programmes ?? []) {
        // One that spans two blocks is in both.
        const last = programmes[programmes.length - 1];
        if (one.end <= from || one.start > to || (last && one.start <= last.start)) continue;
        // Blocks of different ages may disagree.
        if (last && last.end > one.start) programmes.splice(-1, 1, { ...last, end: one.start });
        programmes.push(one);
      }
    }
    return {
      programmes,
      isWhole: blocks.every((block) => block?.programmes),
      hasFailed: blocks.some((block) => block?.hasFailed),
    };
  }

  /** For a change of language. */
  forget(): void {
    this.blocks.clear();
  }

  private refresh(channel: CatalogueItem, index: number): void {
    const { sources } = this;
    const block = this.use(keyOf(channel, index));
    if (block.staleAt > sources.now() || this.asking >= MOST_AT_ONCE) return;

    const settle = (answer: readonly Programme[] | undefined): void => {
      this.asking--;
      block.programmes = answer ?? block.programmes ?? [];
      block.hasFailed = !answer;
      block.staleAt = sources.now() + (answer ? FRESH_FOR : RETRY_AFTER);
      sources.changed();
    };
    this.asking++;
    block.staleAt = Infinity;
    sources
      .ask(channel, new Date(index * BLOCK_MS), new Date((index + 1) * BLOCK_MS))
      .then((answer) => checked(answer, sources.warn))
      .then(settle, (error: Error) => {
        sources.warn(error.message);
        settle(undefined);
        sources.after(RETRY_AFTER, sources.changed);
      });
  }

  private use(key: string): Block {
    const { blocks } = this;
    const usedAt = this.sources.now();
    const block = Object.assign(blocks.get(key) ?? { staleAt: -Infinity }, { usedAt });
    const isNew = !blocks.delete(key);
    blocks.set(key, block);
    while (isNew && blocks.size > MOST_BLOCKS) {
      const [oldest, unused] = blocks.entries().next().value as [string, Block];
      if (unused.usedAt > usedAt - IN_USE_FOR) break;
      blocks.delete(oldest);
    }
    return block;
  }
}

const keyOf = ({ id }: CatalogueItem, index: number): string => `${index} ${id}`;

function blocksOver(from: Date, to: Date): number[] {
  const indexes: number[] = [];
  for (let at = Math.floor(+from / BLOCK_MS); at * BLOCK_MS <= +to; at++) indexes.push(at);
  return indexes;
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
