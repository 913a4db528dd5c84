import type { ThumbnailTile } from '../../core/model/thumbnails';
import type { Period } from '../../core/model/timeline';
import type { Seconds } from '../../core/model/units';
import { resolveUrl } from '../../core/network/urls';
import { named, periodsOf, type XmlNode } from '../manifest/mpd';
import { bestSized, pairOf, tileAt, type Grid } from './sprite';

type Attributes = Partial<XmlNode['attributes']>;

/** One period's images, as DASH-IF describes them. It holds no node, lest it keep the whole MPD. */
export interface ImageSet {
  readonly period: Period;
  readonly grid: Grid;
  readonly baseUrl: string;
  /** Those of the representation and its `SegmentTemplate` or `SegmentList`, with what they inherit. */
  readonly attributes: Attributes;
  /** Those of each `S`. */
  readonly timeline: readonly Attributes[];
  /** Those of each `SegmentURL`. */
  readonly listed: readonly Attributes[];
}

const unescaped = (text: string): string => text.trim().replace(/&amp;/g, '&');
const allNamed = (nodes: readonly XmlNode[], name: string): XmlNode[] =>
  nodes.reduce<XmlNode[]>((all, node) => all.concat(named(node, name)), []);
const attributesOf = (nodes: readonly XmlNode[]): Attributes[] =>
  nodes.map((node) => node.attributes);

/** The best one of each period that has any. */
export function imageSetsOf(mpd: XmlNode, url: string): ImageSet[] {
  const periods = periodsOf(mpd);
  return named(mpd, 'Period')
    .map((period, index) => {
      const sets: ImageSet[] = [];
      for (const set of named(period, 'AdaptationSet')) {
        for (const each of named(set, 'Representation')) {
          const { mimeType = set.attributes.mimeType ?? '' } = each.attributes;
          if (!mimeType.startsWith('image/')) continue;
          sets.push(imageSet([mpd, period, set, each], periods[index] as Period, url));
        }
      }
      return bestSized(sets, ({ grid }) => grid.width);
    })
    .filter((set): set is ImageSet => !!set);
}

/** `path` runs from the MPD down to the representation. */
function imageSet(path: readonly XmlNode[], period: Period, url: string): ImageSet {
  const templates = allNamed(path, 'SegmentTemplate').concat(allNamed(path, 'SegmentList'));
  const attributes = path
    .slice(2)
    .concat(templates)
    .reduce<Attributes>((all, node) => ({ ...all, ...node.attributes }), {});
  const layout = allNamed(path, 'EssentialProperty')
    .concat(allNamed(path, 'SupplementalProperty'))
    .filter((property) => /thumbnail_tile$/.test(property.attributes.schemeIdUri ?? ''))
    .pop();
  const [columns = 1, rows = 1] = pairOf(layout?.attributes.value ?? '1x1');
  const [width, height] = [Number(attributes.width) / columns, Number(attributes.height) / rows];
  const baseUrl = path.reduce((base, node) => {
    const [text] = named(node, 'BaseURL')[0]?.children ?? [];
    return typeof text === 'string' ? resolveUrl(unescaped(text), base) : base;
  }, url);
  const timeline = attributesOf(allNamed(allNamed(templates, 'SegmentTimeline').slice(-1), 'S'));
  const listed = attributesOf(allNamed(templates, 'SegmentURL'));
  return { period, grid: { columns, rows, width, height }, baseUrl, attributes, timeline, listed };
}

export function dashTileAt(
  sets: readonly ImageSet[],
  position: Seconds,
): ThumbnailTile | undefined {
  const set = sets.find(({ period }) => period.start <= position && position < period.end);
  if (!set) return undefined;
  const { id, bandwidth, duration, timescale = 1, startNumber = 1 } = set.attributes;
  const offset = Number(set.attributes.presentationTimeOffset ?? 0);
  const positionOf = (ticks: number): Seconds =>
    set.period.start + (ticks - offset) / Number(timescale);
  const image = imageAt(
    set.timeline.length > 0 ? set.timeline : [{ t: String(offset), d: duration, r: '-1' }],
    offset + (position - set.period.start) * Number(timescale),
  );
  const media = image && (set.listed[image.index] ?? set.attributes).media;
  if (!media) return undefined;
  const path = filled(unescaped(media), {
    RepresentationID: id,
    Bandwidth: bandwidth,
    Number: Number(startNumber) + image.index,
    Time: image.start,
  });
  const [start, end] = [positionOf(image.start), positionOf(image.end)];
  return tileAt({ ...set.grid, url: resolveUrl(path, set.baseUrl), start, end }, position);
}

/** In ticks. */
function imageAt(
  timeline: readonly Attributes[],
  time: number,
): { index: number; start: number; end: number } | undefined {
  let [passed, end] = [0, 0];
  for (let entry = 0; entry < timeline.length; entry++) {
    const { t = end, d, r = 0 } = timeline[entry] as Attributes;
    const [first, length] = [Number(t), Number(d)];
    const until = Number(timeline[entry + 1]?.t ?? Infinity);
    const count = Number(r) < 0 ? Math.ceil((until - first) / length) : Number(r) + 1;
    const index = Math.floor((time - first) / length);
    const start = first + index * length;
    if (index >= 0 && index < count) return { index: passed + index, start, end: start + length };
    passed += count;
    end = first + count * length;
  }
  return undefined;
}

function filled(template: string, values: Record<string, string | number | undefined>): string {
  return template.replace(/\$(\w*)(?:%0(\d\d?)d)?\$/g, (all, name: string, digits = 0) => {
    const value = name ? String(values[name] ?? all) : '$';
    return '0'.repeat(Math.max(0, Number(digits) - value.length)) + value;
  });
}
