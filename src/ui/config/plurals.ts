import { primaryLanguage } from '../../core/policies/language';

export type PluralForm = 'zero' | 'one' | 'two' | 'few' | 'many' | 'other';

/** Given a whole number, its last digit and its last two. Nothing means `other`. */
type Rule = (n: number, units: number, tail: number) => PluralForm | false | undefined;

const FORMS: PluralForm[] = ['zero', 'one', 'two'];
const within = (n: number, low: number, high: number): boolean => n >= low && n <= high;
const one: Rule = (n) => n === 1 && 'one';
const oneOrTwo: Rule = (n) => n > 0 && FORMS[n];
const millions = (n: number): PluralForm | false => n > 0 && n % 1e6 === 0 && 'many';
const endsInOne: Rule = (_, units, tail) => units === 1 && tail !== 11 && 'one';
const endsInFew: Rule = (_, units, tail) => within(units, 2, 4) && !within(tail, 12, 14) && 'few';
const slavic: Rule = (n, units, tail) => endsInOne(n, units, tail) || endsInFew(n, units, tail);

/**
 * CLDR's rules for whole numbers, since Chromium before 63 has no `Intl.PluralRules`. A language
 * that is not here counts as English does.
 */
const RULES: Record<string, Rule> = {
  'bm bo dz id ig ii ja jv km ko lo ms my sg su th to vi wo yo yue zh': () => false,
  'ak am as bn fa ff gu hi hy kab kn ln mg pa si ti wa zu': (n) => n < 2 && 'one',
  'fr pt': (n) => (n < 2 ? 'one' : millions(n)),
  'ca es it pt-pt': (n) => (n === 1 ? 'one' : millions(n)),
  'he iu se': oneOrTwo,
  cv: (n) => n < 2 && FORMS[n],
  'is mk': endsInOne,
  'bs hr sh sr': slavic,
  'be ru uk': (n, units, tail) => slavic(n, units, tail) || 'many',
  pl: (n, units, tail) => (n === 1 ? 'one' : endsInFew(n, units, tail) || 'many'),
  'cs sk': (n) => (n === 1 ? 'one' : within(n, 2, 4) && 'few'),
  sl: (_, __, tail) => (tail > 2 ? tail < 5 && 'few' : tail > 0 && FORMS[tail]),
  lt: (_, units, tail) => units > 0 && !within(tail, 11, 19) && (units > 1 ? 'few' : 'one'),
  lv: (_, units, tail) => (!units || within(tail, 11, 19) ? 'zero' : units === 1 && 'one'),
  'mo ro': (n, _, tail) => (n === 1 ? 'one' : (!n || within(tail, 1, 19)) && 'few'),
  ar: (n, _, tail) => FORMS[n] ?? (tail > 10 ? 'many' : tail > 2 && 'few'),
  mt: (n, _, tail) =>
    n ? (FORMS[n] ?? (within(tail, 3, 19) && (tail > 10 ? 'many' : 'few'))) : 'few',
  cy: (n) => FORMS[n] ?? (n === 3 ? 'few' : n === 6 && 'many'),
  ga: (n) => n > 0 && (FORMS[n] ?? (n < 7 ? 'few' : n < 11 && 'many')),
  gd: (n) => within(n, 1, 19) && (n !== 10 && FORMS[n % 10] ? FORMS[n % 10] : 'few'),
  tl: (_, units) => ![4, 6, 9].includes(units) && 'one',
};

export function pluralForm(language: string, count: number): PluralForm {
  const n = Math.abs(count);
  if (n % 1 !== 0) return 'other';
  const code = /^pt-pt\b/i.test(language) ? 'pt-pt' : primaryLanguage(language);
  const codes = Object.keys(RULES).find((list) => list.split(' ').includes(code));
  return (RULES[codes ?? ''] ?? one)(n, n % 10, n % 100) || 'other';
}
