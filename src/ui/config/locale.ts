import { primaryLanguage } from '../../core/policies/language';
import { matching } from '../json/fields';
import type { Direction } from '../painting/direction';

export const languageTag = matching(
  /^[a-z]{2,3}(-[a-z\d]{1,8})*$/i,
  'a language tag such as de or pt-BR',
);

/** By the script that the tag names, or else the one that the language is usually written in. */
export function directionOfLanguage(tag: string): Direction {
  const script = /^\w+-([a-z]{4})\b/i.exec(tag)?.[1];
  const rightToLeft = script
    ? /adlm|arab|hebr|nkoo|syrc|thaa/i.test(script)
    : /^(ar|ary|arz|ckb|dv|fa|he|ks|prs|ps|sd|syr|ug|ur|yi)$/.test(primaryLanguage(tag));
  return rightToLeft ? 'rtl' : 'ltr';
}

/** Makes its format once, and at first use, which is slow on a TV. An invalid date gives no text. */
export function dateFormat(
  language: string,
  options: Intl.DateTimeFormatOptions,
): (when: Date) => string {
  let format: Intl.DateTimeFormat | undefined;
  return (when) => {
    try {
      format ??= new Intl.DateTimeFormat(language, options);
    } catch {
      // The engine refuses the tag, so the TV's own locale will have to do.
      format = new Intl.DateTimeFormat([], options);
    }
    return isNaN(Number(when)) ? '' : format.format(when);
  };
}
