export type JsonObject = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Reads a file that holds one JSON object, however an editor saved it. */
export function parseJsonObject(name: string, bytes: Buffer): JsonObject {
  const text = decodeText(name, bytes);
  if (!text.trim()) throw new Error(`${name} is empty.`);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    throw new Error(`${name}, ${describeSyntaxError(text, cause as SyntaxError)}.`, { cause });
  }
  if (!isObject(value)) throw new Error(`${name} must hold an object: { ... }.`);
  return value;
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark. A code page is never guessed. */
export function decodeText(name: string, bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    const text = new TextDecoder(encoding).decode(bytes);
    const line = lineAt(text, text.indexOf('\ufffd'));
    throw new Error(`${name}, line ${line}: this is not Unicode text. Save the file as UTF-8.`, {
      cause,
    });
  }
}

function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

function describeSyntaxError(text: string, { message }: SyntaxError): string {
  const position = Number(/at position (\d+)/.exec(message)?.[1] ?? firstFault(text));
  const reason = message.replace(/( in JSON)? at position .*|, (\.\.\.)?".*/s, '');
  return `line ${lineAt(text, position)}: ${reason}`;
}

/** V8 gives no position for a stray token: find the shortest start of the text that has one. */
function firstFault(text: string): number {
  let [sound, faulty] = [0, text.length];
  while (faulty - sound > 1) {
    const middle = Math.floor((sound + faulty) / 2);
    if (hasStrayToken(text.slice(0, middle))) faulty = middle;
    else sound = middle;
  }
  return sound;
}

function hasStrayToken(text: string): boolean {
  try {
    JSON.parse(text);
    return false;
  } catch (error) {
    return (error as SyntaxError).message.startsWith('Unexpected token');
  }
}

function lineAt(text: string, position: number): number {
  return text.slice(0, position).split(/\r\n|\r|\n/).length;
}
