import { badFragment } from '../errors';
import { type Attributes, readXml } from './xml';

/** Where a subtitle fragment lies, in seconds. */
export interface TextPlacement {
  /** Its start on the player's timeline. */
  readonly position: number;
  /** Its start on the stream's own timeline. */
  readonly streamTime: number;
  readonly duration: number;
}

/** An opening tag whose times count from the document's zero, not from an ancestor's `begin`. */
interface TimedTag {
  readonly from: number;
  readonly to: number;
  readonly begin?: number;
  readonly end?: number;
}

/** A much larger number would be written with an exponent, which TTML does not have. */
const LATEST = 1e12;
const TIME_ATTRIBUTE = /\s(?:begin|end)\s*=\s*(?:"[^"]*"|'[^']*')/g;

/** Moves a document's times, which Smooth counts from the fragment's start, to the player's. */
export function placeTtml(ttml: string, placement: TextPlacement): string {
  const { tags, length } = findTimedTags(ttml);
  const shift = placement.position - (hasStreamTimes(tags, placement) ? placement.streamTime : 0);
  const attribute = (name: string, time?: number): string =>
    time === undefined
      ? ''
      : ` ${name}="${Math.min(Math.max(0, time + shift), LATEST).toFixed(3)}s"`;

  let placed = '';
  let copied = 0;
  for (const { from, to, begin, end } of tags) {
    const times = attribute('begin', begin) + attribute('end', end);
    const tag = ttml.slice(from, to).replace(TIME_ATTRIBUTE, '');
    placed += ttml.slice(copied, from) + tag.replace(/^<[^\s/>]+/, `$&${times}`);
    copied = to;
  }
  return placed + ttml.slice(copied, length);
}

/** Some packagers write stream times, as DASH does. Only cues that fit no other way count. */
function hasStreamTimes(tags: TimedTag[], { streamTime, duration }: TextPlacement): boolean {
  const countFitting = (start: number): number =>
    tags.filter(({ begin = start, end = Infinity }) => begin < start + duration && end > start)
      .length;
  return countFitting(streamTime) > countFitting(0);
}

function findTimedTags(ttml: string): { tags: TimedTag[]; length: number } {
  const tags: TimedTag[] = [];
  const hasBegun: boolean[] = [];
  let units: Record<string, number> | undefined;

  readXml(ttml, {
    error: (reason) => badFragment(`its subtitles cannot be read, as ${reason}`),
    open(name, attributes, from, to) {
      units ??= timeUnits(attributes);
      const inherited = hasBegun[hasBegun.length - 1] === true;
      // A duration, and the first child of a sequence, count from the element's own start.
      const needsBegin = Boolean(attributes.dur) || attributes.timeContainer === 'seq';
      const begin = parseTime(attributes.begin ?? (needsBegin ? '0s' : undefined), units);
      const end = parseTime(attributes.end, units);
      // A container that begins at zero moves nothing, so its children tell what the times mean.
      const isNeutral = begin === 0 && name !== 'p' && !needsBegin;
      if (!inherited && (end !== undefined || (begin !== undefined && !isNeutral))) {
        tags.push({ from, to, begin: isNeutral ? undefined : begin, end });
      }
      hasBegun.push(inherited || (begin !== undefined && !isNeutral));
    },
    close: () => hasBegun.pop(),
  });
  // Padding or images can follow the document.
  const closing = /<\/(?:\w+:)?tt\s*>/.exec(ttml);
  return { tags, length: closing ? closing.index + closing[0].length : ttml.length };
}

/** The seconds in each TTML unit, from the parameters on the root element. */
function timeUnits(root: Attributes): Record<string, number> {
  const parameter = (name: string): number[] => {
    const key = Object.keys(root).find((candidate) => candidate.split(':').pop() === name);
    return (root[key ?? name] ?? '').split(' ').map(Number);
  };
  const [frameRate] = parameter('frameRate');
  const [numerator, denominator] = parameter('frameRateMultiplier');
  const frame = (denominator || 1) / (numerator || 1) / (frameRate || 30);
  const [tickRate] = parameter('tickRate');
  const tick = tickRate ? 1 / tickRate : frameRate ? frame : 1;
  return { h: 3600, m: 60, s: 1, ms: 0.001, f: frame, t: tick };
}

function parseTime(time: string | undefined, units: Record<string, number>): number | undefined {
  const offset = /^(\d+(?:\.\d+)?)(h|ms|m|s|f|t)?$/.exec(time?.trim() ?? '');
  if (offset) return Number(offset[1]) * (units[offset[2] ?? 's'] ?? 1);
  const clock = /^(?:(\d+):)?(\d+):(\d+(?:\.\d+)?)(?::(\d+)(?:\.\d+)?)?$/.exec(
    time?.trim().replace(',', '.') ?? '',
  );
  if (!clock) return undefined;
  const scales = [3600, 60, 1, units.f ?? 0];
  return scales.reduce((sum, scale, index) => sum + scale * Number(clock[index + 1] ?? 0), 0);
}
