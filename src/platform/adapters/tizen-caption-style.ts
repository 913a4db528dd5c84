import type { Webapis } from 'tizen-tv-webapis';
import type { SubtitleStyle } from '../../core/model/cues';
import type { Setting } from '../adapter';
import { cancelAll } from '../attempt';

declare const webapis: Webapis;

// `TvInfoMenuKey`, and each `TvInfoMenuValue` by its number. A gap is the TV's "default".
const KEYS = { size: 2, color: 4, opacity: 5, background: 6, backgroundOpacity: 7, edge: 8 };
const SIZES = [undefined, 'small', 'medium', 'large', 'huge', 'small'] as const;
const COLORS = [
  '',
  '255,255,255',
  '0,0,0',
  '255,0,0',
  '0,255,0',
  '0,0,255',
  '255,255,0',
  '255,0,255',
  '0,255,255',
];
/** Solid, flashing, translucent, transparent, default, highly and slightly translucent. */
const OPACITIES = [1, 1, 0.5, 0, 1, 0.25, 0.75];
/** "None" is also what a TV has before anyone has chosen, so it leaves the author's edge. */
const EDGES = [undefined, 'raised', 'depressed', 'outline', 'shadow'] as const;

const valueOf = (key: number): number => Number(webapis.tvinfo.getMenuValue(key));

function cssColor(colorKey: number, opacityKey: number, usual: string): string | undefined {
  const [color, opacity = 1] = [COLORS[valueOf(colorKey)], OPACITIES[valueOf(opacityKey)]];
  return color || opacity < 1 ? `rgba(${color || usual},${opacity})` : undefined;
}

export const captionStyle: Setting<SubtitleStyle> = {
  read: () => ({
    size: SIZES[valueOf(KEYS.size)],
    color: cssColor(KEYS.color, KEYS.opacity, '255,255,255'),
    background: cssColor(KEYS.background, KEYS.backgroundOpacity, '0,0,0'),
    edge: EDGES[valueOf(KEYS.edge)],
  }),
  watch: (report) =>
    cancelAll(
      (Object.keys(KEYS) as (keyof typeof KEYS)[]).map((name) => {
        const id = webapis.tvinfo.addCaptionChangeListener(KEYS[name], () => report());
        return () => webapis.tvinfo.removeCaptionChangeListener(id);
      }),
    ),
};
