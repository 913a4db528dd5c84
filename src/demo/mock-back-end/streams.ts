import { randomUUID } from 'node:crypto';
import type { Origin, TitleOptions } from 'smp-tv/testing';
import type { Stream } from '../answers';
import type { Channel } from './channels';
import { EPISODES, FILMS, SHORTS, TEST_CARDS, type Entry, type Film } from './titles';
import { wordsIn } from './words';

const MANIFESTS = { dash: 'dash.mpd', smooth: 'smooth.ism/Manifest', hls: 'hls.m3u8' };
const TRAILERS = ['outer-worlds-trailer', 'lantern-sport-trailer'] as const;
const ON_DEMAND = [...FILMS, ...SHORTS, ...EPISODES];
/** Long enough to restart most programmes, but not all. */
const LIVE_WINDOW = 3600;
const INTRO = { start: 2, end: 24 };
const CREDITS_LAST = 30;

/** Puts every title and channel on the origin, behind tokens that expire. */
export class Streams {
  private readonly tokens = new Map<string, { readonly name: string; readonly expires: number }>();

  constructor(
    origin: Origin,
    private readonly channels: readonly Channel[],
    private readonly time: { readonly now: () => number; readonly tokenLife: number },
  ) {
    for (const film of ON_DEMAND)
      origin.title({ ...this.optionsFor(film), duration: film.duration });
    for (const channel of channels.filter(({ local }) => !local)) {
      origin.channel({ ...this.optionsFor(channel), window: LIVE_WINDOW });
    }
    for (const name of TRAILERS) origin.title({ name, duration: 8, footage: { scenes: [name] } });
  }

  needsOf(id: string): Entry['needs'] {
    return ON_DEMAND.find((film) => film.id === id)?.needs;
  }

  /** What to play, with a new token. Nothing, if no stream has that id. */
  grant(wanted: string, host: string): Stream | undefined {
    const isWanted = ({ id }: { id: string }): boolean => id === wanted;
    const [card, channel] = [TEST_CARDS.find(isWanted), this.channels.find(isWanted)];
    const drmIf = (isProtected?: boolean): Stream['drm'] =>
      isProtected ? { clearkey: { licenseUrl: `${host}/license/clearkey` } } : undefined;
    if (card) return { url: `${host}/streams/${card.path}`, drm: drmIf(card.isProtected) };

    const film = ON_DEMAND.find(isWanted);
    const entry = film ?? channel;
    if (!entry) return undefined;
    const name = channel?.local?.relays ?? entry.id;
    const token = randomUUID();
    this.tokens.set(token, { name, expires: this.time.now() + 1000 * this.time.tokenLife });
    return {
      url: `${host}/streams/${name}/token=${token}/${MANIFESTS[entry.format ?? 'dash']}`,
      drm: drmIf(entry.isProtected),
      ...(film && extrasOf(film, host)),
    };
  }

  private optionsFor(entry: Entry & Pick<Film, 'lines' | 'signed'>): TitleOptions {
    const { id, scenes, signed, lines, isProtected } = entry;
    const linesIn = (language: string): string[] | undefined =>
      lines?.map((line) => wordsIn(language)(line));
    const subtitles = lines && { en: lines, de: linesIn('de'), ar: linesIn('ar') };
    return {
      name: id,
      footage: { scenes, signed, subtitles },
      protection: isProtected ? {} : undefined,
      admits: (token) => {
        const given = this.tokens.get(token);
        return given?.name === id && given.expires > this.time.now();
      },
    };
  }
}

function extrasOf({ id, duration, episode, breaks }: Film, host: string): Omit<Stream, 'url'> {
  const trailers = TRAILERS.map((name) => ({ id: name, url: `${host}/streams/${name}/dash.mpd` }));
  return {
    thumbnails: `${host}/streams/${id}/thumbnails.vtt`,
    markers: episode && { intro: INTRO, credits: duration - CREDITS_LAST },
    breaks: breaks?.map((at) => ({ at, items: at ? trailers : trailers.slice(0, 1) })),
  };
}
