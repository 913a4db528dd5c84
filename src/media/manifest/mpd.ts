import { PlayerError } from '../../core/model/errors';
import type { Period } from '../../core/model/timeline';
import type { Seconds } from '../../core/model/units';

export interface XmlNode {
  tagName: string;
  attributes: Record<string, string>;
  children: unknown[];
}

/** An engine holds something for each fragment. This is eleven days of them, at two seconds each. */
const MAX_FRAGMENTS = 500_000;
const DURATION = /^P(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/;
const UNITS: readonly Seconds[] = [365 * 86400, 30 * 86400, 86400, 3600, 60, 1];

const childrenOf = (node: XmlNode): XmlNode[] =>
  (node.children as (XmlNode | string)[]).filter((child) => typeof child !== 'string');

export const named = (node: XmlNode, name: string): XmlNode[] =>
  childrenOf(node).filter((child) => child.tagName === name);

/** NaN when there is none. */
export function parseDuration(text = ''): Seconds {
  const parts = DURATION.exec(text);
  return parts ? UNITS.reduce((sum, unit, i) => sum + unit * Number(parts[i + 1] ?? 0), 0) : NaN;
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

/**
 * Goes through the manifest's streams. Refuses one whose few bytes stand for enough fragments to
 * hang the TV, and returns the latest position that any period or timeline has reached.
 */
export function survey(mpd: XmlNode): Seconds {
  const isLive = mpd.attributes.type === 'dynamic';
  const periods = periodsOf(mpd);
  let newest = 0;

  const visit = (node: XmlNode, period: Period, inherited: XmlNode['attributes']): void => {
    const [template] = named(node, 'SegmentTemplate').concat(named(node, 'SegmentList'));
    const attributes = { ...inherited, ...template?.attributes };
    const timescale = Number(attributes.timescale ?? 1);
    const offset = Number(attributes.presentationTimeOffset ?? 0);
    const ticks = isFinite(period.end) ? (period.end - period.start) * timescale : 0;
    const [timeline] = template ? named(template, 'SegmentTimeline') : [];
    if (timeline) {
      const end = endOfTimeline(timeline, offset + ticks);
      newest = Math.max(newest, period.start + (end - offset) / timescale);
    }
    // Of a live stream's numbered fragments, an engine need hold only the latest.
    if (node.tagName === 'Representation' && !isLive) limit(ticks / Number(attributes.duration));
    for (const child of named(node, 'AdaptationSet').concat(named(node, 'Representation'))) {
      visit(child, period, attributes);
    }
  };
  named(mpd, 'Period').forEach((node, index) => {
    const period = periods[index] as Period;
    if (isFinite(period.start)) newest = Math.max(newest, period.start);
    visit(node, period, {});
  });
  return newest;
}

/** For a linked part of a manifest, which an engine expands without showing it. */
export function limitRepeats(xml: string): void {
  const repeats = xml.match(/\sr=["']\d+/g) ?? [];
  repeats.forEach((repeat) => limit(Number(repeat.slice(4))));
}

/**
 * A low-latency stream offers each fragment as it is being made. Such a download lasts as long as
 * the fragment does, which would read as a slow link, so only finished ones are asked for.
 */
export function withdrawUnfinishedFragments(node: XmlNode): void {
  delete node.attributes.availabilityTimeOffset;
  if (node.tagName !== 'SegmentTimeline') childrenOf(node).forEach(withdrawUnfinishedFragments);
}

/** In ticks, as `periodEnd` is. */
function endOfTimeline(timeline: XmlNode, periodEnd: number): number {
  const entries = named(timeline, 'S');
  let [count, end] = [0, 0];
  entries.forEach(({ attributes: { t, d, r = 0 } }, index) => {
    const start = Number(t ?? end);
    const until = Number(entries[index + 1]?.attributes.t ?? periodEnd);
    const fragments = Math.max(0, Number(r) < 0 ? (until - start) / Number(d) : Number(r) + 1) || 0;
    count += fragments;
    end = start + fragments * Number(d) || end;
  });
  limit(count);
  return end;
}

function limit(fragments: number): void {
  if (!(fragments > MAX_FRAGMENTS && isFinite(fragments))) return;
  throw new PlayerError(
    'LIMIT_EXCEEDED',
    `The manifest lists more than ${MAX_FRAGMENTS} fragments in one stream.`,
  );
}
