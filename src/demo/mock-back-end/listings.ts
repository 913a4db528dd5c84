import type { Listing, RowAnswer, RowsAnswer, Season, Title } from '../answers';
import { slotsBetween, type Channel } from './channels';
import { EPISODES, FILMS, SERIES, SHORTS, TEST_CARDS, type Entry, type Film } from './titles';
import type { Say } from './words';

const ITEMS_A_PAGE = 8;
const ROWS_A_PAGE = 4;
const NOTES = { 'sign-in': 'For members', pin: 'Rated 16', region: 'Not in every country' };

/** A remote's keyboard has no capitals, and few accents. */
const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** The catalogue and the schedule, in one language and with URLs on one host. */
export class Listings {
  private readonly rows = new Map<string, [title: string, items: () => Title[]]>([
    ['featured', ['Featured', () => this.featured()]],
    ['live', ['Live now', () => this.channels()]],
    ['shorts', ['In a spare minute', () => this.films(SHORTS)]],
    ['all', ['A to Z', () => this.onDemand().sort((a, b) => a.title.localeCompare(b.title))]],
    ['test-cards', ['Test cards', () => this.testCards()]],
  ]);

  constructor(
    private readonly lineUp: readonly Channel[],
    private readonly host: string,
    private readonly say: Say,
  ) {}

  home(offset: number): RowsAnswer {
    const end = offset + ROWS_A_PAGE;
    const rows = [...this.rows.keys()].slice(offset, end).flatMap((id) => this.row(id, 0) ?? []);
    return { rows, next: end < this.rows.size ? `home?offset=${end}` : undefined };
  }

  row(id: string, offset: number): RowAnswer | undefined {
    const row = this.rows.get(id);
    if (!row) return undefined;
    const [title, all] = [this.say(row[0]), row[1]()];
    const end = offset + ITEMS_A_PAGE;
    const next = end < all.length ? `rows/${id}?offset=${end}` : undefined;
    return { title, items: all.slice(offset, end), next };
  }

  /** The lists that have any of these titles, and that the first page of `home` does not. */
  around(ids: readonly string[]): RowAnswer[] {
    return [...SERIES.map(({ seasons }) => this.films(seasons.flat())), this.testCards()]
      .filter((items) => items.some(({ id }) => ids.includes(id)))
      .map((items) => ({ title: '', items }));
  }

  find(wanted: string): Title | undefined {
    return this.everything().find(({ id }) => id === wanted);
  }

  search(query: string): Title[] {
    const words = plain(query).split(/\s+/);
    const hasWords = (text: string): boolean => words.every((word) => plain(text).includes(word));
    const all = this.everything();
    const byTitle = all.filter(({ title }) => hasWords(title));
    return [...new Set([...byTitle, ...all.filter(({ details = '' }) => hasWords(details))])];
  }

  seasons(wanted: string): Season[] | undefined {
    return SERIES.find(({ id }) => id === wanted)?.seasons.map((season, index) => ({
      title: this.say('Season #', index + 1),
      episodes: this.films(season),
    }));
  }

  channels(): Title[] {
    return this.lineUp.map((entry) => ({
      ...this.titleOf(entry, this.say(entry.genre)),
      ...(entry.local && { title: this.say('Lantern Local #', entry.local.number) }),
      live: true,
    }));
  }

  schedule(channelId: string, from: number, to: number): Listing[] | undefined {
    const channel = this.lineUp.find(({ id }) => id === channelId);
    if (!channel) return undefined;
    return slotsBetween(channel, from / 1000, to / 1000).map(({ show, start }) => {
      const [catchUp] = this.films('id' in show ? [show] : []);
      return {
        title: this.say(show.title),
        description: this.say(show.description),
        start: 1000 * start,
        end: 1000 * (start + show.duration),
        image: catchUp?.backdrop,
        catchUp,
      };
    });
  }

  /** A film comes first, so that the first OK plays. */
  private featured(): Title[] {
    const films = this.films(FILMS);
    return [...films.slice(0, 1), ...this.series(), ...films.slice(1)];
  }

  private onDemand(): Title[] {
    return [...this.featured(), ...this.films(SHORTS)];
  }

  private everything(): Title[] {
    return [...this.onDemand(), ...this.films(EPISODES), ...this.channels(), ...this.testCards()];
  }

  private films(entries: readonly Film[]): Title[] {
    const { say } = this;
    return entries.map((entry) => {
      const { genre, duration, episode, lines, signed } = entry;
      const parent = SERIES.find(({ id }) => id === episode?.of);
      const kind = parent ? [say(parent.title), say('Episode #', episode?.number)] : [say(genre)];
      const access = [lines && !parent && say('Subtitles'), signed && say('Signed')];
      return this.titleOf(entry, ...kind, say('# min', duration / 60), ...access);
    });
  }

  private series(): Title[] {
    return SERIES.map((entry) => {
      const count = this.say('# episodes', entry.seasons.flat().length);
      return { ...this.titleOf(entry, this.say(entry.genre), count), isSeries: true };
    });
  }

  private testCards(): Title[] {
    return TEST_CARDS.map(({ id, title, colour }) => ({
      id,
      url: `lantern:${id}`,
      title,
      description: this.say('Each quality has its own colour, and each language its own tone.'),
      details: this.say('Test card'),
      image: `${this.host}/static/artwork/test-card-${colour}.jpg`,
    }));
  }

  private titleOf(entry: Entry, ...details: (string | false | undefined)[]): Title {
    const { host, say } = this;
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
}
