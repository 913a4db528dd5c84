import type { MediaRequest } from '../model/requests';
import type { Seconds } from '../model/units';
import { isMirrored } from '../policies/request-traits';
import type { Clock } from '../ports/clock';
import { folderOf, forwarded, isSameFile, queryOf, withoutQuery } from './urls';

/** One way to make a request. */
export interface Route {
  readonly url: string;
  /** Names what is left out when this route fails: a CDN, a base URL in the manifest, or both. */
  readonly place: string;
  readonly location?: Location;
  /** What the decoder calls the file, if this is only that at a later edge server of the same CDN. */
  readonly knownAs?: string;
}

/** Requests may still be under way that were resolved against one of the latest redirects. */
const RECENT_BASES = 3;
/** An HLS rung keeps the URLs of the time when it was first played. */
const RECENT_MOVES = 20;

/** How a URL lies towards the manifest that it was resolved against. */
interface Home {
  readonly url: string;
  readonly location: Location;
  readonly base: string;
  readonly levelsUp: number;
}

/** One CDN that holds an item, and the edge server that it has redirected the manifest to. */
export class Location {
  /** Set while a redirect is being followed. */
  edge: string | undefined;
  /** What URLs may have been resolved against, the latest first. */
  bases: readonly string[];
  /** What `ownUrl` was before its tokens were renewed, the latest first. */
  private formerUrls: readonly string[] = [];

  /** `name` stays the same through every change of tokens. */
  constructor(
    public ownUrl: string,
    readonly name = ownUrl,
  ) {
    this.bases = [ownUrl];
  }

  get hasMoved(): boolean {
    return this.formerUrls.length > 0;
  }

  get manifestUrl(): string {
    return this.edge ?? this.ownUrl;
  }

  servesManifestAt(url: string): boolean {
    return url === this.ownUrl || this.bases.includes(url);
  }

  /** The manifest, asked for at `asked`, has come from `base`. An interceptor may be the cause. */
  manifestCameFrom(base: string, asked: string, redirected: boolean): void {
    if (redirected) this.edge = base;
    else if (asked === this.ownUrl) this.edge = undefined;
    const others = this.bases.filter((other) => other !== base);
    // The first two stay, since a playlist's URL is resolved only once.
    const kept = others.filter(
      (_other, index) => index < RECENT_BASES || index >= others.length - 2,
    );
    this.bases = [base, ...kept];
  }

  moveTo(url: string): void {
    const { ownUrl: from, formerUrls } = this;
    if (url === from) return;
    // The first stays, since a manifest on demand is read only once.
    const kept = formerUrls.filter((_url, i) => i < RECENT_MOVES || i === formerUrls.length - 1);
    this.formerUrls = [from, ...kept];
    this.ownUrl = url;
    this.edge &&= forwarded(this.edge, from, url);
    this.bases = this.bases.map((base) => forwarded(base, from, url));
  }

  /** A URL that the decoder has from an earlier manifest, with today's tokens. */
  upToDate(url: string): string {
    return this.formerUrls.reduce((each, from) => forwarded(each, from, this.ownUrl), url);
  }

  /** The same file here: beside the latest manifest, and with the query that came with that. */
  move({ url, location, base, levelsUp }: Home): string {
    const [latest = this.ownUrl] = this.bases;
    // A manifest that came from an edge server may name the CDN's own host on purpose.
    const stays = location === this && base === this.ownUrl;
    const moved = stays
      ? url
      : folderOf(latest, levelsUp) + url.slice(folderOf(base, levelsUp).length);
    const query = queryOf(url);
    const isInherited = query && this.edge && location.bases.some((old) => queryOf(old) === query);
    return isInherited && !stays && queryOf(latest) ? withoutQuery(moved) + queryOf(latest) : moved;
  }
}

/** The closest match wins, since two locations may be folders of one host. */
function homeOf(url: string, locations: readonly Location[]): Home | undefined {
  for (let levelsUp = 0; levelsUp < url.split('/').length; levelsUp++) {
    for (const location of locations) {
      const base = location.bases.find((each) => url.startsWith(folderOf(each, levelsUp)));
      if (base !== undefined) return { url, location, base, levelsUp };
    }
  }
  return undefined;
}

/** Where an item's files can be had: its own CDNs, times the base URLs that its manifest names. */
export class Locations {
  private all: readonly Location[] = [];
  private readonly excludedUntil = new Map<string, Seconds>();

  constructor(private readonly clock: Clock) {}

  set(manifestUrls: readonly string[]): void {
    this.all = manifestUrls.map(
      (url) => this.all.find(({ ownUrl }) => ownUrl === url) ?? new Location(url),
    );
  }

  /** Returns false, and does nothing, unless each URL is a location's own with other tokens. */
  moveTo(manifestUrls: readonly string[]): boolean {
    const { all } = this;
    const urlAt = (index: number): string => manifestUrls[index] ?? '';
    if (!all.every(({ ownUrl }, index) => isSameFile(ownUrl, urlAt(index)))) return false;
    all.forEach((location, index) => location.moveTo(urlAt(index)));
    return true;
  }

  /** The decoder's next load starts from the latest URLs. */
  forgetMoves(): void {
    this.all = this.all.map((each) =>
      each.hasMoved ? new Location(each.ownUrl, each.name) : each,
    );
  }

  /**
   * The first route in good standing. Once that is the last and has failed too, `moves` walks
   * through them all, since there is no telling which will come back first.
   */
  pick(request: MediaRequest, moves = 0): Route {
    const routes = this.routes(request);
    const usable = routes.filter((route) => this.isUsable(route));
    const first = usable[0] ? routes.indexOf(usable[0]) : 0;
    return routes[usable.length > 1 ? first : (first + moves) % routes.length] as Route;
  }

  hasAlternative(request: MediaRequest, taken: Route): boolean {
    return this.isUsable(taken) && this.othersThan(taken, request).length > 0;
  }

  exclude({ place }: Route, duration: Seconds): void {
    const now = this.clock.now();
    this.excludedUntil.forEach((until, old) => until <= now && this.excludedUntil.delete(old));
    this.excludedUntil.set(place, now + duration);
  }

  /** An excluded route has answered where the last one did not, so they change places. */
  reinstate(request: MediaRequest, taken: Route): void {
    if (this.isUsable(taken)) return;
    const until = this.excludedUntil.get(taken.place) as Seconds;
    for (const { place } of this.othersThan(taken, request)) this.excludedUntil.set(place, until);
    this.excludedUntil.delete(taken.place);
  }

  pardon(): void {
    this.excludedUntil.clear();
  }

  private routes(request: MediaRequest): Route[] {
    const upToDate = (asked: string): string =>
      isMirrored(request) ? this.all.reduce((each, at) => at.upToDate(each), asked) : asked;
    const url = upToDate(request.url);
    if (this.all.some((location) => location.servesManifestAt(url))) {
      return this.all.map((location) => routeOf(location.manifestUrl, '', location));
    }
    const urls = [url, ...(request.alternativeUrls ?? []).map(upToDate)];
    const routes: Route[] = [];
    basesOf(urls).forEach((base, index) => {
      const named = urls[index] as string;
      const home = isMirrored(request) ? homeOf(named, this.all) : undefined;
      if (!home) return void routes.push(routeOf(named, base));
      for (const location of this.all) {
        const knownAs = location === home.location ? named : undefined;
        routes.push({ ...routeOf(location.move(home), base, location), knownAs });
      }
    });
    return routes.filter((route) => routes.find((other) => other.url === route.url) === route);
  }

  private othersThan(taken: Route, request: MediaRequest): Route[] {
    return this.routes(request).filter(
      (other) => other.place !== taken.place && this.isUsable(other),
    );
  }

  private isUsable({ place }: Route): boolean {
    return (this.excludedUntil.get(place) ?? -Infinity) <= this.clock.now();
  }
}

function routeOf(url: string, base: string, location?: Location): Route {
  return { url, place: `${location?.name ?? ''} ${base}`, location };
}

/** What tells each URL from the others: all but the path that they share at the end. */
function basesOf(urls: readonly string[]): string[] {
  const paths = urls.map(withoutQuery);
  const [first = ''] = paths;
  if (paths.length === 1) return [''];
  if (paths.some((path, index) => paths.indexOf(path) < index)) return urls.slice();
  let shared = first;
  while (!paths.every((path) => path.endsWith(shared))) shared = shared.replace(/^.[^/]*/, '');
  return paths.map((path) => path.slice(0, path.length - shared.length));
}
