export interface SyntaxProblem {
  readonly offset: number;
  readonly problem: string;
}

const LITERAL = /^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?)/;
const ESCAPE = /^\\(["\\/bfnrt]|u[0-9a-fA-F]{4})/;
const LONGEST_LITERAL = 400;

/** Finds the first mistake in text that `JSON.parse` has refused. */
export function findSyntaxError(text: string): SyntaxProblem {
  let offset = 0;

  function fail(problem: string): never {
    throw new Error(offset < text.length ? problem : 'the file ends too soon');
  }

  function peek(): string {
    while (offset < text.length && ' \t\r\n'.includes(text.charAt(offset))) offset++;
    if (text[offset] === '/') fail('comments are not allowed');
    return text.charAt(offset);
  }

  function take(character: string): boolean {
    if (peek() !== character) return false;
    offset++;
    return true;
  }

  function skip(pattern: RegExp, length: number, problem: string): void {
    offset += (pattern.exec(text.slice(offset, offset + length)) ?? fail(problem))[0].length;
  }

  function restOfString(): void {
    while (text[offset] !== '"') {
      if (text.charAt(offset) < ' ') fail('expected a closing double quote');
      if (text[offset] === '\\') skip(ESCAPE, 6, 'a backslash must be written \\\\');
      else offset++;
    }
    offset++;
  }

  function entries(close: string, entry: () => void): void {
    if (take(close)) return;
    for (entry(); take(','); entry()) {
      const comma = offset - 1;
      if (peek() !== close) continue;
      offset = comma;
      fail(`a comma may not come before ${close}`);
    }
    if (!take(close)) fail(`expected a comma or ${close}`);
  }

  function member(): void {
    if (!take('"')) fail('expected a name in straight double quotes');
    restOfString();
    if (!take(':')) fail('expected a colon');
    value();
  }

  function value(): void {
    if (take('{')) entries('}', member);
    else if (take('[')) entries(']', value);
    else if (take('"')) restOfString();
    else skip(LITERAL, LONGEST_LITERAL, 'expected a value');
  }

  try {
    value();
    peek();
    return { offset, problem: 'expected the end of the file' };
  } catch (error) {
    return { offset, problem: (error as Error).message };
  }
}
