import type { SubtitleStyle } from '../../core/model/cues';
import { imsc, qualifiedName, type ImscNode, type Length, type Rgba } from '../imsc';
import { ofHeight, type SceneNode, type SceneStyle, type Shadow } from '../scene';
import { canBeRead, contrasting, rgbaOf, WHITE } from './colors';

const SCALES = { small: 0.78, medium: 1, large: 1.26, huge: 1.56 };
const BACKING_ALPHA = 204;
/** As fractions of the font's size. */
const EDGE = 0.05;

type Offsets = readonly (readonly [x: number, y: number, blur: number])[];

const EDGES: Readonly<Record<NonNullable<SubtitleStyle['edge']>, Offsets>> = {
  none: [],
  outline: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11].map((hour) => {
    const angle = (hour * Math.PI) / 6;
    return [Math.cos(angle), Math.sin(angle), 0];
  }),
  shadow: [
    [1.5, 1.5, 2],
    [1, 1, 1],
  ],
  raised: [
    [0.5, 0.5, 0],
    [1, 1, 0],
  ],
  depressed: [
    [-0.5, -0.5, 0],
    [-1, -1, 0],
  ],
};

export const scaleOf = ({ size = 'medium' }: SubtitleStyle): number => SCALES[size] ?? 1;

/** Lays the viewer's choices over the author's, and gives the region as imscJS draws it. */
export function restyled(region: SceneNode, viewer: SubtitleStyle, exact: boolean): ImscNode {
  const scale = scaleOf(viewer);
  const chosen = { color: rgbaOf(viewer.color), ground: rgbaOf(viewer.background) };

  function textStyle(style: SceneStyle, behind: Rgba | undefined): SceneStyle | object {
    let color = chosen.color ?? rgbaOf(style.color) ?? WHITE;
    let backgroundColor = chosen.ground ?? rgbaOf(style.backgroundColor);
    const ground = backgroundColor ?? behind;
    const [red, green, blue] = contrasting(color);
    // One choice must not hide the text: what was not chosen gives way.
    if (!ground) {
      if (!exact && edgesOf(style).length === 0)
        backgroundColor = [red, green, blue, BACKING_ALPHA];
    } else if (!canBeRead(color, ground) && !chosen.color !== !chosen.ground) {
      if (chosen.color) backgroundColor = contrasting(color);
      else color = contrasting(ground);
    }
    const offsets = viewer.edge && EDGES[viewer.edge];
    const thickness = times(style.fontSize ?? ofHeight(0), EDGE * scale);
    const textShadow = offsets ? shadows(offsets, thickness, contrasting(color)) : edgesOf(style);
    return { color, backgroundColor, textShadow, textOutline: 'none' };
  }

  function visit(node: SceneNode, behind: Rgba | undefined): ImscNode {
    const { kind, style, text, src = '' } = node;
    const { fontSize, lineHeight } = style;
    const backgroundColor = chosen.ground ? undefined : rgbaOf(style.backgroundColor);
    const changed: Record<string, unknown> = {
      ...style,
      ...{ backgroundColor, color: undefined, textShadow: undefined },
      fontSize: fontSize && times(fontSize, scale),
      lineHeight: typeof lineHeight === 'object' ? times(lineHeight, scale) : lineHeight,
      // Larger text needs more room than its author gave it.
      ...(kind === 'region' && scale > 1 && { overflow: 'visible' }),
      ...(text && textStyle(style, behind)),
    };
    const styleAttrs: Record<string, unknown> = {};
    for (const name of Object.keys(changed))
      styleAttrs[qualifiedName(name)] = revived(changed[name]);
    const contents = (node.contents ?? [])
      .filter((child) => child.kind !== 'image' || child.src?.startsWith('data:image/'))
      .map((child) => visit(child, backgroundColor ?? behind));
    return { kind, text, src, lang: node.lang, space: node.space, styleAttrs, contents };
  }

  return visit(region, undefined);
}

/** imscJS would draw every outline one pixel thick, whatever the size of the screen. */
function edgesOf({ textOutline = 'none', textShadow = 'none' }: SceneStyle): Shadow[] {
  const outline =
    textOutline === 'none' ? [] : shadows(EDGES.outline, textOutline.thickness, textOutline.color);
  const cast = textShadow === 'none' ? [] : textShadow;
  return outline.concat(cast.map((one) => ({ ...one, b_radius: one.b_radius || ofHeight(0) })));
}

function shadows(offsets: Offsets, unit: Length, color: Rgba): Shadow[] {
  return offsets.map(([x, y, blur]) => ({
    x_off: times(unit, x),
    y_off: times(unit, y),
    b_radius: times(unit, blur),
    color,
  }));
}

function times({ rw, rh }: Length, factor: number): Length {
  return { rw: rw * factor, rh: rh * factor };
}

/** A scene is plain data, but imscJS calls methods on its lengths. */
function revived(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(revived);
  if (typeof value !== 'object' || !value) return value;
  const fields = value as Record<string, unknown>;
  if ('rw' in fields)
    return new (imsc().utils.ComputedLength)(Number(fields.rw), Number(fields.rh));
  const copy: Record<string, unknown> = {};
  for (const name of Object.keys(fields)) copy[name] = revived(fields[name]);
  return copy;
}
