import type { Part } from '../drawing/part';
import type { App } from '../shell/app';
import type { Scope } from '../shell/scope';
import { DELETE_ICON, Keypad, type Key } from './keypad';
import { said, type Place, type Widget, type Words } from './widget';

const LATIN = 'abcdefghijklmnopqrstuvwxyz';
const ALPHABETS: Readonly<Record<string, string | undefined>> = {
  ar: 'ابتثجحخدذرزسشصضطظعغفقكلمنهويءآأإؤئةى',
  cs: `${LATIN}áčďéěíňóřšťúůýž`,
  cy: `${LATIN}âêîôûŵŷ`,
  da: `${LATIN}æøå`,
  de: `${LATIN}äöüß`,
  el: 'αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώ',
  es: `${LATIN}ñáéíóúü`,
  fi: `${LATIN}åäö`,
  fr: `${LATIN}àâçéèêëîïôùûœ`,
  he: 'אבגדהוזחטיכךלמםנןסעפףצץקרשת',
  hu: `${LATIN}áéíóöőúüű`,
  it: `${LATIN}àèéìòù`,
  nb: `${LATIN}æøå`,
  no: `${LATIN}æøå`,
  pl: `${LATIN}ąćęłńóśźż`,
  pt: `${LATIN}áâãàçéêíóôõú`,
  ro: `${LATIN}ăâîșț`,
  ru: 'абвгдеёжзийклмнопрстуфхцчшщъыьэюя',
  sv: `${LATIN}åäö`,
  tr: `${LATIN}çğıöşü`,
  uk: 'абвгґдеєжзиіїйклмнопрстуфхцчшщьюя',
};
const DIGITS = '1234567890';
const FIELD_HEIGHT = 84;
const MAX_LENGTH = 100;

export interface KeyboardOptions {
  readonly onChange: (value: string, app: App) => unknown;
  /** Shown while nothing has been typed. */
  readonly hint?: Words;
  /** The characters on its keys, in place of the alphabet of the app's language. */
  readonly letters?: string;
}

/** A text field over its keys. It also takes a real keyboard, and the remote's digits. */
export function keyboard({ onChange, hint, letters }: KeyboardOptions): Widget {
  const keypad = new Keypad({ w: 68, h: 68 });
  let typed: readonly string[] = [];
  let inLatin = false;

  function change(characters: readonly string[], app: App): boolean {
    if (characters.length === typed.length || characters.length > MAX_LENGTH) return false;
    typed = characters;
    (app as Scope).attempt('onChange', () => onChange(typed.join(''), app));
    return true;
  }

  const type = (character: string, app: App): boolean =>
    change(character === '\b' ? typed.slice(0, -1) : [...typed, character], app);

  function keysOf(app: App): Key[][] {
    const own = letters ?? ALPHABETS[app.language.split('-')[0] as string] ?? LATIN;
    const keys = Array.from((inLatin ? LATIN : own) + DIGITS).map((label) => ({
      label,
      select: () => type(label, app),
    }));
    const columns = Math.max(6, Math.ceil(Math.sqrt((own + DIGITS).length)));
    const lines: Key[][] = [];
    while (keys.length) lines.push(keys.splice(0, columns));
    // Titles in Latin letters are found in every catalogue.
    const toggles = /[a-z]/i.test(own)
      ? []
      : [{ label: (inLatin ? own : LATIN).slice(0, 2), select: () => (inLatin = !inLatin) }];
    const last = [
      ...toggles,
      {
        label: app.text('space'),
        icon: 'M4 11v4h16v-4',
        span: columns - 4 - toggles.length,
        select: () => type(' ', app),
      },
      { label: app.text('delete'), icon: DELETE_ICON, span: 2, select: () => type('\b', app) },
      { label: app.text('clear'), span: 2, select: () => change([], app) },
    ];
    return [...lines, last];
  }

  function drawField(w: number, { app, colors, box, text }: Place): Part {
    const width = w - 56;
    // The end is what the viewer is working on, so it is the start that gives way.
    let shown = typed;
    while (shown.length > 1 && text(shown.join(''), { size: 36 }).w > width) shown = shown.slice(1);
    const words = typed.length
      ? text(shown.join(''), { size: 36 })
      : text(said(hint, app), { size: 36, color: colors.mutedText, width });
    const plate = box(w, FIELD_HEIGHT, colors.surface, 14);
    return { w, reads: typed.join(''), children: [plate, { ...words, x: 28, y: 17 }] };
  }

  return {
    draw(place): Part {
      const keys = keypad.draw(keysOf(place.app), place);
      const y = FIELD_HEIGHT + 24;
      return {
        w: keys.w,
        h: y + keys.h,
        spoken: said(hint, place.app),
        type: (character) => type(character, place.app),
        children: [drawField(keys.w, place), { ...keys, y }],
      };
    },
  };
}
