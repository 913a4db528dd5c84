import ar from './words.ar.json';
import de from './words.de.json';

export type Say = (english: string, number?: number) => string;

const TRANSLATIONS = new Map<string, Readonly<Record<string, string>>>(Object.entries({ ar, de }));

/** Puts the back end's own words into a language, with the number in place of any `#`. */
export function wordsIn(language: string): Say {
  const words = TRANSLATIONS.get(language.slice(0, 2));
  return (english, number) => (words?.[english] ?? english).replace('#', String(number));
}
