import type { Faults } from './http/faults';
import { matches, type JournalEntry, type Matcher } from './http/journal';
import type { Link } from './http/link';
import { Server } from './http/server';
import type { LicenseRules } from './licenses/license-server';
import { Site, type Route, type SiteOptions } from './site';
import { DEMO_CHANNELS, DEMO_TITLES } from './streams/demo';
import type { Channel, Title } from './streams/library';
import type { ChannelOptions, TitleOptions } from './streams/options';

export interface OriginOptions extends SiteOptions {
  /** Defaults to a free one. */
  readonly port?: number;
  /** Defaults to loopback. */
  readonly host?: string;
}

/** One address at which the streams are served, with a network of its own. */
export interface Endpoint {
  /** With no trailing slash. */
  readonly url: string;
  /** The requests so far, oldest first, without CORS preflights. */
  readonly journal: readonly JournalEntry[];
  requests(matcher: Matcher): JournalEntry[];
  readonly link: Pick<Link, 'shape'>;
  readonly faults: Pick<Faults, 'add' | 'outage'>;
  /** Forgets the journal, faults and link shape; on an origin, also its mirrors' and the licence rules. */
  reset(): void;
  close(): Promise<void>;
}

export interface Origin extends Endpoint {
  title(options?: TitleOptions): Title;
  channel(options?: ChannelOptions): Channel;
  readonly demo: Record<keyof typeof DEMO_TITLES, Title> &
    Record<keyof typeof DEMO_CHANNELS, Channel>;
  /** The licence server's URLs. `script` replaces its rules. */
  readonly licenses: Record<'clearkey' | 'playready' | 'widevine' | 'certificate', string> & {
    script(rules: LicenseRules): void;
  };
  route(path: string, handler: Route): void;
  /** A second CDN: the same content on another port, until the origin closes. */
  mirror(): Promise<Endpoint>;
}

/** Starts a media origin that makes Smooth, DASH, HLS and MP4 streams as they are asked for. */
export async function startOrigin(options: OriginOptions = {}): Promise<Origin> {
  const { port = 0, host = '127.0.0.1' } = options;
  const site = new Site(options);
  const main = await listen(site, port, host);
  const endpoints = [main];
  const { url } = main;
  const title = (titleOptions: TitleOptions = {}): Title =>
    site.library.addTitle(url, titleOptions);
  const channel = (channelOptions: ChannelOptions = {}): Channel =>
    site.library.addChannel(url, channelOptions);
  return {
    ...main,
    title,
    channel,
    demo: { ...addEach(DEMO_TITLES, title), ...addEach(DEMO_CHANNELS, channel) },
    licenses: {
      clearkey: `${url}/license/clearkey`,
      playready: `${url}/license/playready`,
      widevine: `${url}/license/widevine`,
      certificate: `${url}/license/certificate`,
      script: (rules) => site.licenses.script(rules),
    },
    route: (path, handler) => void site.routes.set(path, handler),
    async mirror() {
      const mirror = await listen(site, 0, host);
      endpoints.push(mirror);
      return mirror;
    },
    reset() {
      endpoints.forEach((endpoint) => endpoint.reset());
      site.licenses.script({});
    },
    async close() {
      await Promise.all(endpoints.map((endpoint) => endpoint.close()));
    },
  };
}

async function listen(site: Site, port: number, host: string): Promise<Endpoint> {
  const server = new Server((request) => site.find(request), site.now);
  const { journal, link, faults } = server;
  return {
    url: await server.listen(port, host),
    journal,
    link,
    faults,
    requests: (matcher) => journal.filter((entry) => matches(matcher, entry)),
    reset() {
      journal.length = 0;
      faults.clear();
      link.shape({});
    },
    close: () => server.close(),
  };
}

function addEach<Name extends string, Options, Stream>(
  streams: Record<Name, Options>,
  add: (options: Options) => Stream,
): Record<Name, Stream> {
  const entries = Object.entries<Options>(streams).map(([name, each]) => [
    name,
    add({ ...each, name }),
  ]);
  return Object.fromEntries(entries) as Record<Name, Stream>;
}
