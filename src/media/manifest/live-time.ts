import type { Seconds } from '../../core/model/units';
import { agree, type TimeSources, TOLERANCE } from './time-sources';

/** For a stream that lists its fragments, so that its edge does not go by the clock alone. */
export interface Listing {
  readonly longestFragment: Seconds;
  /** How much is listed beyond the live edge. */
  beyondTheEdge(): Seconds;
}

/** Which time a live stream is played by. Each time is held as `TimeSources` holds them. */
export class LiveTime {
  private time = NaN;
  /** The time that the live edge is known to allow for. */
  private reached = NaN;
  /** Whether `time` came from a manifest, which a fresher one may then correct. */
  private isFromManifest = false;

  constructor(private readonly sources: TimeSources) {}

  /** What to add to the TV's date, as that stands at this moment. */
  get offset(): Seconds {
    return this.time - this.sources.tv();
  }

  /** `edgeIsOnServer` fetches the newest fragment that `offset` allows, to settle a doubt. */
  settle(goesByTheClock: boolean, edgeIsOnServer: () => Promise<boolean>): Promise<void> {
    const { sources } = this;
    const tv = sources.tv();
    this.time = isNaN(sources.timeServer) ? tv : sources.timeServer;
    this.reached = goesByTheClock ? this.time : Math.min(this.time, sources.earliest);
    const isKnown =
      !isNaN(sources.timeServer) || sources.tvIsConfirmed() || sources.stamps.length === 0;
    if (!goesByTheClock || isKnown) return Promise.resolve();

    const tryFrom = ([time, ...earlier]: Seconds[]): Promise<Seconds> => {
      if (time === undefined) return Promise.resolve(Math.max(tv, sources.earliest));
      this.time = time;
      return edgeIsOnServer().then((found) =>
        found ? time : tryFrom(earlier.filter((other) => !agree(other, time))),
      );
    };
    return tryFrom(sources.stamps.concat(tv).sort((a, b) => b - a)).then((time) => {
      this.time = this.reached = time;
      this.isFromManifest = time !== tv;
    });
  }

  /** Moves the time on where the latest manifest shows it to be behind. Returns by how much. */
  catchUp(listing: Listing | undefined): Seconds {
    const { sources } = this;
    // HLS has no stamps, and never lists a fragment before it is there.
    let lag = isNaN(sources.earliest - this.reached) ? Infinity : sources.earliest - this.reached;
    if (isNaN(this.time) || lag <= TOLERANCE) return 0;
    if (listing) {
      lag = Math.min(lag, listing.beyondTheEdge());
      if (lag < 2 * listing.longestFragment) return 0;
    } else if (!isFinite(lag) || !(this.isFromManifest || sources.tvIsConfirmed())) return 0;
    this.time += lag;
    this.reached = sources.earliest;
    return lag;
  }
}
