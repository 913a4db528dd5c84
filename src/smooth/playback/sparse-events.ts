import { concat, toAscii } from '../bytes';
import type { SmoothStream } from '../manifest/model';
import { fragmentUrl } from '../manifest/urls';
import { readFragment } from '../media/read-fragment';
import type { PlacedFragment, Track } from '../timeline/track';
import type { Envelopes } from './envelopes';
import type { ManifestSource } from './manifest-source';

export type SparseListener = (stream: SmoothStream, event: PlacedFragment, base64?: string) => void;

/** A payload that is not in the manifest is fetched this many seconds before it is due. */
const FETCH_AHEAD = 20;
/** Events are handed over as playback nears them, so that thousands cost nothing at the start. */
const EVENTS_AT_A_TIME = 16;

/** Reports the fragments of a sparse data stream as events. */
export class SparseEvents {
  private readonly reported = new Set<number>();

  constructor(
    private readonly track: Track,
    private readonly source: ManifestSource,
    private readonly envelopes: Envelopes | undefined,
    private readonly onEvent: SparseListener,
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
    if (inManifest !== undefined || !stream.url || !level)
      return this.onEvent(stream, event, inManifest);
    const { source, envelopes } = this;
    source
      .fetch(fragmentUrl(stream, level, event.time))
      .then((bytes) => envelopes?.open(bytes) ?? bytes)
      .then((bytes) => readFragment(bytes).chunks.map(({ data }) => concat(data)))
      .then((payloads) => btoa(toAscii(concat(payloads))))
      // That the event happens is worth telling even so.
      .catch(() => undefined)
      .then((payload) => source.isClosed || this.onEvent(stream, event, payload))
      .catch(() => undefined);
  }
}
