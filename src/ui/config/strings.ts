import type { Direction } from '../painting/direction';
import { directionOf, isolate } from '../painting/direction';
import { dateFormat, directionOfLanguage } from './locale';
import { pluralForm } from './plurals';
import english from './strings.json';

export type StringName = keyof typeof english;
export type Translation = Readonly<Record<string, string | undefined>>;

export interface StringsOptions {
  /** A BCP 47 tag. The default is `en`. */
  readonly language?: string;
  /** The default follows the language. */
  readonly direction?: Direction;
  /** Has the app's own strings that the translation leaves out. */
  readonly fallback?: Strings;
}

const PLACEHOLDER = /\{(\w+)\}/g;

/** The words of the interface in one language: English, under an app's own translation. */
export class Strings {
  readonly language: string;
  readonly direction: Direction;
  /** Such as "Thu, Dec 24". */
  readonly date: (when: Date) => string;
  /** Such as "9:05 PM" or "21:05". */
  readonly time: (when: Date) => string;
  private readonly fallback: Strings | undefined;

  constructor(
    private readonly translation: Translation = {},
    { language = 'en', direction = directionOfLanguage(language), fallback }: StringsOptions = {},
  ) {
    this.language = language;
    this.direction = direction;
    this.fallback = fallback;
    this.date = dateFormat(language, { weekday: 'short', day: 'numeric', month: 'short' });
    this.time = dateFormat(language, { hour: 'numeric', minute: '2-digit' });
  }

  /**
   * Fills each `{placeholder}`, in the plural form that `count` asks for. Values are never searched
   * for more placeholders. A name that nobody has translated is its own text.
   */
  get(
    name: StringName | (string & {}),
    values: Readonly<Record<string, string | number>> = {},
  ): string {
    const sentence = this.find(name, Number(values.count)) ?? name;
    const direction = directionOf(sentence.replace(PLACEHOLDER, '')) ?? this.direction;
    return sentence.replace(PLACEHOLDER, (placeholder, key: string) => {
      if (!Object.keys(values).includes(key)) return placeholder;
      const value = String(values[key]);
      return /^\d*$/.test(value) ? value : isolate(value, direction);
    });
  }

  languageName(code: string): string | undefined {
    return this.find(`language.${code}`, NaN);
  }

  private find(name: string, count: number): string | undefined {
    return (
      formIn(this.translation, this.language, name, count) ??
      formIn(english, 'en', name, count) ??
      this.fallback?.find(name, count)
    );
  }
}

function formIn(
  words: Translation,
  language: string,
  name: string,
  count: number,
): string | undefined {
  const names = isNaN(count)
    ? [name]
    : [`${name}.${pluralForm(language, count)}`, `${name}.other`, name];
  return names.map((one) => words[one]).find((found) => typeof found === 'string');
}
