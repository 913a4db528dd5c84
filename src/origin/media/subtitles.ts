import { element, escapeXml, xmlDocument, type Xml } from '../xml';
import type { Span } from './track';

const CUE_SECONDS = 0.8;
const LOOKS = ['plain', 'yellow', 'italic', 'top', 'markup'] as const;

interface Cue {
  readonly start: number;
  readonly text: string;
  readonly look: (typeof LOOKS)[number];
}

type ByLook<T> = Partial<Record<Cue['look'], T>>;

/** One cue a second, whose text tells its time. */
function cuesIn(word: string, { start, end }: Span): Cue[] {
  return Array.from({ length: end - start }, (_, index) => {
    const second = start + index;
    const look = LOOKS[second % LOOKS.length] ?? 'plain';
    return {
      start: second,
      look,
      text: `${word} ${second}${look === 'markup' ? ' <b>&</b>' : ''}`,
    };
  });
}

function clockTime(seconds: number): string {
  const hours = String(Math.floor(seconds / 3600)).padStart(2, '0');
  return hours + new Date(Math.round(seconds * 1000)).toISOString().slice(13, 23);
}

function timing({ start }: Cue): string {
  return `${clockTime(start)} --> ${clockTime(start + CUE_SECONDS)}`;
}

/** `zero` is the stream time that the document counts from. */
export function ttml(word: string, span: Span, zero = 0): string {
  const styles: ByLook<Record<string, string>> = {
    yellow: { 'tts:color': 'yellow' },
    italic: { 'tts:fontStyle': 'italic' },
  };
  const region = (id: string, top: string, align: string): Xml =>
    element('region', {
      'xml:id': id,
      'tts:origin': `10% ${top}`,
      'tts:extent': '80% 20%',
      'tts:displayAlign': align,
      'tts:textAlign': 'center',
    });
  const paragraphs = cuesIn(word, span).map(({ start, text, look }) => {
    const attributes = {
      begin: clockTime(start - zero),
      end: clockTime(start - zero + CUE_SECONDS),
      region: look === 'top' ? 'top' : 'bottom',
    };
    return element('p', attributes, element('span', styles[look] ?? {}, text));
  });
  const root = {
    xmlns: 'http://www.w3.org/ns/ttml',
    'xmlns:tts': 'http://www.w3.org/ns/ttml#styling',
    'xml:lang': '',
  };
  const regions = [region('top', '10%', 'before'), region('bottom', '70%', 'after')];
  return xmlDocument(
    element('tt', root, [
      element('head', {}, [element('layout', {}, regions)]),
      element('body', {}, [element('div', {}, paragraphs)]),
    ]),
  );
}

export function webVtt(word: string, span: Span): string {
  const tags: ByLook<string[]> = { yellow: ['<c.yellow>', '</c>'], italic: ['<i>', '</i>'] };
  const blocks = cuesIn(word, span).map((cue) => {
    const [open = '', close = ''] = tags[cue.look] ?? [];
    const settings = cue.look === 'top' ? ' line:10%' : '';
    return `${timing(cue)}${settings}\n${open}${escapeXml(cue.text)}${close}\n`;
  });
  return ['WEBVTT\n', ...blocks].join('\n');
}

export function subRip(word: string, span: Span): string {
  const tags: ByLook<string[]> = {
    yellow: ['<font color="yellow">', '</font>'],
    italic: ['<i>', '</i>'],
    top: ['{\\an8}'],
  };
  const blocks = cuesIn(word, span).map((cue, index) => {
    const [open = '', close = ''] = tags[cue.look] ?? [];
    return `${index + 1}\n${timing(cue).replaceAll('.', ',')}\n${open}${escapeXml(cue.text)}${close}\n`;
  });
  return blocks.join('\n');
}
