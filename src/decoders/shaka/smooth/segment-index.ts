import type shaka from 'shaka-player';
import {
  fragmentUrl,
  type PlacedFragment,
  type Presentation,
  type QualityLevel,
  readFragment,
  type Rendition,
  ticksBetween,
  ticksToSeconds,
  type Track,
} from '../../../smooth';
import { type ManifestSource, toBytes } from './manifest-source';
import type { Shaka } from './shaka-types';

/** What the streams of one load share. */
export interface Session {
  readonly lib: Shaka;
  readonly source: ManifestSource;
  readonly presentation: Presentation;
  /** Called when Shaka wants a fragment that nothing has told of yet. */
  onStarved(): void;
}

/** One quality level of one stream. */
export interface Rung {
  readonly track: Track;
  readonly level: QualityLevel;
  readonly rendition: Rendition;
  readonly isEncrypted: boolean;
}

/** Shaka's prefetcher knows a reference by identity, so the latest are kept. */
const KEPT_REFERENCES = 64;
/** How many dropped fragments a stream may skip. Further behind, the player has to seek. */
const SKIPPABLE_FRAGMENTS = 8;

const rewriters = new WeakMap<object, (bytes: Uint8Array) => ArrayBuffer>();

/** The response filter. It leaves alone whatever is not a Smooth fragment. */
export function rewriteFragment(
  _type: unknown,
  response: shaka.extern.Response,
  context?: shaka.extern.RequestContext,
): void {
  const rewrite = context?.segment && rewriters.get(context.segment);
  if (rewrite) response.data = rewrite(toBytes(response.data));
}

/** The same rewriting, for media that does not pass through the filter. */
export function toSegment(reference: object | null | undefined, bytes: Uint8Array): Uint8Array {
  const rewrite = reference && rewriters.get(reference);
  return rewrite ? new Uint8Array(rewrite(bytes)) : bytes;
}

/**
 * A view of the track, which all its rungs share. References are made only as Shaka asks for them,
 * through the four methods of `shaka.extern.SegmentIndex`.
 */
export function createSegmentIndex(session: Session, rung: Rung): shaka.media.SegmentIndex {
  const { track } = rung;
  const { fragments } = track;
  const referenceAt = referenceMaker(session, rung);
  const beyondEnd = (): null => {
    if (!track.isLookingAhead) session.onStarved();
    return null;
  };

  const view: shaka.extern.SegmentIndex = {
    getNumReferences: () => fragments.count,
    getNumEvicted: () => fragments.first,

    find(position) {
      const number = track.find(position);
      // Shaka holds audio and video back for subtitles that it cannot find its place in.
      if (number < fragments.next || track.stream.kind === 'subtitles') return number;
      return session.presentation.window || track.isEmpty ? beyondEnd() : number - 1;
    },

    get(wanted) {
      // Shaka would wait for ever for a fragment that has gone, so it gets the first that is left.
      const number = Math.max(wanted, fragments.first);
      if (number >= fragments.next) return beyondEnd();
      return wanted < 0 || number - wanted > SKIPPABLE_FRAGMENTS ? null : referenceAt(number);
    },
  };
  return Object.assign(new session.lib.media.SegmentIndex([]), view);
}

function referenceMaker(
  session: Session,
  rung: Rung,
): (number: number) => shaka.media.SegmentReference {
  const { lib, source, presentation } = session;
  const { track, level, rendition } = rung;
  const kept = new Map<number, shaka.media.SegmentReference>();
  let init: Uint8Array | undefined;
  let initReference: shaka.media.InitSegmentReference | null = null;

  const make = (number: number): shaka.media.SegmentReference => {
    if (init !== rendition.init) {
      init = rendition.init;
      const { timescale } = track.stream;
      initReference = new lib.media.InitSegmentReference(
        () => [],
        0,
        null,
        null,
        timescale,
        init,
        null,
        rung.isEncrypted,
      );
    }
    const fragment = track.at(number);
    const { start, time } = fragment;
    // Shaka ends a stream only once every track has reached the duration.
    const isLast = !presentation.window && number === track.fragments.next - 1;
    const end = isLast ? Math.max(fragment.end, presentation.duration) : fragment.end;
    const uris = (): string[] => [source.resolve(fragmentUrl(track.stream, level, time))];
    const reference = new lib.media.SegmentReference(
      start,
      end,
      uris,
      0,
      null,
      initReference,
      0,
      0,
      Infinity,
    );
    const placed = fragment.duration ? fragment : { ...fragment, end };
    rewriters.set(reference, rewriter(session, rung, placed, init));
    return reference;
  };

  return (number) => {
    const reference = kept.get(number) ?? make(number);
    kept.set(number, reference);
    if (kept.size > KEPT_REFERENCES) kept.delete(kept.keys().next().value as number);
    return reference;
  };
}

function rewriter(
  { presentation }: Session,
  { track, rendition }: Rung,
  { time, start, end }: PlacedFragment,
  init: Uint8Array | undefined,
): (bytes: Uint8Array) => ArrayBuffer {
  return (bytes) => {
    const fragment = readFragment(bytes);
    // If `tfxd` disagrees with the manifest, the times in `tfrf` would not make URLs either.
    const isOnManifestTime = !fragment.own || ticksBetween(fragment.own.time, time) === 0;
    if (presentation.window && isOnManifestTime) track.announce(fragment.following);
    const streamTime = ticksToSeconds(time, track.stream.timescale);
    const placement = { position: start, streamTime, duration: end - start };
    return rendition.toSegment(fragment, placement, init).buffer;
  };
}
