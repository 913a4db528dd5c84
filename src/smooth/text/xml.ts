import { quote } from '../errors';
import { checkLimit } from '../limits';

export type Attributes = Record<string, string | undefined>;

/** Names come without their namespace prefix. */
export interface XmlHandler {
  /** `start` and `end` are the bounds of the opening tag in the source. */
  open(name: string, attributes: Attributes, start: number, end: number): void;
  /** `text` reads the character data since the last opening tag. */
  close(name: string, text: () => string): void;
  /** Makes the error to throw. */
  error(reason: string): Error;
}

const SPACE = 32;
const SLASH = 47;
const EQUALS = 61;
const GREATER = 62;
const ENTITIES: Attributes = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

/**
 * Reads a document in one pass and builds no tree, since a day-long manifest has 100,000 elements.
 * Entity definitions are refused, so nothing can expand.
 */
export function readXml(source: string, handler: XmlHandler): void {
  const open: string[] = [];
  let at = source.search(/[^\s\ufeff]/);
  let contentStart = 0;
  let contentEnd = 0;

  const cutOff = (): Error => handler.error('it is cut off');
  const text = (): string =>
    contentEnd > contentStart ? characterData(source.slice(contentStart, contentEnd)) : '';

  function find(token: string, from: number): number {
    const index = source.indexOf(token, from);
    if (index < 0) throw cutOff();
    return index;
  }

  function skipSpace(): number {
    while (source.charCodeAt(at) <= SPACE) at++;
    if (at >= source.length) throw cutOff();
    return source.charCodeAt(at);
  }

  function readName(): string {
    const start = at;
    let code = source.charCodeAt(at);
    while (code > SPACE && code !== SLASH && code !== EQUALS && code !== GREATER) {
      code = source.charCodeAt(++at);
    }
    return source.slice(start, at);
  }

  function readAttributes(element: string): Attributes {
    const attributes: Attributes = {};
    let count = 0;
    for (let code = skipSpace(); code !== SLASH && code !== GREATER; code = skipSpace()) {
      const name = readName();
      const hasValue = skipSpace() === EQUALS;
      at++;
      skipSpace();
      const mark = source.charAt(at);
      if (!hasValue || (mark !== '"' && mark !== "'")) {
        throw handler.error(`${quote(name)} in ${quote(element)} has no quoted value`);
      }
      const end = find(mark, at + 1);
      if (++count > 8) checkLimit('attributes on an element', count);
      attributes[name] = unescapeXml(source.slice(at + 1, end));
      at = end + 1;
    }
    return attributes;
  }

  function readOpeningTag(start: number): void {
    const name = localName(readName());
    const attributes = readAttributes(name);
    const isEmpty = source.charCodeAt(at) === SLASH;
    contentStart = contentEnd = at = find('>', at) + 1;
    handler.open(name, attributes, start, at);
    if (isEmpty) handler.close(name, text);
    else checkLimit('levels of XML nesting', open.push(name));
  }

  function readClosingTag(start: number): void {
    at++;
    const name = localName(readName());
    at = find('>', at) + 1;
    if (open.pop() !== name) throw handler.error(`the closing tag ${quote(name)} is out of place`);
    contentEnd = start;
    handler.close(name, text);
    contentStart = at;
  }

  function skipDeclaration(): void {
    const begins = (token: string): boolean => source.slice(at, at + token.length) === token;
    const terminator = begins('!--') ? '-->' : begins('![CDATA[') ? ']]>' : '>';
    const end = find(terminator, at);
    if (terminator === '>' && /^!ENTITY|^!DOCTYPE[^[]*\[/.test(source.slice(at, end))) {
      throw handler.error('it defines XML entities, which are not allowed');
    }
    at = end;
  }

  if (at < 0) throw handler.error('it is empty');
  if (source.charAt(at) !== '<') {
    throw handler.error(`it is not XML, and begins ${quote(source.slice(at, at + 50))}`);
  }
  for (;;) {
    const start = find('<', at);
    at = start + 1;
    const kind = source.charAt(at);
    if (kind === '!' || kind === '?') {
      skipDeclaration();
      continue;
    }
    if (kind === '/') readClosingTag(start);
    else readOpeningTag(start);
    if (open.length === 0) return;
  }
}

function localName(name: string): string {
  return name.length > 2 ? name.slice(name.indexOf(':') + 1) : name;
}

function characterData(content: string): string {
  checkLimit('characters in a value', content.length);
  const markup = /<!--[^]*?(?:-->|$)|<!\[CDATA\[([^]*?)(?:\]\]>|$)/g;
  const plain = content.replace(markup, (_, data?: string) => (data ?? '').replace(/&/g, '&amp;'));
  return unescapeXml(plain).trim();
}

function unescapeXml(value: string): string {
  if (value.length > 64) checkLimit('characters in a value', value.length);
  if (value.indexOf('&') < 0) return value;
  return value.replace(/&(?:(lt|gt|amp|quot|apos)|#(\d+|x[\da-fA-F]+));/g, unescapeEntity);
}

function unescapeEntity(entity: string, name?: string, number?: string): string {
  if (name) return ENTITIES[name] ?? entity;
  const code = Number(`0${number}`);
  return code <= 0x10ffff ? String.fromCodePoint(code) : entity;
}
