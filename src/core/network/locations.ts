import type { Seconds } from '../model/units';
import type { Clock } from '../ports/clock';

interface Location {
  readonly manifest: string;
  /** The manifest's URL as given, then wherever it has been redirected to. */
  bases: readonly string[];
  excludedUntil: Seconds;
}

export const withoutQuery = (url: string): string => url.replace(/[?#].*/, '');

/** The CDNs that hold one item. Moves a URL that was resolved against one of them to another. */
export class Locations {
  private all: readonly Location[] = [];

  constructor(private readonly clock: Clock) {}

  set(manifestUrls: readonly string[]): void {
    this.all = manifestUrls.map(
      (manifest) =>
        this.all.find((known) => known.manifest === manifest) ?? {
          manifest,
          bases: [manifest],
          excludedUntil: -Infinity,
        },
    );
  }

  /**
   * The first location in good standing. Once that is the last and has failed too, `moves` walks
   * through them all, since there is no telling which will come back first.
   */
  pick(moves: number): number {
    const usable = this.usable();
    const first = usable[0] ?? 0;
    return usable.length > 1 ? first : (first + moves) % this.all.length;
  }

  /** Nothing, for a URL that belongs to none of the locations. */
  move(url: string, index: number): string | undefined {
    const target = this.all[index];
    if (!target) return undefined;
    const owner = this.all.find(({ bases }) => bases.includes(url));
    if (owner) return owner === target ? url : target.manifest;

    const targetBase = target.bases[target.bases.length - 1] ?? target.manifest;
    // The closest match wins, since two locations may be folders of one host.
    for (let levelsUp = 0; levelsUp < url.split('/').length; levelsUp++) {
      for (const location of [target, ...this.all]) {
        const from = location.bases
          .map((base) => folderOf(base, levelsUp))
          .find((folder) => url.startsWith(folder));
        if (from === undefined) continue;
        return location === target ? url : folderOf(targetBase, levelsUp) + url.slice(from.length);
      }
    }
    return undefined;
  }

  hasAlternativeTo(index: number): boolean {
    const usable = this.usable();
    return usable.includes(index) && usable.length > 1;
  }

  exclude(index: number, duration: Seconds): void {
    const location = this.all[index];
    if (location) location.excludedUntil = this.clock.now() + duration;
  }

  redirected(index: number, url: string, redirectedTo: string): void {
    const location = this.all[index];
    if (!location) return;
    const { bases } = location;
    if (bases.includes(url) && !bases.includes(redirectedTo)) {
      // Fragment URLs may still be resolved against the first redirect, so that one is kept.
      location.bases = [...bases.slice(0, 2), redirectedTo];
    }
  }

  /** An excluded location has answered where the last one did not, so they change places. */
  reinstate(index: number): void {
    const location = this.all[index];
    if (!location || this.usable().includes(index)) return;
    for (const failed of this.usable()) {
      this.exclude(failed, location.excludedUntil - this.clock.now());
    }
    location.excludedUntil = -Infinity;
  }

  private usable(): number[] {
    const now = this.clock.now();
    return this.all
      .map(({ excludedUntil }, index) => (excludedUntil <= now ? index : -1))
      .filter((index) => index >= 0);
  }
}

function folderOf(url: string, levelsUp: number): string {
  const parts = withoutQuery(url).split('/');
  const hostParts = url.includes('//') ? 3 : 1;
  return `${parts.slice(0, Math.max(hostParts, parts.length - 1 - levelsUp)).join('/')}/`;
}
