import { messageOf } from '../../core/model/errors';
import { lenient, mapOf, text } from '../json/fields';
import type { FileAccess } from '../json/json-file';
import { fileName, readJsonFile } from '../json/json-file';
import type { Translation } from './strings';
import english from './strings.json';

/** Shorter words are too often one letter apart by right: "edit" and "exit". */
const SHORTEST_MISSPELLING = 5;

/** Reads what the setting at `path` names. A failure gives a warning, and nothing. */
export function loadTranslation(
  source: string | object,
  path: string,
  access: FileAccess,
): Promise<Translation | undefined> {
  const isFile = typeof source === 'string';
  return (isFile ? readJsonFile(source, access) : Promise.resolve(source))
    .then((json) => {
      const translation = mapOf(lenient(text, access.warn))(json, path);
      const [given, ours] = [stemsOf(translation), stemsOf(english)];
      const missing = ours.filter((name) => !given.includes(name));
      for (const name of given) {
        if (ours.includes(name) || name.startsWith('language.')) continue;
        const meant = missing.find((one) => isSlip(name.toLowerCase(), one.toLowerCase()));
        if (meant) access.warn(`${path}.${name} looks like a misspelling of ${meant}.`);
      }
      return translation;
    })
    .catch((error: unknown) => {
      access.warn(`${isFile ? fileName(source) : `appSettings.${path}`}: ${messageOf(error)}.`);
      return undefined;
    });
}

function stemsOf(translation: Translation): string[] {
  return Object.keys(translation).map((name) =>
    name.replace(/\.(zero|one|two|few|many|other)$/, ''),
  );
}

/** The same but for one letter added, dropped or changed, or two swapped. */
function isSlip(a: string, b: string): boolean {
  if (a === b) return true;
  if (Math.max(a.length, b.length) < SHORTEST_MISSPELLING) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  const agreeAfter = (inA: number, inB: number): boolean => a.slice(at + inA) === b.slice(at + inB);
  const swapped = a[at] === b[at + 1] && a[at + 1] === b[at] && agreeAfter(2, 2);
  return swapped || agreeAfter(1, 1) || agreeAfter(1, 0) || agreeAfter(0, 1);
}
