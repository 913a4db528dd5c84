import { Utils } from '@lightningjs/sdk';
import type { Milliseconds } from '../../core/model/units';
import type { Theme, ThemeFont } from '../config/theme';
import { fontsOf, STOCK_FAMILY } from '../config/theme';
import { fileName } from '../json/json-file';
import { forgetTexts } from '../painting/text';

const MAX_WAIT: Milliseconds = 1500;
const STOCK_WEIGHTS = [500, 700];
const STOCK_SUBSETS = [
  {
    name: 'latin-ext',
    unicodeRange: 'U+0100-0130,U+0132-0151,U+0154-1EFF,U+20A0-20AB,U+20AD-20C0',
  },
  {
    name: 'latin',
    unicodeRange: 'U+0000-00FF,U+0131,U+0152-0153,U+2000-206F,U+20AC,U+2122,U+2212',
  },
];

const loading = new Map<string, Promise<void>>();

/**
 * Never rejects, and never waits for long: the TV's own font is better than no app.
 * `onArrival` is called after each file, however late, so that text can be drawn again.
 */
export function loadFonts(theme: Pick<Theme, 'fonts'>, onArrival?: () => void): Promise<unknown> {
  const files = ([] as ThemeFont[]).concat(...fontsOf(theme).map(filesOf));
  return Promise.race([
    Promise.all(files.map((file) => loadOnce(file).then(onArrival))),
    new Promise((resolve) => setTimeout(resolve, MAX_WAIT)),
  ]);
}

function filesOf(font: ThemeFont): ThemeFont[] {
  if (font.url) return [font];
  const files: ThemeFont[] = [];
  for (const { name, unicodeRange } of font.family === STOCK_FAMILY ? STOCK_SUBSETS : []) {
    for (const weight of STOCK_WEIGHTS) {
      const url = Utils.asset(`fonts/figtree-${name}-${weight}-normal.woff2`);
      files.push({ family: STOCK_FAMILY, url, weight, unicodeRange });
    }
  }
  return files;
}

function loadOnce(file: ThemeFont): Promise<void> {
  const key = JSON.stringify(file);
  const loaded = loading.get(key) ?? load(file);
  loading.set(key, loaded);
  return loaded;
}

function load({
  family,
  url = '',
  weight = 400,
  unicodeRange = 'U+0-10FFFF',
}: ThemeFont): Promise<void> {
  const advice = family === STOCK_FAMILY ? ' Copy node_modules/smp-tv/static/fonts to static.' : '';
  const descriptors = { weight: String(weight), unicodeRange };
  return Promise.resolve()
    .then(() => new FontFace(family, `url(${JSON.stringify(url)})`, descriptors).load())
    .then(
      (face) => {
        // Added only now, since text in a font that is still on its way is drawn invisibly.
        (document.fonts as unknown as Set<FontFace>).add(face);
        forgetTexts();
      },
      () => console.warn(`smp-tv: the font ${fileName(url)} did not load.${advice}`),
    );
}
