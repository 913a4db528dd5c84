// A stand-in for a broadcaster's API. `smp-tv start` runs it in Node; it is no part of the app.
import type { ResumePoint } from 'smp-tv/screens';
import type { Origin } from 'smp-tv/testing';
import { lineUp } from './channels';
import { Listings } from './listings';
import { pairingPage } from './pairing-page';
import { Streams } from './streams';
import { Viewers } from './viewers';
import { wordsIn } from './words';

export interface MockOptions {
  /** By default, the environment's `DEMO_CHANNELS`, or 5. */
  readonly channels?: number;
  /** Seconds for which a stream's URL works. By default, four hours. */
  readonly tokenLife?: number;
  /** In milliseconds. Give the origin the same clock. */
  readonly now?: () => number;
}

type Route = Parameters<Origin['route']>[1];

const MOST_CHANNELS = 1000;
const LONGEST_SCHEDULE_MS = 15 * 24 * 3600 * 1000;

class BadRequest extends Error {}

/** Adds `/api/`, `/pair` and the programmes' streams to an origin, whose faults then strike them too. */
export default function mockBackEnd(origin: Origin, options: MockOptions = {}): void {
  const { now = Date.now, tokenLife = 4 * 3600 } = options;
  const channels = lineUp(options.channels ?? channelsAskedFor());
  const streams = new Streams(origin, channels, { now, tokenLife });
  const viewers = new Viewers(now);

  /** What to send as JSON, or nothing for a 404. */
  function answer({ method, url, path, headers, body }: Parameters<Route>[0]): unknown {
    const { origin: host, searchParams: query } = new URL(url);
    const [, , name, id = ''] = path.split('/');
    const catalogue = new Listings(channels, host, wordsIn(query.get('language') ?? 'en'));
    const viewer = viewers.at(String(headers['x-device']));
    const offset = wholeNumber(query, 'offset');

    switch (`${method} ${name}`) {
      case 'GET home':
        return catalogue.home(offset);
      case 'GET rows':
        return catalogue.row(id, offset);
      case 'GET under-way':
        return { rows: catalogue.around(viewer.points.map((point) => point.id)) };
      case 'GET titles':
        return { title: catalogue.find(id) };
      case 'GET seasons':
        return catalogue.seasons(id);
      case 'GET search':
        return { items: catalogue.search(query.get('query') ?? '') };
      case 'GET channels':
        return { items: catalogue.channels() };
      case 'GET schedule': {
        const [from, to] = [wholeNumber(query, 'from'), wholeNumber(query, 'to')];
        if (to - from > LONGEST_SCHEDULE_MS) throw new BadRequest('Ask for 15 days at most.');
        return catalogue.schedule(id, from, to);
      }
      case 'POST play': {
        const needs = viewer.lacks({ id, needs: streams.needsOf(id) }, !!fields(body).isRenewal);
        const stream = needs ? undefined : streams.grant(id, host);
        return (needs ?? stream) && { needs, stream };
      }
      case 'POST pin':
        return { isRight: viewer.unlock(fields(body).pin) };
      case 'POST pairing': {
        const { code, expiresIn } = viewer.startPairing();
        return { code, expiresIn, url: `${host}/pair`, qrUrl: `${host}/pair?code=${code}` };
      }
      case 'GET account':
        return { name: viewer.account };
      case 'POST sign-out':
        viewer.account = undefined;
        return {};
      case 'GET positions':
        return viewer.points;
      case 'POST positions':
        viewer.save(resumePoint(fields(body)));
        return {};
      default:
        return undefined;
    }
  }

  origin.route('/api/', (request) => {
    const reply = (status: number, value: unknown): ReturnType<Route> => ({
      ...{ status, type: 'application/json' },
      body: JSON.stringify(value),
    });
    try {
      const found = answer(request);
      return found ? reply(200, found) : reply(404, { error: 'There is nothing here.' });
    } catch (error) {
      if (error instanceof BadRequest) return reply(400, { error: error.message });
      throw error;
    }
  });

  origin.route('/pair', ({ method, url, body }) => {
    const isSent = method === 'POST';
    const form = new URLSearchParams(isSent ? String(body) : new URL(url).search);
    return { type: 'text/html; charset=utf-8', body: pairingPage(viewers, form, isSent) };
  });
}

function channelsAskedFor(): number | undefined {
  const text = process.env.DEMO_CHANNELS;
  if (!text) return undefined;
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MOST_CHANNELS) return Number(text);
  throw new Error(`DEMO_CHANNELS must be a number from 1 to ${MOST_CHANNELS}, not "${text}".`);
}

function wholeNumber(query: URLSearchParams, name: string): number {
  const text = query.get(name) ?? '0';
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new BadRequest(`${name} must be a whole number.`);
}

function fields(body: Buffer): Record<string, unknown> {
  try {
    return { ...(JSON.parse(String(body)) as object) };
  } catch {
    throw new BadRequest('The body must be JSON.');
  }
}

function resumePoint({ id, position, duration }: Record<string, unknown>): ResumePoint {
  if (typeof id === 'string' && typeof position === 'number' && typeof duration === 'number') {
    return { id, position, duration };
  }
  throw new BadRequest('A position needs a text id, and a position and a duration in seconds.');
}
