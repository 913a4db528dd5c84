import { PlayerError } from '../../../../core/model/errors';
import type { HttpHeaders } from '../../../../core/model/requests';
import type { Period } from '../../../../core/model/timeline';
import { clamp, type Seconds } from '../../../../core/model/units';
import type { Presentation, Reference, Stream, XmlNode } from '../../wrapper/engine';

/** Shaka builds an object for each fragment. This is eleven days of them, at two seconds each. */
const MAX_FRAGMENTS = 500_000;
/** A `Date` header is rounded down and has travelled, so a TV that agrees this well knows better. */
const CLOCK_TOLERANCE_MS = 2000;

const childrenOf = (node: XmlNode): XmlNode[] =>
  (node.children as (XmlNode | string)[]).filter((child) => typeof child !== 'string');

const named = (node: XmlNode, name: string): XmlNode[] =>
  childrenOf(node).filter((child) => child.tagName === name);

/** NaN when there is none. */
function parseDuration(text = ''): Seconds {
  const parts = /^P(?:\d+Y)?(?:\d+M)?(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/.exec(text);
  if (!parts) return NaN;
  return [86400, 3600, 60, 1].reduce((sum, unit, i) => sum + unit * Number(parts[i + 1] ?? 0), 0);
}

const firstKnown = (...values: number[]): number => values.find((value) => !isNaN(value)) ?? NaN;

/** The last period's end may be `Infinity`. */
export function periodsOf(mpd: XmlNode): Period[] {
  const nodes = named(mpd, 'Period');
  const total = parseDuration(mpd.attributes.mediaPresentationDuration);
  let end = 0;
  return nodes.map(({ attributes }, index) => {
    const start = firstKnown(parseDuration(attributes.start), end);
    const next = parseDuration(nodes[index + 1]?.attributes.start);
    end = firstKnown(next, start + parseDuration(attributes.duration), total, Infinity);
    return { id: attributes.id ?? String(start), start, end };
  });
}

/** Refuses a manifest whose few bytes stand for enough fragments to hang the TV. */
export function checkFragmentCount(mpd: XmlNode, periods: readonly Period[]): void {
  const visit = (node: XmlNode, length: Seconds, inheritedScale: number): void => {
    const timescale = Number(node.attributes.timescale ?? inheritedScale);
    const toFill = (ticks?: string): number => (length * timescale) / Number(ticks) || 0;
    let count = node.tagName === 'SegmentTemplate' ? toFill(node.attributes.duration) : 0;
    for (const child of childrenOf(node)) {
      const repeats = Number(child.attributes.r ?? 0);
      if (child.tagName === 'S') count += repeats < 0 ? toFill(child.attributes.d) : repeats + 1;
      else
        visit(
          child,
          length,
          Number(named(node, 'SegmentTemplate')[0]?.attributes.timescale ?? timescale),
        );
    }
    if (count > MAX_FRAGMENTS) {
      throw new PlayerError(
        'LIMIT_EXCEEDED',
        `The manifest lists more than ${MAX_FRAGMENTS} fragments in one stream.`,
      );
    }
  };
  named(mpd, 'Period').forEach((node, index) => {
    const { start, end } = periods[index] as Period;
    visit(node, isFinite(end) ? end - start : 0, 1);
  });
}

/**
 * Gives Shaka the server's time, since a TV's own is often wrong. The response's `Date` saves the
 * round trip to a time server; with neither, the time is at least that of publication.
 * Returns whether the TV's clock seems right.
 */
export function supplyClock(mpd: XmlNode, headers: HttpHeaders, receivedAt: number): boolean {
  const hasTimeServer = named(mpd, 'UTCTiming').length > 0;
  const sent = Date.parse(headers.date ?? '') + 1000 * Number(headers.age ?? 0);
  const published = Date.parse(mpd.attributes.publishTime ?? '');
  const error = firstKnown(
    sent - receivedAt,
    hasTimeServer ? NaN : Math.max(0, published - receivedAt),
  );
  const agrees = Math.abs(error) <= CLOCK_TOLERANCE_MS;
  // A `Date` that disagrees may be a cache's, so a time server has the last word.
  if (isNaN(error) || (hasTimeServer && !agrees)) return false;
  const value = new Date(Date.now() + (agrees ? 0 : error)).toISOString();
  const attributes = { schemeIdUri: 'urn:mpeg:dash:utc:direct:2014', value };
  mpd.children.unshift({ tagName: 'UTCTiming', attributes, children: [], parent: mpd });
  return agrees;
}

export function listsFragments(node: XmlNode): boolean {
  return node.tagName === 'SegmentTimeline' || childrenOf(node).some(listsFragments);
}

/**
 * Where fragments are listed with times since 1970, Shaka ignores those that the TV's clock has not
 * reached. This moves the edge up to the last one listed.
 */
export function catchUpWithListing(
  { presentationTimeline: timeline }: Presentation,
  stream: Stream,
): void {
  const edge = timeline.getSegmentAvailabilityEnd();
  const fragments = stream.segmentIndex?.getIteratorForTime(edge) as
    Iterator<Reference, undefined> | null | undefined;
  let newest = edge;
  for (let next = fragments?.next().value; next; next = fragments?.next().value) {
    newest = next.getEndTime();
  }
  if (newest - edge < 2 * timeline.getMaxSegmentDuration()) return;
  timeline.setPresentationStartTime(Number(timeline.getPresentationStartTime()) - (newest - edge));
}

/** Keeps the live edge clear of both the newest fragment and the back of a short window. */
export function placeLiveEdge({ presentationTimeline: timeline }: Presentation): void {
  const fragment = timeline.getMaxSegmentDuration();
  const window = timeline.getSegmentAvailabilityDuration();
  const furthest = Math.max(window - 1.5 * fragment - 1, window / 2);
  timeline.setDelay(clamp(timeline.getDelay(), Math.min(2 * fragment + 1, furthest), furthest));
}

/**
 * When a broadcast turns static, Shaka can put its end beyond the last fragment, and then waits for
 * more for ever. Packagers differ on whether the duration counts from the first period's start.
 */
export function endWithLastPeriod(
  { presentationTimeline: timeline }: Presentation,
  periods: readonly Period[],
): void {
  const end = Number(periods[0]?.start) + Number(periods[periods.length - 1]?.end);
  if (!timeline.isDynamic() && end < timeline.getDuration()) timeline.setDuration(end);
}
