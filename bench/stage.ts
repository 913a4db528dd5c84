import { setTimeout as sleep } from 'node:timers/promises';
import { startOrigin, type Endpoint, type LinkShape, type Origin } from '../src/origin';
import { launchBrowser, Tv } from '../src/lab';
import { devtools } from '../src/lab/devtools';
import type { Item } from './page/driver';
import type { Viewer } from './page/viewer';
import { PLAYER_IDS, PLAYERS, type Format, type PlayerId } from './players';
import { bundleScript, projectPath } from './prepare';

/** The link on which starts and seeks are timed. */
export const HOME_LINK: LinkShape = { bandwidth: 8e6, latency: 0.08 };

export const wait = (seconds: number) => sleep(seconds * 1000);

/** One player in a frame of its own, with a link of its own to the streams. */
export interface Seat {
  readonly player: PlayerId;
  readonly cdn: Endpoint;
  /** The stream in this seat's format, as seen through this seat's link. */
  item(stream: Record<Format, string>, options?: { protected?: boolean }): Item;
  call<Name extends keyof Viewer>(
    name: Name,
    ...args: Parameters<Viewer[Name]>
  ): Promise<Awaited<ReturnType<Viewer[Name]>>>;
}

/** The browser and the origin that all measures share. */
export class Stage {
  private constructor(
    readonly tv: Tv,
    readonly origin: Origin,
    private readonly cdns: readonly Endpoint[],
    readonly close: () => Promise<void>,
  ) {}

  static async open(): Promise<Stage> {
    const page = (body: string) => ({ type: 'text/html', body: `<!DOCTYPE html>${body}` });
    const script = (body: string) => () => ({ type: 'text/javascript', body });
    const origin = await startOrigin({
      folders: {
        '/dist': projectPath('dist'),
        '/bench/node_modules': projectPath('bench/node_modules'),
        '/shaka': projectPath('node_modules/shaka-player/dist'),
      },
      routes: {
        '/viewer.js': script(bundleScript('./page/viewer.ts')),
        '/rx-player.js': script(bundleScript('rx-player', 'RxPlayer')),
        '/stage': () => page('<script>localStorage.clear()</script><body></body>'),
        '/seat/': ({ path }) => {
          const [player, format] = path.split('/').slice(2) as [PlayerId, Format];
          const scripts = [...PLAYERS[player].scripts(format), '/viewer.js'];
          const tags = scripts.map((src) => `<script src="${src}"></script>`).join('');
          return page(`<meta charset="utf-8"><video width="256" height="144"></video>${tags}`);
        },
      },
    });
    const cdns = await Promise.all(PLAYER_IDS.map(() => origin.mirror()));
    const { browser, close } = await launchBrowser();
    return new Stage(new Tv(browser), origin, cdns, async () => {
      close();
      await origin.close();
    });
  }

  /** A new page with empty storage, in which these players are created and idle. */
  async seat(players: readonly PlayerId[], format: Format, link = HOME_LINK): Promise<Seat[]> {
    await this.tv.open(`${this.origin.url}/stage`);
    this.origin.reset();
    const seats: Seat[] = [];
    for (const player of players) {
      await this.tv.run(addFrame, `/seat/${player}/${format}`);
      const seat = this.seatAt(seats.length, player, format);
      seat.cdn.link.shape(link);
      await seat.call('create', player);
      seats.push(seat);
    }
    await wait(0.3);
    return seats;
  }

  async seatOne(player: PlayerId, format: Format, link = HOME_LINK): Promise<Seat> {
    return (await this.seat([player], format, link))[0] as Seat;
  }

  /** Loads a lone seat's frame again, with what its player has stored. */
  async relaunch(seat: Seat): Promise<void> {
    await this.tv.run(reloadFrame);
    await seat.call('create', seat.player);
    await wait(0.3);
  }

  devtools<Result>(command: string, parameters: object = {}): Promise<Result> {
    return devtools<Result>(this.tv.browser, command, parameters);
  }

  /** One of Chromium's counters for the page. Durations are the main thread's CPU seconds. */
  async metric(name: 'ScriptDuration' | 'TaskDuration'): Promise<number> {
    await this.devtools('Performance.enable', { timeDomain: 'threadTicks' });
    const { metrics } = await this.devtools<{ metrics: { name: string; value: number }[] }>(
      'Performance.getMetrics',
    );
    return metrics.find((metric) => metric.name === name)?.value ?? NaN;
  }

  private seatAt(index: number, player: PlayerId, format: Format): Seat {
    const cdn = this.cdns[index] as Endpoint;
    const through = (url: string) => url.replace(this.origin.url, cdn.url);
    return {
      player,
      cdn,
      item: (stream, options) => ({
        url: through(stream[format]),
        format,
        licenseUrl: options?.protected ? through(this.origin.licenses.clearkey) : undefined,
      }),
      call: (name, ...args) => this.tv.run(callViewer, index, name, args) as never,
    };
  }
}

function addFrame(src: string) {
  const frame = Object.assign(document.createElement('iframe'), { src });
  document.body.append(frame);
  return new Promise((resolve) => (frame.onload = () => resolve(true)));
}

function reloadFrame() {
  const frame = document.querySelector('iframe') as HTMLIFrameElement;
  frame.contentWindow?.location.reload();
  return new Promise((resolve) => (frame.onload = () => resolve(true)));
}

function callViewer(index: number, name: string, args: unknown[]) {
  type Frame = { viewer: Record<string, (...args: unknown[]) => unknown> };
  return (window[index] as unknown as Frame).viewer[name]?.(...args);
}
