const TIME = /(?:(\d+):)?([0-5]?\d):([0-5]?\d)(?:[,.](\d{1,3}))?/g;
const TIMES = new RegExp(`^${TIME.source}\\s*-->\\s*${TIME.source}(?!\\S)`);
const LOOKS_LIKE_TIMES = /^\d+:.*->/;
const TAG = /<(\/?)([biucv]|font|lang|ruby|rt)((?:[ .][^<>]*)?)>|<(?!\d+:[\d:.]+>)/gi;
const AT_THE_TOP = /\{\\an[789]\}/;

export interface StrictWebVtt {
  readonly document: string;
  readonly cueCount: number;
  /** The first line whose times cannot be read. Such cues are left out. */
  readonly badLine?: number;
}

/**
 * Rewrites SRT, or WebVTT as people type it, into strict WebVTT, so that one parser is enough.
 * An engine's own skips untidy cues in silence, and it may have none for SRT.
 */
export function toWebVtt(text: string): StrictWebVtt {
  const lines = text.split('\n').map((line) => line.trim());
  const starts: number[] = [];
  lines.forEach((line, index) => LOOKS_LIKE_TIMES.test(line) && starts.push(index));

  const isWebVtt = /^\s*WEBVTT/.test(text);
  const header = isWebVtt ? lines.slice(0, starts[0]).join('\n') : 'WEBVTT';
  // A last line by itself is the first cue's name, which a parser could take for a broken cue.
  const blocks = [header.replace(/\n\n.+$/, '').trim()];
  const numbered = /^\d+\s*\n\s*\d+:/m.test(text);
  let badLine: number | undefined;
  starts.forEach((start, index) => {
    const next = starts[index + 1];
    const [timing = '', ...rest] = lines.slice(start, next);
    // In WebVTT, what follows a blank line is a note or the next cue's name.
    const end = isWebVtt ? rest.concat('', '').indexOf('', 1) : rest.length;
    const payload = rest.slice(0, end).filter(Boolean);
    const runsIntoNext = numbered && next !== undefined && end >= rest.length;
    if (runsIntoNext && /^\d+$/.test(payload[payload.length - 1] ?? '')) payload.pop();
    if (TIMES.test(timing)) blocks.push(strictCue(timing, payload.join('\n')));
    else badLine ??= start + 1;
  });
  return { document: blocks.join('\n\n'), cueCount: starts.length, badLine };
}

function strictCue(timing: string, payload: string): string {
  const times = timing.replace(TIMES, (both) =>
    both.replace(/\s*-->\s*/, ' --> ').replace(TIME, strictTime),
  );
  const line = AT_THE_TOP.test(payload) ? ' line:0' : '';
  return `${times}${line}\n${strictMarkup(payload.replace(/\{\\[^{}]*\}\n?/g, ''))}`;
}

function strictTime(_all: string, ...[hours, minutes, seconds, fraction]: string[]): string {
  const twoDigits = (digits = ''): string => `0${digits}`.slice(-2);
  const milliseconds = `${fraction ?? ''}000`.slice(0, 3);
  return `${hours ?? 0}:${twoDigits(minutes)}:${twoDigits(seconds)}.${milliseconds}`;
}

/** Balances the tags that style text, and escapes every other `<`, so that it stays text. */
function strictMarkup(payload: string): string {
  const open: string[] = [];
  const closeFrom = (depth: number): string =>
    open.splice(depth).reduceRight((tags, name) => `${tags}</${name}>`, '');
  const body = payload.replace(TAG, (_all, ...[closing, tag, attributes = '']: string[]) => {
    const name = tag?.toLowerCase();
    if (!name) return '&lt;';
    if (closing) return open.includes(name) ? closeFrom(open.lastIndexOf(name)) : '';
    open.push(name);
    return `<${name}${attributes.replace(/=([^"'\s]+)/g, '="$1"')}>`;
  });
  // A parser may drop a plain space between two tags.
  return (body + closeFrom(0)).replace(/> +</g, '>&#32;<');
}
