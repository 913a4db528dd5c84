import type { MediaItem } from '../model/media-item';
import { clamp } from '../model/units';

export type RepeatMode = 'off' | 'one' | 'all';

/** Has its own identity, since a playlist may hold one item twice. */
export interface Entry {
  readonly item: MediaItem;
}

/** A playlist's items and the order in which they play. */
export class Queue {
  entries: readonly Entry[] = [];
  repeat: RepeatMode = 'off';
  private shuffled: Entry[] | undefined;

  get isShuffled(): boolean {
    return this.shuffled !== undefined;
  }

  set(items: readonly MediaItem[], firstIndex: number): void {
    this.entries = items.map((item) => ({ item }));
    this.shuffle(this.isShuffled, this.entries[firstIndex]);
  }

  setRepeat(mode: RepeatMode): void {
    this.repeat = mode;
  }

  /** Deals a new order that begins with `first`, so that every other item is still to come. */
  shuffle(on: boolean, first: Entry | undefined): void {
    this.shuffled = undefined;
    if (!on) return;
    this.shuffled = first ? [first] : [];
    for (const entry of this.entries) if (entry !== first) this.deal(entry, first);
  }

  insert(item: MediaItem, index: number, current: Entry | undefined): void {
    const entry = { item };
    this.entries = inserted(this.entries, entry, index);
    this.deal(entry, current);
  }

  move(entry: Entry, index: number): void {
    this.entries = inserted(without(this.entries, entry), entry, index);
  }

  remove(entry: Entry): void {
    this.entries = without(this.entries, entry);
    this.shuffled &&= without(this.shuffled, entry);
  }

  /** The entry one step on or back. Repeating one item does not keep the viewer from leaving it. */
  beside(entry: Entry | undefined, step: 1 | -1): Entry | undefined {
    const order = this.shuffled ?? this.entries;
    const index = entry ? order.indexOf(entry) : -1;
    if (index < 0) return undefined;
    const wraps = this.repeat === 'all';
    return order[wraps ? (index + step + order.length) % order.length : index + step];
  }

  private deal(entry: Entry, after: Entry | undefined): void {
    const { shuffled } = this;
    if (!shuffled) return;
    const earliest = after ? shuffled.indexOf(after) + 1 : 0;
    const places = shuffled.length - earliest + 1;
    shuffled.splice(earliest + Math.floor(Math.random() * places), 0, entry);
  }
}

function without(entries: readonly Entry[], entry: Entry): Entry[] {
  return entries.filter((other) => other !== entry);
}

function inserted(entries: readonly Entry[], entry: Entry, index: number): Entry[] {
  const at = clamp(index, 0, entries.length);
  return [...entries.slice(0, at), entry, ...entries.slice(at)];
}
