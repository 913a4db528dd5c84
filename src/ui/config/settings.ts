import type { KeyMap, RemoteKey } from '../../core/ports/keys';
import type { Field, Warn } from '../json/fields';
import {
  checked,
  isRecord,
  lenient,
  listOf,
  mapOf,
  matching,
  oneOf,
  optional,
  shape,
  text,
} from '../json/fields';
import type { Direction } from '../painting/direction';
import { languageTag } from './locale';
import type { Theme, ThemeColors, ThemeFont } from './theme';
import { DEFAULT_THEME } from './theme';

export type Renderer = 'auto' | 'webgl' | 'canvas2d';

/** `appSettings` of `settings.json`, checked and with its defaults filled in. */
export interface Settings {
  readonly theme: Theme;
  readonly catalogue: string | object;
  readonly streamBaseUrl?: string;
  /** The translation for `language`. */
  readonly strings: string | object;
  /** A BCP 47 tag: the language until the viewer chooses another. */
  readonly language: string;
  /** Left out, it follows the language. */
  readonly direction?: Direction;
  /** From tag to a path, a URL or the translation itself. */
  readonly languages: Readonly<Record<string, string | object | undefined>>;
  readonly keys: KeyMap;
  readonly renderer: Renderer;
  /** Shaka plays whatever AVPlay cannot, and everything where there is no AVPlay. */
  readonly decoder?: 'shaka' | 'avplay';
}

const KEY_NAMES = (
  'ok up down left right back play pause playPause stop fastForward rewind next previous ' +
  'channelUp channelDown red green yellow blue info captions 0 1 2 3 4 5 6 7 8 9'
).split(' ') as RemoteKey[];

/** The page that launches a Lightning app mixes `metadata.json` into its settings. */
const METADATA =
  /^appSettings\.(id|identifier|safeId|name|version|description|vendor|tizenPackage|icons?|splashImage|artwork)$/;

/** A mistake costs only the one setting, and a warning names it. */
export function readSettings(appSettings: unknown, warn: Warn): Settings {
  const maybe = <Value>(field: Field<Value>): Field<Value | undefined> => lenient(field, warn);
  const unknown = (path: string): void => {
    if (!METADATA.test(path)) warn(`${path} is not a setting, so it is ignored.`);
  };
  const color = maybe(hexColor);
  const colors = shape<Partial<ThemeColors>>(
    {
      background: color,
      surface: color,
      text: color,
      mutedText: color,
      accent: color,
      live: color,
    },
    unknown,
  );
  const font = shape<ThemeFont>(
    { family: text, url: optional(text), weight: maybe(weight), unicodeRange: maybe(unicodeRange) },
    unknown,
  );
  const fonts: Field<ThemeFont[]> = (value, path) =>
    listOf(maybe(font))(value, path).filter((one) => one !== undefined);
  const fields = {
    theme: maybe(
      shape(
        { name: maybe(text), logo: maybe(text), colors: maybe(colors), fonts: maybe(fonts) },
        unknown,
      ),
    ),
    catalogue: maybe(fileOrObject),
    streamBaseUrl: maybe(matching(/^https?:\/\/[^\s/]+\S*$/i, 'an http or https URL')),
    strings: maybe(fileOrObject),
    language: maybe(languageTag),
    direction: maybe(oneOf('ltr', 'rtl')),
    languages: maybe(mapOf(maybe(translation))),
    keys: maybe(mapOf(maybe(keyName))),
    renderer: maybe(oneOf('auto', 'webgl', 'canvas2d')),
    decoder: maybe(oneOf('shaka', 'avplay')),
  };
  const read = maybe(shape(fields, unknown))(appSettings, 'appSettings');
  return {
    catalogue: 'static/catalogue.json',
    strings: {},
    language: 'en',
    languages: {},
    renderer: 'auto',
    ...read,
    theme: {
      ...DEFAULT_THEME,
      ...read?.theme,
      colors: { ...DEFAULT_THEME.colors, ...read?.theme?.colors },
    },
    keys: toKeyMap(read?.keys ?? {}),
  };
}

const fileOrObject = checked<string | object>(
  'a path, a URL or an object',
  (value) => typeof value === 'string' || isRecord(value),
);

const translation: Field<string | object> = (value, path) => {
  languageTag(path.slice(path.lastIndexOf('.') + 1), `the name of ${path}`);
  return fileOrObject(value, path);
};

const weight = checked<number | string>('a weight such as 700', (value) =>
  /^(normal|bold|\d{3,4}( \d{3,4})?)$/.test(String(value)),
);

const unicodeRange = matching(/^(U\+[\da-f?-]+(, *|$))+$/i, 'a range such as U+0600-06FF');

const hexColor: Field<string> = (value, path) =>
  matching(/^#([\da-f]{3}){1,2}$/i, 'a colour such as #1a2b3c')(value, path).replace(
    /^#(.)(.)(.)$/,
    '#$1$1$2$2$3$3',
  );

const keyName: Field<RemoteKey | 'none'> = (value, path) => {
  if (!/\.\d+$/.test(path)) throw new Error(`${path} must be named by a numeric key code`);
  return oneOf<RemoteKey | 'none'>(...KEY_NAMES, 'none')(value, path);
};

function toKeyMap(names: Record<string, RemoteKey | 'none' | undefined>): KeyMap {
  const keys: Record<number, RemoteKey | undefined> = {};
  for (const code of Object.keys(names)) {
    const name = names[code];
    keys[Number(code)] = name === 'none' ? undefined : name;
  }
  return keys;
}
