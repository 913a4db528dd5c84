const TTML = 'http://www.w3.org/ns/ttml';
const SMPTE = 'http://www.smpte-ra.org/schemas/2052-1/2010/smpte-tt';
const NAMESPACES: Readonly<Record<string, string>> = {
  xmlns: TTML,
  'xmlns:tts': `${TTML}#styling`,
  'xmlns:ttp': `${TTML}#parameter`,
  'xmlns:ttm': `${TTML}#metadata`,
  'xmlns:smpte': SMPTE,
};
const TAG = /<(\/?)([\w.:-]{1,97})((?:[^<>"']|"[^"<]*"|'[^'<]*')*)>/g;
const ATTRIBUTE = /\s((?:[\w.-]{1,32}:)?([\w.-]{1,64}))\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const HTML_STYLES: Readonly<Record<string, string>> = {
  i: ' tts:fontStyle="italic"',
  b: ' tts:fontWeight="bold"',
  u: ' tts:textDecoration="underline"',
  font: '',
};
const OFFSET_TIME = /^\d+(\.\d+)?(h|ms|m|s|f|t)?$/;
const CLOCK_TIME = /^(\d+):(\d\d?):(\d\d?)(?:[.,](\d+)|[:;](\d+)(?:\.\d+)?)?$/;
const NEVER = '99999999h';

/** Rewrites what tools and people write, and other players accept, into what imscJS does. */
export function tidyTtml(xml: string, warn: (reason: string) => void): string {
  let hasPixels = false;

  function tidyValue(element: string, name: string, value: string): string | undefined {
    if (/^(begin|end|dur)$/.test(name)) {
      const time = strictTime(value.trim());
      if (!time) warn(`the time "${value.slice(0, 40)}" cannot be read`);
      return time ?? (name === 'begin' ? NEVER : '0s');
    }
    // Time codes count from the start of the media, as in every other player.
    if (name === 'timeBase') return undefined;
    if (element === 'tt' && name === 'extent') hasPixels = /px.*px/.test(value);
    // Pixels mean nothing unless the document gives its size.
    const isLength = /^(extent|origin|fontSize|lineHeight|padding|textOutline)$/.test(name);
    if (isLength && !hasPixels && (element === 'tt' || /\dpx/.test(value))) return undefined;
    if (name === 'fontSize') return value.trim().split(/\s+/).pop();
    if (isLength || name === 'style') return value.trim().replace(/\s+/g, ' ');
    return value
      .replace(/^http:\/\/www.w3.org\/2006\/\d\d\/ttaf1/, TTML)
      .replace(/ttml#style$/, 'ttml#styling')
      .replace(/^http:\/\/www.smpte-ra.org\/schemas\/2052-1\/\d+\/smpte-tt$/, SMPTE);
  }

  function tidyTag(_all: string, closes: string, name: string, rest: string): string {
    const element = name.slice(name.indexOf(':') + 1);
    let attributes = rest.replace(
      ATTRIBUTE,
      (_, key: string, local: string, ...quoted: string[]) => {
        const value = tidyValue(element, local, quoted[0] ?? quoted[1] ?? '');
        const isOldId = key === 'id' && !rest.includes('xml:id');
        return value === undefined
          ? ''
          : ` ${isOldId ? 'xml:id' : key}="${value.replace(/"/g, "'")}"`;
      },
    );
    if (element === 'tt' && !closes) {
      for (const key of Object.keys(NAMESPACES)) {
        if (!attributes.includes(`${key}=`))
          attributes = ` ${key}="${NAMESPACES[key]}"${attributes}`;
      }
    }
    if (!/^(i|b|u|font)$/.test(name)) return `<${closes}${name}${attributes}>`;
    if (closes) return '</span>';
    return `<span${HTML_STYLES[name]}${attributes.replace(' color=', ' tts:color=')}>`;
  }

  const tidy = xml
    .replace(/<!--[^]*?(?:-->|$)|<!\[CDATA\[([^]*?)(?:\]\]>|$)/g, (_all, text: string = '') =>
      text.replace(/&/g, '&amp;').replace(/</g, '&lt;'),
    )
    .replace(/&(?!#?\w{1,32};)/g, '&amp;')
    .replace(TAG, tidyTag);
  const lacksDiv = /<(\w+:)?body\b[^<>]*>\s*<\1p\b/.test(tidy);
  return lacksDiv
    ? tidy.replace(/<(\w+:)?body\b[^<>]*>/, '$&<$1div>').replace(/<\/(\w+:)?body\s*>/, '</$1div>$&')
    : tidy;
}

function strictTime(time: string): string | undefined {
  const offset = OFFSET_TIME.exec(time);
  if (offset) return offset[2] ? time : `${time}s`;
  const clock = CLOCK_TIME.exec(time) ?? CLOCK_TIME.exec(`0:${time}`);
  if (!clock) return undefined;
  const [, hours, minutes, seconds, fraction, frames] = clock;
  const padded = (digits = ''): string => (digits.length < 2 ? `0${digits}` : digits);
  const whole = [hours, minutes, seconds].map(padded).join(':');
  return frames ? `${whole}:${padded(frames)}` : `${whole}.${fraction ?? 0}`;
}
