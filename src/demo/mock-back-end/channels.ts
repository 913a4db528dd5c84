import { EPISODES, FILMS, type Entry, type Film } from './titles';

/** What is only ever live, and so has no catch-up. */
interface Show {
  readonly title: string;
  readonly description: string;
  readonly duration: number;
}

export interface Channel extends Entry {
  /** They go out in turn, round and round. */
  readonly shows: readonly (Show | Film)[];
  /** Of a local channel, which carries the stream of the one that it names. */
  readonly local?: { readonly number: number; readonly relays: string };
}

const show = (minutes: number, title: string, description: string): Show => ({
  ...{ title, description },
  duration: 60 * minutes,
});

const episodesOf = (id: string): Film[] => EPISODES.filter(({ episode }) => episode?.of === id);

const NATIONAL: readonly Channel[] = [
  {
    id: 'lantern-one',
    title: 'Lantern One',
    genre: 'Drama, film and documentary',
    description: 'The best of the evening, as it goes out. Pause it, or wind it back.',
    scenes: ['lantern-one', 'high-passes', 'first-light'],
    format: 'smooth',
    shows: [...FILMS.filter(({ needs }) => !needs), ...episodesOf('outer-worlds')],
  },
  {
    id: 'lantern-news',
    title: 'Lantern News',
    genre: 'News',
    description: 'The day’s stories as they happen, with the weather every hour.',
    scenes: ['lantern-news', 'night-shift'],
    shows: [
      show(45, 'The World This Hour', 'The headlines, and what lies behind them.'),
      show(60, 'Business Today', 'The markets, in plain words.'),
      show(15, 'Weather', 'The next five days, on land and at sea.'),
    ],
  },
  {
    id: 'lantern-sport',
    title: 'Lantern Sport',
    genre: 'Sport',
    description: 'Every race of the season, from the start line to the harbour.',
    scenes: ['lantern-sport', 'last-lighthouse'],
    isProtected: true,
    shows: [
      show(150, 'Sailing: Round the Islands', 'Live from the committee boat.'),
      show(45, 'The Clubhouse', 'The crews look back on the day.'),
    ],
  },
  {
    id: 'lantern-wild',
    title: 'Lantern Wild',
    genre: 'Nature',
    description: 'No script and no commentary: only whatever walks past the camera.',
    scenes: ['lantern-wild', 'slow-water', 'winter-wood'],
    format: 'hls',
    shows: [
      show(60, 'From the Hide', 'An hour at the forest’s edge.'),
      ...episodesOf('forest-year'),
    ],
  },
  {
    id: 'lantern-music',
    title: 'Lantern Music',
    genre: 'Music',
    description: 'New sounds and old favourites, played live until the small hours.',
    scenes: ['lantern-music'],
    shows: [
      show(90, 'The Long Session', 'One band, one room, one take.'),
      show(40, 'New This Week', 'Ten records that you have not heard yet.'),
    ],
  },
];

/** The national channels, and then as many local ones as it takes. */
export function lineUp(count = NATIONAL.length): Channel[] {
  return Array.from({ length: count }, (_, index) => {
    const channel = NATIONAL[index % NATIONAL.length] as Channel;
    if (index < NATIONAL.length) return channel;
    return {
      ...channel,
      id: `local-${index + 1}`,
      local: { number: index + 1, relays: channel.id },
    };
  });
}

export interface Slot {
  readonly show: Show | Film;
  /** In seconds since 1970. */
  readonly start: number;
}

/** Worked out from the time alone, so that any day can be asked for, and always has one answer. */
export function slotsBetween({ shows, local }: Channel, from: number, to: number): Slot[] {
  const round = shows.reduce((sum, { duration }) => sum + duration, 0);
  const delay = 300 * (local?.number ?? 0);
  const slots: Slot[] = [];
  let start = Math.floor((from - delay) / round) * round + delay;
  for (let index = 0; start < to; index++) {
    const show = shows[index % shows.length] as Show;
    if (start + show.duration > from) slots.push({ show, start });
    start += show.duration;
  }
  return slots;
}
