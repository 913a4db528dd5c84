import type shaka from 'shaka-player';
import { type Envelopes, fragmentUrl, type Rung, type SmoothLoad, toBytes } from '../../../smooth';
import type { Shaka } from './shaka-types';

/** Shaka's prefetcher knows a reference by identity, so the latest are kept. */
const KEPT_REFERENCES = 64;
/** How many dropped fragments a stream may skip. Further behind, the player has to seek. */
const SKIPPABLE_FRAGMENTS = 8;

/** By reference, what makes a segment of its fragment. Shaka's `aesKey` would be applied too late. */
const rewriters = new WeakMap<
  object,
  { readonly envelopes?: Envelopes; readonly rewrite: (bytes: Uint8Array) => ArrayBuffer }
>();

/** The response filter. It leaves alone whatever is not a Smooth fragment. */
export function rewriteFragment(
  _type: unknown,
  response: shaka.extern.Response,
  context?: shaka.extern.RequestContext,
): Promise<void> | void {
  const rewriter = context?.segment && rewriters.get(context.segment);
  if (!rewriter) return;
  const { envelopes, rewrite } = rewriter;
  const finish = (bytes: Uint8Array): void => void (response.data = rewrite(bytes));
  const body = toBytes(response.data);
  return envelopes ? envelopes.open(body).then(finish) : finish(body);
}

/** Whether this is a Smooth fragment that arrives encrypted as a whole, boxes and all. */
export function isEnveloped(reference: object | null | undefined): boolean {
  return !!(reference && rewriters.get(reference)?.envelopes);
}

/** The same rewriting, for media that does not pass through the filter. */
export function toSegment(reference: object | null | undefined, bytes: Uint8Array): Uint8Array {
  const rewrite = reference && rewriters.get(reference)?.rewrite;
  return rewrite ? new Uint8Array(rewrite(bytes)) : bytes;
}

/**
 * A view of the track, which all its rungs share. References are made only as Shaka asks for them,
 * through the four methods of `shaka.extern.SegmentIndex`.
 */
export function createSegmentIndex(
  lib: Shaka,
  load: SmoothLoad,
  rung: Rung,
): shaka.media.SegmentIndex {
  const { track } = rung;
  const { fragments } = track;
  const referenceAt = referenceMaker(lib, load, rung);
  const beyondEnd = (): null => {
    if (!track.isLookingAhead) load.wantRefresh();
    return null;
  };

  const view: shaka.extern.SegmentIndex = {
    getNumReferences: () => fragments.count,
    getNumEvicted: () => fragments.first,

    find(position) {
      const number = track.find(position);
      // Shaka holds audio and video back for subtitles that it cannot find its place in.
      if (number < fragments.next || track.stream.kind === 'subtitles') return number;
      return load.presentation.window || track.isEmpty ? beyondEnd() : number - 1;
    },

    get(wanted) {
      // Shaka would wait for ever for a fragment that has gone, so it gets the first that is left.
      const number = Math.max(wanted, fragments.first);
      if (number >= fragments.next) return beyondEnd();
      return wanted < 0 || number - wanted > SKIPPABLE_FRAGMENTS ? null : referenceAt(number);
    },
  };
  return Object.assign(new lib.media.SegmentIndex([]), view);
}

function referenceMaker(
  lib: Shaka,
  load: SmoothLoad,
  rung: Rung,
): (number: number) => shaka.media.SegmentReference {
  const { source, presentation } = load;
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
    const { init: itsInit } = rendition;
    rewriters.set(reference, {
      envelopes: load.envelopes,
      rewrite: (bytes) => load.toSegment(rung, placed, itsInit, bytes),
    });
    return reference;
  };

  return (number) => {
    const reference = kept.get(number) ?? make(number);
    kept.set(number, reference);
    if (kept.size > KEPT_REFERENCES) kept.delete(kept.keys().next().value as number);
    return reference;
  };
}
