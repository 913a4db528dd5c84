import { messageOf } from '../../core/model/errors';
import type { Cue } from '../../core/model/cues';
import type { TimedCues } from '../cue-timer';
import { imsc, type ImscDocument, type TimedNode } from '../imsc';
import { pngUrl, toBase64 } from '../reading/images';
import type { Reading, ReadingContext, SubtitleFile } from '../reading/subtitle-file';
import { splitTtml } from './split-ttml';
import { tidyTtml } from './tidy-ttml';
import { cuesAt } from './ttml-cues';
import { addDefaults } from './usual-look';

const INLINE_IMAGE = /<((?:\w{1,32}:)?image)\s([^<>]*)>([^<]+)<\/\1\s*>/g;
const CLAIMS_A_STANDARD = /ttml\/profile\/imsc|urn:ebu:tt/;
const MARKS_FORCED_TEXT = /forcedDisplay\s*=\s*.true/;

/** The one path for TTML, DFXP, SMPTE-TT, EBU-TT-D and IMSC, wherever the document came from. */
export function readTtml(source: string, file: SubtitleFile, context: ReadingContext): Reading {
  if (source.includes('<!ENTITY'))
    throw new Error('it defines XML entities, which are not allowed');
  const inline = new Map<string, string>();
  const text = source.replace(INLINE_IMAGE, (_all, _name, attributes: string, base64: string) => {
    inline.set(`#${/id\s*=\s*["']([^"']*)/.exec(attributes)?.[1]}`, base64);
    return '';
  });
  const exact = CLAIMS_A_STANDARD.test(text);
  const forcedOnly = context.forcedOnly === true && MARKS_FORCED_TEXT.test(text);
  const sized = /fontSize|cellResolution/.test(text);
  const nextPart = splitTtml(text);
  const parts: ImscDocument[] = [];

  function image(src: string): string | undefined {
    const index = /^urn:mpeg:[\w-]+:subs:(\d+)$/.exec(src)?.[1];
    const attached = file.attached?.[Number(index) - 1];
    const base64 = attached
      ? toBase64(attached)
      : (inline.get(src) ?? /^data:.*?,(.*)/.exec(src)?.[1]);
    if (base64) return pngUrl(base64.replace(/\s/g, ''));
    if (index || src.startsWith('#')) throw new Error(`the image ${src.slice(0, 60)} is missing`);
    return context.image(src);
  }

  function warning<Value>(work: () => Value): Value | undefined {
    try {
      return work();
    } catch (thrown) {
      return void context.warn(messageOf(thrown));
    }
  }

  return () => {
    const part = nextPart();
    if (part) return void parts.push(parse(tidyTtml(part, context.warn)));
    const document = joined(parts.splice(0));
    addDefaults(document, { exact, sized });
    const options = { exact, forcedOnly, image: (src: string) => warning(() => image(src)) };
    return intervals(document.events, file, (time) =>
      warning(() => cuesAt(document, time, options)),
    );
  };
}

function parse(xml: string): ImscDocument {
  try {
    return imsc().doc.fromXML(xml);
  } catch (cause) {
    // The places that it names are those in the part, not in the file.
    const reason = messageOf(cause).replace(/\n[^]*| at \(?\d.*/, '');
    throw Object.assign(new Error(`the TTML cannot be read (${reason})`), { cause });
  }
}

function joined(parts: readonly ImscDocument[]): ImscDocument {
  const first = parts[0] as ImscDocument;
  const times = new Set<number>();
  const contents: TimedNode[] = [];
  let end = 0;
  for (const { events, body } of parts) {
    events.forEach((time) => times.add(time));
    body?.contents?.forEach((node) => contents.push(node));
    end = Math.max(end, body?.end ?? 0);
  }
  const events = Array.from(times).sort((a, b) => a - b);
  return { ...first, events, body: first.body && { ...first.body, end, contents } };
}

function intervals(
  times: readonly number[],
  { offset = 0, within = { start: -Infinity, end: Infinity } }: SubtitleFile,
  at: (time: number) => Cue[] | undefined,
): TimedCues[] {
  return times
    .map((time, index) => ({
      start: Math.max(time + offset, within.start),
      end: Math.min((times[index + 1] ?? Infinity) + offset, within.end),
      cues: () => at(time) ?? [],
    }))
    .filter(({ start, end }) => start < end);
}
