import { messageOf } from '../../core/model/errors';
import { lenient, mapOf, text } from '../json/fields';
import type { FileAccess } from '../json/json-file';
import { fileName, readJsonFile } from '../json/json-file';
import english from './strings.json';

export type StringName = keyof typeof english;

/** The words of the interface: English, under an app's own translation. */
export class Strings {
  private readonly all: Readonly<Record<string, string | undefined>>;

  constructor(translation: Readonly<Record<string, string | undefined>> = {}) {
    this.all = { ...english, ...translation };
  }

  /** Fills each `{placeholder}`. Values are inserted as they are, and never searched for more. */
  get(name: StringName, values: Readonly<Record<string, string | number>> = {}): string {
    return (this.all[name] ?? name).replace(/\{(\w+)\}/g, (placeholder, key: string) =>
      Object.keys(values).includes(key) ? String(values[key]) : placeholder,
    );
  }

  languageName(code: string): string | undefined {
    return this.all[`language.${code}`];
  }
}

/** Never rejects: an app in English is better than none. */
export function loadStrings(source: string | object, access: FileAccess): Promise<Strings> {
  const isFile = typeof source === 'string';
  return (isFile ? readJsonFile(source, access) : Promise.resolve(source))
    .then((json) => {
      const translation = mapOf(lenient(text, access.warn))(json, 'strings');
      for (const name of Object.keys(translation)) {
        if (name in english || name.startsWith('language.')) continue;
        access.warn(`strings.${name} is not a string that the app uses.`);
      }
      return new Strings(translation);
    })
    .catch((error: unknown) => {
      access.warn(`${isFile ? fileName(source) : 'appSettings.strings'}: ${messageOf(error)}.`);
      return new Strings();
    });
}
