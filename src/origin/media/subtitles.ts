import { element, escapeXml, xmlDocument, type Xml } from '../xml';
import type { Script, Span } from './track';

const CUE_SECONDS = 0.8;
const LINE = { every: 4, lasts: 3.7 };
const LOOKS = ['plain', 'yellow', 'italic', 'top', 'markup'] as const;

interface Cue {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly look: (typeof LOOKS)[number];
}

type ByLook<T> = Partial<Record<Cue['look'], T>>;

function cuesIn(script: Script, span: Span): Cue[] {
  return typeof script === 'string' ? testCuesIn(script, span) : linesIn(script, span);
}

function linesIn(lines: readonly string[], { start, end }: Span): Cue[] {
  return Array.from({ length: Math.ceil((end - start) / LINE.every) }, (_, index) => {
    const second = start + index * LINE.every;
    const text = lines[(second / LINE.every) % lines.length] ?? '';
    return { start: second, end: second + LINE.lasts, look: 'plain', text };
  });
}

/** One cue a second, whose text tells its time. */
function testCuesIn(word: string, { start, end }: Span): Cue[] {
  return Array.from({ length: end - start }, (_, index) => {
    const second = start + index;
    const look = LOOKS[second % LOOKS.length] ?? 'plain';
    return {
      start: second,
      end: second + CUE_SECONDS,
      look,
      text: `${word} ${second}${look === 'markup' ? ' <b>&</b>' : ''}`,
    };
  });
}

function clockTime(seconds: number): string {
  const hours = String(Math.floor(seconds / 3600)).padStart(2, '0');
  return hours + new Date(Math.round(seconds * 1000)).toISOString().slice(13, 23);
}

export function timing({ start, end }: Span): string {
  return `${clockTime(start)} --> ${clockTime(end)}`;
}

/** `zero` is the stream time that the document counts from. */
export function ttml(script: Script, span: Span, zero = 0): string {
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
  const paragraphs = cuesIn(script, span).map(({ start, end, text, look }) => {
    const attributes = {
      begin: clockTime(start - zero),
      end: clockTime(end - zero),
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

export function webVtt(script: Script, span: Span): string {
  const tags: ByLook<string[]> = { yellow: ['<c.yellow>', '</c>'], italic: ['<i>', '</i>'] };
  const blocks = cuesIn(script, span).map((cue) => {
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
