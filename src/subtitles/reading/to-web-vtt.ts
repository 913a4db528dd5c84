const TIME = /(?:(\d+):)?([0-5]?\d):([0-5]?\d)(?:[,.](\d{1,3}))?/g;
const TIMES = new RegExp(`^${TIME.source}\\s*-->\\s*${TIME.source}(?!\\S)`);
const LOOKS_LIKE_TIMES = /^\d+:.*->/;
const TAG = /<(\/?)([biucv]|font|lang|ruby|rt)((?:[ .][^<>]*)?)>|<(?!\d+:[\d:.]+>)/gi;
const AT_THE_TOP = /\{\\an[789]\}/;
const REGION = /\n\nREGION((?:\n.+)+)/g;
const REGION_DEFAULTS = 'lines=3 regionanchor=0%,100% viewportanchor=0%,100%';
const MAX_CUE_LENGTH = 4000;
const MAX_NESTING = 16;

export interface StrictWebVtt {
  readonly header: string;
  readonly cueCount: number;
  /** Leaves out those that cannot be read. */
  readonly cues: (from: number, to: number) => string[];
}

/**
 * Rewrites SRT, or WebVTT as people type it, into strict WebVTT, so that one parser is enough.
 * An engine's own skips untidy cues in silence, and it may have none for SRT.
 */
export function toWebVtt(text: string, warn: (reason: string) => void): StrictWebVtt {
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  const starts: number[] = [];
  lines.forEach((line, index) => LOOKS_LIKE_TIMES.test(line) && starts.push(index));
  const isWebVtt = /^\s*WEBVTT/.test(text);
  const head = lines.slice(0, starts[0]).join('\n');
  const numbered = /(^|\n)\d+\s*$/.test(head) || /^\d+ *\r?\n\d+:/m.test(text);

  function cueAt(start: number, next: number | undefined): string {
    const [timing = '', ...rest] = lines.slice(start, next);
    // In WebVTT, what follows a blank line is a note or the next cue's name.
    const end = isWebVtt ? rest.concat('', '').indexOf('', 1) : rest.length;
    const payload = rest.slice(0, end).filter(Boolean);
    const runsIntoNext = numbered && next !== undefined && end >= rest.length;
    if (runsIntoNext && /^\d+$/.test(payload[payload.length - 1] ?? '')) payload.pop();
    const words = payload.join('\n');
    if (!TIMES.test(timing)) warn(`the times on line ${start + 1} cannot be read`);
    else if (words.length > MAX_CUE_LENGTH)
      warn(`the cue on line ${start + 1} is too long to show`);
    else return strictCue(timing, words);
    return '';
  }

  return {
    header: isWebVtt ? strictHeader(head) : 'WEBVTT',
    cueCount: starts.length,
    cues: (from, to) =>
      starts
        .slice(from, to)
        .map((start, index) => cueAt(start, starts[from + index + 1]))
        .filter(Boolean),
  };
}

/** A parser may know regions only as the early drafts wrote them, one to a line of the header. */
function strictHeader(header: string): string {
  let regions = '';
  const rest = header.replace(REGION, (_all, settings: string) => {
    const whole = settings.replace(/\n/g, ' ').replace(/\.\d+%/g, '%');
    regions += `\nRegion: ${REGION_DEFAULTS}${whole.replace(/:/g, '=')}`;
    return '';
  });
  // A last line by itself is the first cue's name, which a parser could take for a broken cue.
  return rest
    .replace(/\n\n.+$/, '')
    .trim()
    .replace(/.*/, (first) => first + regions);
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
    if (open.push(name) > MAX_NESTING) throw new Error('its tags are nested too deeply');
    return `<${name}${attributes.replace(/=([^"'\s]+)/g, '="$1"')}>`;
  });
  // A parser may drop a plain space between two tags.
  return (body + closeFrom(0)).replace(/> +</g, '>&#32;<');
}
