import type { Listing, RowAnswer, Season, Title } from '../answers';
import { slotsBetween, type Channel } from './channels';
import { EPISODES, FILMS, SERIES, SHORTS, TEST_CARDS, type Entry, type Film } from './titles';
import type { Say } from './words';

const ITEMS_A_PAGE = 8;
const ROWS_A_PAGE = 4;
const NOTES = { 'sign-in': 'For members', pin: 'Rated 16', region: 'Not in every country' };

/** The catalogue and the schedule, in one language and with URLs on one host. */
export function listings(lineUp: readonly Channel[], host: string, say: Say) {
  function titleOf(entry: Entry, ...details: (string | false | undefined)[]): Title {
    const { id, title, description, scenes, needs } = entry;
    return {
      id,
      // The address of its stream is for `play` to give.
      url: `lantern:${id}`,
      title: say(title),
      description: say(description),
      details: [...details, needs && say(NOTES[needs])].filter(Boolean).join(' · '),
      image: `${host}/static/artwork/${scenes[0]}.jpg`,
      backdrop: `${host}/static/artwork/${scenes[0]}-large.jpg`,
    };
  }

  function film(entry: Film): Title {
    const { genre, duration, episode, lines, signed } = entry;
    const parent = SERIES.find(({ id }) => id === episode?.of);
    const kind = episode
      ? [say(parent?.title ?? ''), say('Episode #', episode.number)]
      : [say(genre)];
    const access = [lines && !episode && say('Subtitles'), signed && say('Signed')];
    return titleOf(entry, ...kind, say('# min', duration / 60), ...access);
  }

  const [films, shorts, episodes] = [FILMS.map(film), SHORTS.map(film), EPISODES.map(film)];
  const series = SERIES.map((entry): Title => {
    const count = say('# episodes', entry.seasons.flat().length);
    return { ...titleOf(entry, say(entry.genre), count), isSeries: true };
  });
  const channels = lineUp.map((entry): Title => {
    const title = entry.local ? say('Lantern Local #', entry.local.number) : say(entry.title);
    return { ...titleOf(entry, say(entry.genre)), title, live: true };
  });
  const testCards = TEST_CARDS.map(({ id, title, colour }) => ({
    ...{ id, title, url: `lantern:${id}`, details: say('Test card') },
    description: say('Each quality has its own colour, and each language its own tone.'),
    image: `${host}/static/artwork/test-card-${colour}.jpg`,
  }));
  const onDemand = [...films, ...series, ...shorts];
  const everything = [...onDemand, ...episodes, ...channels, ...testCards];
  const rows = new Map<string, [title: string, items: Title[]]>([
    ['featured', ['Featured', [...films.slice(0, 1), ...series, ...films.slice(1)]]],
    ['live', ['Live now', channels]],
    ['shorts', ['In a spare minute', shorts]],
    ['all', ['A to Z', [...onDemand].sort((a, b) => a.title.localeCompare(b.title))]],
    ['test-cards', ['Test cards', testCards]],
  ]);

  function row(id: string, offset: number): RowAnswer | undefined {
    const [title, all] = rows.get(id) ?? [];
    if (!title || !all) return undefined;
    const end = offset + ITEMS_A_PAGE;
    const next = end < all.length ? `rows/${id}?offset=${end}` : undefined;
    return { title: say(title), items: all.slice(offset, end), next };
  }

  return {
    row,
    channels,
    find: (wanted: string) => everything.find(({ id }) => id === wanted),

    home(offset: number) {
      const end = offset + ROWS_A_PAGE;
      const page = [...rows.keys()].slice(offset, end).flatMap((id) => row(id, 0) ?? []);
      return { rows: page, next: end < rows.size ? `home?offset=${end}` : undefined };
    },

    seasons: (wanted: string): Season[] | undefined =>
      SERIES.find(({ id }) => id === wanted)?.seasons.map((season, index) => ({
        title: say('Season #', index + 1),
        episodes: season.map(film),
      })),

    /** Each of these titles, with the rest of its series if it is an episode. */
    around(ids: readonly string[]): RowAnswer[] {
      const groups = [...SERIES.map(({ seasons }) => seasons.flat().map(film)), testCards];
      const begun = groups.filter((items) => items.some(({ id }) => ids.includes(id)));
      return begun.map((items) => ({ title: '', items }));
    },

    search(query: string): Title[] {
      const words = plain(query).split(/\s+/);
      const hasWords = (text: string): boolean => words.every((word) => plain(text).includes(word));
      const byTitle = everything.filter(({ title }) => hasWords(title));
      const byDetails = everything.filter(({ details = '' }) => hasWords(details));
      return [...new Set([...byTitle, ...byDetails])];
    },

    schedule(channelId: string, from: number, to: number): Listing[] | undefined {
      const channel = lineUp.find(({ id }) => id === channelId);
      if (!channel) return undefined;
      return slotsBetween(channel, from / 1000, to / 1000).map(({ show, start }) => {
        const catchUp = 'id' in show ? film(show) : undefined;
        return {
          ...{ title: say(show.title), description: say(show.description), catchUp },
          ...{ start: 1000 * start, end: 1000 * (start + show.duration), image: catchUp?.backdrop },
        };
      });
    },
  };
}

/** A remote's keyboard has no capitals, and few accents. */
const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
