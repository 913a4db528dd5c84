const TIME = /(?:(\d+):)?(\d\d?):(\d\d?)[,.](\d{1,3})/g;
const CUE = /^((?:[^\n]*\n)?)([^\n]*-->[^\n]*)\n([^]*)$/;
const TAG = /<(\/?)([biucv]|font|lang|ruby|rt)((?:[ .][^<>]*)?)>|<(?!\d+:[\d:.]+>)/gi;
const AT_THE_TOP = /\{\\an[789]\}/;

/**
 * Rewrites SRT, or WebVTT as people type it, into the strict WebVTT that Shaka reads without loss.
 * Shaka's own SRT parser is missing from its smaller builds, and skips such cues in silence.
 */
export function toWebVtt(text: string): string {
  const blocks = text
    .replace(/[^\S\n]+$/gm, '')
    .replace(/([^\n])\n(?=\d+\n[^\n]*-->)/g, '$1\n\n')
    .trim()
    .split(/\n{2,}/);
  const header = /^WEBVTT(?![^]*-->)/.test(blocks[0] ?? '') ? [] : ['WEBVTT'];
  return header.concat(blocks.map(strictBlock)).join('\n\n');
}

function strictBlock(block: string): string {
  return block.replace(CUE, (_all, id: string, timing: string, payload: string) => {
    const times = timing
      .trim()
      .replace(/\s*-->\s*/, ' --> ')
      .replace(TIME, strictTime);
    const line = AT_THE_TOP.test(payload) ? ' line:0' : '';
    return `${id}${times}${line}\n${strictMarkup(payload.replace(/\{\\[^{}]*\}/g, ''))}`;
  });
}

function strictTime(_all: string, hours = '0', ...[minutes, seconds, fraction]: string[]): string {
  const twoDigits = (digits = ''): string => `0${digits}`.slice(-2);
  return `${hours}:${twoDigits(minutes)}:${twoDigits(seconds)}.${`${fraction}00`.slice(0, 3)}`;
}

/** Balances the tags that style text, and escapes every other `<`, so that it stays text. */
function strictMarkup(payload: string): string {
  const open: string[] = [];
  const closeFrom = (depth: number): string =>
    open.splice(depth).reduceRight((tags, name) => `${tags}</${name}>`, '');
  const body = payload.replace(TAG, (_all, closing: string, tag?: string, rest = '') => {
    const name = tag?.toLowerCase();
    if (!name) return '&lt;';
    if (closing) return open.includes(name) ? closeFrom(open.lastIndexOf(name)) : '';
    open.push(name);
    return `<${name}${(rest as string).replace(/=([^"'\s]+)/g, '="$1"')}>`;
  });
  // Shaka drops a plain space between two tags.
  return (body + closeFrom(0)).replace(/> +</g, '>&#32;<');
}
