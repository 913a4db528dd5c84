import { folderOf, queryOf, withoutQuery } from './urls';

/** Requests may still be under way that were resolved against one of the latest redirects. */
const RECENT_BASES = 3;

/** How a URL lies towards the manifest that it was resolved against. */
export interface Home {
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

  constructor(readonly ownUrl: string) {
    this.bases = [ownUrl];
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
export function homeOf(url: string, locations: readonly Location[]): Home | undefined {
  for (let levelsUp = 0; levelsUp < url.split('/').length; levelsUp++) {
    for (const location of locations) {
      const base = location.bases.find((each) => url.startsWith(folderOf(each, levelsUp)));
      if (base !== undefined) return { url, location, base, levelsUp };
    }
  }
  return undefined;
}
