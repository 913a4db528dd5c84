import type { MediaItem } from '../model/media-item';
import type { Events } from '../ports/events';
import type { Entry, Queue, RepeatMode } from './queue';
import type { Sequencer } from './sequencer';

export interface Playlist {
  readonly items: readonly MediaItem[];
  /** Of the current item; -1 when there is none. */
  readonly index: number;
  /** The item that `next` would go to. */
  readonly upNext: MediaItem | undefined;
  readonly repeat: RepeatMode;
  readonly shuffle: boolean;
  /** Replaces the items, and loads the one at `startIndex`. */
  set(items: readonly MediaItem[], startIndex?: number): void;
  /** Inserts at `index`, or at the end. */
  add(item: MediaItem, index?: number): void;
  move(from: number, to: number): void;
  remove(index: number): void;
  next(): void;
  previous(): void;
  skipTo(index: number): void;
  setRepeat(mode: RepeatMode): void;
  setShuffle(shuffle: boolean): void;
}

const REPEAT_MODES: readonly RepeatMode[] = ['off', 'one', 'all'];

/** The playlist as an app sees it. `command` runs each change as one step of the player. */
export function createPlaylist(
  queue: Queue,
  sequencer: Pick<Sequencer, 'current' | 'index' | 'play' | 'stop'>,
  events: Events,
  command: (work: () => void) => void,
): Playlist {
  const items = (): MediaItem[] => queue.entries.map(({ item }) => item);
  const edit = (change: () => void): void =>
    command(() => {
      change();
      events.emit('playlist', { items: items() });
    });
  const skipTo = (find: () => Entry | undefined): void =>
    command(() => {
      const entry = find();
      if (entry) sequencer.play(entry, 'seek');
    });

  return {
    get items() {
      return items();
    },
    get index() {
      return sequencer.index;
    },
    get upNext() {
      return queue.beside(sequencer.current, 1)?.item;
    },
    get repeat() {
      return queue.repeat;
    },
    get shuffle() {
      return queue.isShuffled;
    },
    set: (list, startIndex = 0) =>
      edit(() => {
        queue.set(Array<MediaItem>().concat(list), startIndex);
        const entry = queue.entries[startIndex] ?? queue.entries[0];
        if (!entry) return sequencer.stop();
        sequencer.play(entry, 'playlist-changed', entry.item?.playWhenReady !== false);
      }),
    add: (item, index = Infinity) => edit(() => queue.insert(item, index, sequencer.current)),
    move(from, to) {
      const entry = queue.entries[from];
      if (entry) edit(() => queue.move(entry, to));
    },
    remove(index) {
      const entry = queue.entries[index];
      if (!entry) return;
      edit(() => {
        const next = queue.beside(entry, 1);
        queue.remove(entry);
        if (entry !== sequencer.current) return;
        if (next && next !== entry) sequencer.play(next, 'playlist-changed');
        else sequencer.stop();
      });
    },
    next: () => skipTo(() => queue.beside(sequencer.current, 1)),
    previous: () => skipTo(() => queue.beside(sequencer.current, -1)),
    skipTo: (index) => skipTo(() => queue.entries[index]),
    setRepeat(mode) {
      if (REPEAT_MODES.includes(mode)) edit(() => queue.setRepeat(mode));
    },
    setShuffle: (shuffle) => edit(() => queue.shuffle(shuffle, sequencer.current)),
  };
}
