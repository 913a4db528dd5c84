import { decodeText } from '../../core/utilities/decode-text';
import type { Bytes, Seconds } from '../../core/model/units';
import type { Clock } from '../../core/ports/clock';
import type { Loader } from '../../core/ports/loader';
import type { Warn } from './fields';
import { findSyntaxError } from './json-syntax';

export interface FileAccess {
  readonly loader: Loader;
  readonly clock: Clock;
  readonly warn: Warn;
}

const MAX_BYTES: Bytes = 8 * 1024 * 1024;
const MAX_DEPTH = 32;
const MAX_VALUES = 500000;
const MAX_SILENCE: Seconds = 8;
const TOO_LARGE = `it is larger than the limit of ${MAX_BYTES / 1024 / 1024} MB`;

/** Reads bundled or remote JSON, however an editor saved it. A rejection names the cause. */
export function readJsonFile(url: string, access: FileAccess): Promise<unknown> {
  return download(url, access).then((file) => {
    if (file.byteLength > MAX_BYTES) throw new Error(TOO_LARGE);
    const text = decodeText(file);
    const doubt = doubtAboutEncoding(text, file.byteLength);
    if (doubt) access.warn(`${fileName(url)}: ${doubt}. Save it as UTF-8.`);
    return parse(text);
  });
}

/** All of a URL that is safe to show: the rest may hold a token. */
export function fileName(url: string): string {
  return url.replace(/\/*([?#].*)?$/, '').replace(/.*[/@]/, '');
}

function download(url: string, { loader, clock }: FileAccess): Promise<ArrayBuffer> {
  return new Promise((resolve, reject) => {
    const watch = (): (() => void) => clock.after(MAX_SILENCE, () => fail('there was no answer'));
    let stopWatching = watch();
    const transfer = loader({ kind: 'other', url, method: 'GET', headers: {} }, ({ loaded }) => {
      stopWatching();
      if (loaded > MAX_BYTES) fail(TOO_LARGE);
      else stopWatching = watch();
    });

    function fail(reason: string): void {
      stopWatching();
      transfer.cancel();
      reject(new Error(reason));
    }

    transfer.response.then(
      ({ status, body }) => {
        stopWatching();
        if (status < 300) resolve(body);
        else fail(`the server answered ${status}`);
      },
      () =>
        fail(
          url.startsWith('file:')
            ? 'it is missing, or this browser needs --allow-file-access-from-files'
            : 'the connection failed, or the server does not allow this origin (CORS)',
        ),
    );
  });
}

function parse(text: string): unknown {
  if (!/\S/.test(text)) throw new Error('it is empty');
  if (/^\s*</.test(text)) throw new Error('it is a web page or XML, not JSON');
  refuseVastStructure(text);
  try {
    return JSON.parse(text);
  } catch {
    // Older engines do not say where JSON.parse stopped.
    const { offset, problem } = findSyntaxError(text);
    throw new Error(`line ${lineAt(text, offset)} is not valid JSON: ${problem}`);
  }
}

function doubtAboutEncoding(text: string, size: Bytes): string | undefined {
  // In UTF-8 and UTF-16, a character beyond ASCII takes more than one byte.
  const guessed = text.length === size ? text.search(/[\u0080-\uffff]/) : -1;
  if (guessed >= 0)
    return `line ${lineAt(text, guessed)} is not UTF-8, so it was read as Windows-1252`;
  const damaged = text.indexOf('\ufffd');
  return damaged < 0 ? undefined : `line ${lineAt(text, damaged)} has a damaged character`;
}

/** A file of nothing but brackets would take JSON.parse seconds, and hundreds of megabytes. */
function refuseVastStructure(text: string): void {
  let [depth, values] = [0, 0];
  let quoted = false;
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (character === '\\') i++;
    else if (character === '"') quoted = !quoted;
    else if (character === '\n') quoted = false;
    else if (quoted) continue;
    else if (character === ']' || character === '}') depth--;
    else if (character === ',' || character === '[' || character === '{') {
      if (character !== ',' && ++depth > MAX_DEPTH) {
        throw new Error(`line ${lineAt(text, i)} is nested deeper than the limit of ${MAX_DEPTH}`);
      }
      if (++values > MAX_VALUES)
        throw new Error(`it has more than the limit of ${MAX_VALUES} values`);
    }
  }
}

function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let i = 0; i < offset; i++) {
    if (text[i] === '\n' || (text[i] === '\r' && text[i + 1] !== '\n')) line++;
  }
  return line;
}
