import type shaka from 'shaka-player';
import {
  fragmentUrl,
  type KeySignals,
  type PlacedFragment,
  type Presentation,
  type QualityLevel,
  readFragment,
  type Rendition,
  ticksBetween,
  ticksToSeconds,
  type Track,
} from '../../../smooth';
import type { Envelopes } from './keys/envelopes';
import type { RungKeys } from './keys/rung-keys';
import { type ManifestSource, toBytes } from './manifest-source';
import type { Shaka } from './shaka-types';

/** What the streams of one load share. */
export interface Session {
  readonly lib: Shaka;
  readonly source: ManifestSource;
  readonly presentation: Presentation;
  readonly envelopes?: Envelopes;
  readonly rungKeys?: RungKeys;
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
const envelopesOf = new WeakMap<object, Envelopes>();

/** The response filter. It leaves alone whatever is not a Smooth fragment. */
export function rewriteFragment(
  _type: unknown,
  response: shaka.extern.Response,
  context?: shaka.extern.RequestContext,
): Promise<void> | void {
  const reference = context?.segment;
  const rewrite = reference && rewriters.get(reference);
  if (!rewrite) return;
  const finish = (bytes: Uint8Array): void => void (response.data = rewrite(bytes));
  const envelopes = envelopesOf.get(reference);
  const body = toBytes(response.data);
  return envelopes ? envelopes.open(body).then(finish) : finish(body);
}

/** Whether this is a Smooth fragment that arrives encrypted as a whole, boxes and all. */
export function isEnveloped(reference: object | null | undefined): boolean {
  return !!reference && envelopesOf.has(reference);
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
  let versions = 0;
  let initReference: shaka.media.InitSegmentReference | null = null;

  const make = (number: number): shaka.media.SegmentReference => {
    if (init !== rendition.init) {
      init = rendition.init;
      const { timescale } = track.stream;
      initReference = new lib.media.InitSegmentReference(
        () => [],
        // Shaka skips an init segment that equals its last, though a fragment has brought another since.
        versions++,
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
    if (session.envelopes) envelopesOf.set(reference, session.envelopes);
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
  { presentation, rungKeys }: Session,
  rung: Rung,
  { time, start, end }: PlacedFragment,
  init: Uint8Array | undefined,
): (bytes: Uint8Array) => ArrayBuffer {
  const { track, rendition } = rung;
  return (bytes) => {
    const fragment = readFragment(bytes);
    // If `tfxd` disagrees with the manifest, the times in `tfrf` would not make URLs either.
    const isOnManifestTime = !fragment.own || ticksBetween(fragment.own.time, time) === 0;
    if (presentation.window && isOnManifestTime) track.announce(fragment.following);
    const streamTime = ticksToSeconds(time, track.stream.timescale);
    const placement = { position: start, streamTime, duration: end - start };
    const signals = fragment.chunks
      .filter(({ encryption }) => encryption)
      .map(({ keys }) => keys as KeySignals);
    const keyId = rung.isEncrypted
      ? rungKeys?.fragmentRead(rung, (start + end) / 2, signals)
      : undefined;
    return rendition.toSegment(fragment, placement, init, keyId).buffer;
  };
}
