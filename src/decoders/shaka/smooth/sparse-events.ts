import {
  concat,
  formatTicks,
  fragmentUrl,
  type PlacedFragment,
  readFragment,
  toAscii,
  type Track,
} from '../../../smooth';
import type { Session } from './segment-index';
import type { PlayerInterface } from './shaka-types';

/** A payload that is not in the manifest is fetched this many seconds before it is due. */
const FETCH_AHEAD = 20;
/** Events are handed over as playback nears them, so that thousands cost nothing at the start. */
const EVENTS_AT_A_TIME = 16;

/** Reports the fragments of a sparse data stream to Shaka as timeline regions. */
export class SparseEvents {
  private readonly reported = new Set<number>();

  constructor(
    private readonly track: Track,
    private readonly session: Pick<Session, 'source' | 'envelopes'>,
    private readonly player: PlayerInterface,
  ) {}

  /** Reports the events that are under way at `position`, or soon will be. */
  reportNear(position: number): void {
    const { track, reported } = this;
    const { first, next } = track.fragments;
    reported.forEach((number) => number < first && reported.delete(number));
    let budget = EVENTS_AT_A_TIME;
    // A second's margin keeps an event of no length at the very start.
    for (let number = track.find(position - 1); number < next && budget > 0; number++) {
      const event = track.at(number);
      if (event.start > position + FETCH_AHEAD) return;
      if (reported.has(number)) continue;
      reported.add(number);
      budget--;
      this.report(event, track.payload(number));
    }
  }

  private report(event: PlacedFragment, inManifest: string | undefined): void {
    const { stream } = this.track;
    const [level] = stream.levels;
    if (inManifest !== undefined || !stream.url || !level) return this.add(event, inManifest);
    const { source, envelopes } = this.session;
    source
      .fetch(fragmentUrl(stream, level, event.time))
      .then((bytes) => envelopes?.open(bytes) ?? bytes)
      .then((bytes) => readFragment(bytes).chunks.map(({ data }) => concat(data)))
      .then((payloads) => btoa(toAscii(concat(payloads))))
      // That the event happens is worth telling even so.
      .catch(() => undefined)
      .then((payload) => source.isClosed || this.add(event, payload))
      .catch(() => undefined);
  }

  private add({ time, start, end }: PlacedFragment, base64: string | undefined): void {
    const { id, subtype = '', timescale } = this.track.stream;
    const children = base64 ? [base64] : [];
    this.player.onTimelineRegionAdded({
      schemeIdUri: id,
      value: subtype,
      id: `${id}@${formatTicks(time)}`,
      startTime: start,
      endTime: end,
      timescale,
      eventNode: { tagName: 'SmoothEvent', attributes: {}, children, parent: null },
    });
  }
}
