import { subtitleFile } from './formats/subtitle-files';
import { fileIn } from './http/folders';
import { refusal, type OriginRequest, type Reply, type Resource } from './http/messages';
import { LicenseServer } from './licenses/license-server';
import { Library } from './streams/library';

export type Route = (request: OriginRequest) => Reply | Promise<Reply>;

export interface SiteOptions {
  /** Folders to serve, by URL prefix. */
  readonly folders?: Readonly<Record<string, string>>;
  /** Handlers by path. A path that ends in `/`, other than the root, takes all below it too. */
  readonly routes?: Readonly<Record<string, Route>>;
  /** The origin's clock, in milliseconds. Shift it to make a player's own clock wrong. */
  readonly now?: () => number;
}

const NOT_FOUND: Resource = { kind: 'other', reply: () => refusal(404, 'There is nothing here.') };

/** Everything that an origin and its mirrors have to offer, by URL. */
export class Site {
  readonly now: () => number;
  readonly library: Library;
  readonly licenses = new LicenseServer();
  readonly routes: Map<string, Route>;

  constructor(private readonly options: SiteOptions) {
    this.now = options.now ?? Date.now;
    this.library = new Library(this.now);
    this.routes = new Map(Object.entries(options.routes ?? {}));
  }

  find(request: OriginRequest): Resource {
    return (
      this.routed(request) ??
      this.library.find(request) ??
      this.licenses.find(request) ??
      this.time(request) ??
      subtitleFile(request) ??
      fileIn(this.options.folders ?? {}, request) ??
      NOT_FOUND
    );
  }

  private routed(request: OriginRequest): Resource | undefined {
    const covers = ([path]: [string, Route]): boolean =>
      path !== '/' && path.endsWith('/') && request.path.startsWith(path);
    const route = this.routes.get(request.path) ?? [...this.routes].find(covers)?.[1];
    return route && { kind: 'other', reply: () => route(request) };
  }

  private time({ path }: OriginRequest): Resource | undefined {
    if (path !== '/time') return undefined;
    return {
      kind: 'time',
      reply: () => ({ type: 'text/plain', body: new Date(this.now()).toISOString() }),
    };
  }
}
