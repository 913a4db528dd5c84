import { Utils } from '@lightningjs/sdk';
import { FONT_FAMILY } from '../painting/text';

const WEIGHTS = ['500', '700'];
/** Where two faces have a character, the later one is used. Other scripts use the TV's own font. */
const SUBSETS = [
  { name: 'latin-ext', unicodeRange: 'U+0100-1EFF,U+20A0-20C0' },
  {
    name: 'latin',
    unicodeRange: 'U+0000-00FF,U+0131,U+0152-0153,U+2000-206F,U+20AC,U+2122,U+2212',
  },
];

let loading: Promise<unknown> | undefined;

/** Never rejects: the SDK would not start the app, and the TV's own font is better than that. */
export function loadFonts(): Promise<unknown> {
  return (loading ??= Promise.all(
    SUBSETS.map(({ name, unicodeRange }) =>
      Promise.all(
        WEIGHTS.map((weight) => {
          const url = Utils.asset(`fonts/figtree-${name}-${weight}-normal.woff2`);
          const face = new FontFace(FONT_FAMILY, `url("${url}")`, { weight, unicodeRange });
          (document.fonts as unknown as Set<FontFace>).add(face);
          return face.load().catch(() => console.warn(`smp-tv: ${url} did not load.`));
        }),
      ),
    ),
  ));
}
