import type { Cue } from '../../core/model/cues';
import { imsc, type ImscDocument, type ImscNode, type Rgba, type TimedNode } from '../imsc';
import { HOW_FAR_ACROSS, plainCue, type Run } from '../plain-cue';
import type { Scene, SceneNode, SceneStyle } from '../scene';
import { UNCOLOURED } from './usual-look';

export interface CueOptions {
  readonly exact: boolean;
  readonly forcedOnly: boolean;
  readonly image: (src: string) => string | undefined;
}

/** At one time, in characters, each of which is measured as it is drawn. IMSC allows four images. */
const MAX_WEIGHT = 4000;
const WEIGHTS: Readonly<Record<string, number>> = { div: 0, image: 900 };
const MAX_REGIONS = 32;
const HOW_FAR_DOWN: Readonly<Record<string, number>> = { center: 0.5, after: 1 };
const COLOR_NAMES = (
  'white yellow cyan lime green red blue magenta black silver gray maroon purple fuchsia olive ' +
  'navy teal aqua transparent'
).split(' ');

/** A cue for each paragraph and image that shows at a time. They share one scene. */
export function cuesAt(document: ImscDocument, time: number, options: CueOptions): Cue[] {
  const { contents, aspectRatio } = imsc().isd.generateISD(inUseAt(document, time), time);
  const regions = contents.map((region) => sceneNode(region, options));
  const cues: Cue[] = [];
  const shown = regions.filter((region) => {
    const before = cues.length;
    collect(region, region, undefined, cues);
    return cues.length > before || (region.style.backgroundColor && !options.forcedOnly);
  });
  if (shown.length > 0 && cues.length === 0) cues.push(plainCue([], 'center', 0.5, 1));
  const layout: Scene = {
    regions: shown,
    aspectRatio: aspectRatio ?? undefined,
    exact: options.exact,
  };
  return cues.map((cue) => ({ ...cue, layout }));
}

/** Throws if more is to be shown than a screen could hold. */
function inUseAt(document: ImscDocument, time: number): ImscDocument {
  const used = new Set<string | undefined>();
  const weigh = (sum: number, node: TimedNode): number => {
    if (time < node.begin || time >= node.end) return sum;
    used.add(node.regionID);
    const own = (WEIGHTS[node.kind] ?? 4) + (node.text?.trim().length ?? 0);
    return node.contents?.reduce(weigh, sum + own) ?? sum + own;
  };
  const weight = document.body ? weigh(0, document.body) : 0;
  if (weight > MAX_WEIGHT || used.size > MAX_REGIONS) {
    throw new Error(`it has more at ${time} s than a screen can show`);
  }
  // imscJS goes through the body once for each region that has a background, even a clear one.
  const { layout } = document.head;
  const regions: typeof layout.regions = {};
  Object.keys(layout.regions).forEach((id, index) => {
    const region = layout.regions[id];
    if (region && (index < MAX_REGIONS || used.has(id))) regions[id] = region;
  });
  return { ...document, head: { ...document.head, layout: { regions } } };
}

function sceneNode(node: ImscNode, options: CueOptions): SceneNode {
  const { kind, text, lang, space, styleAttrs = {} } = node;
  const style: Record<string, unknown> = {};
  for (const name of Object.keys(styleAttrs)) style[name.split(' ')[1] ?? ''] = styleAttrs[name];
  const [color, ground] = [style.color, style.backgroundColor] as (Rgba | undefined)[];
  style.color = color && color !== UNCOLOURED ? cssColor(color) : undefined;
  style.backgroundColor = ground?.[3] ? cssColor(ground) : undefined;
  if (options.forcedOnly && style.forcedDisplay === false) style.visibility = 'hidden';
  const src = node.src ? options.image(node.src) : undefined;
  const contents = node.contents?.map((child) => sceneNode(child, options));
  return { kind, style, contents, text, src, lang, space };
}

/** imscJS has one array for each named colour, so a name can be handed on as it was written. */
function cssColor(color: Rgba): string {
  const name = COLOR_NAMES.find((one) => imsc().utils.parseColor(one) === color);
  const [red, green, blue, alpha] = color;
  if (name) return name;
  if (alpha < 255) return `rgba(${red},${green},${blue},${Number((alpha / 255).toFixed(3))})`;
  return `#${(0x1000000 + red * 0x10000 + green * 0x100 + blue).toString(16).slice(-6)}`;
}

function collect(
  node: SceneNode,
  region: SceneNode,
  ground: string | undefined,
  cues: Cue[],
): void {
  if (node.kind === 'p') {
    const cue = placed(runsOf(node, ground), node.style, region.style);
    if (cue.text) cues.push(cue);
  }
  if (node.kind === 'p' || node.kind === 'image') return;
  for (const child of node.contents ?? []) {
    if (child.src && node.style.visibility !== 'hidden') {
      cues.push({ ...placed([], { textAlign: 'center' }, region.style), image: child.src });
    }
    collect(child, region, node.style.backgroundColor ?? ground, cues);
  }
}

function runsOf({ kind, style, text, contents }: SceneNode, ground: string | undefined): Run[] {
  const background = style.backgroundColor ?? ground;
  if (kind === 'br') return [{ text: '\n' }];
  if (contents) return ([] as Run[]).concat(...contents.map((child) => runsOf(child, background)));
  if (!text || style.visibility === 'hidden') return [];
  const [italic, bold] = [style.fontStyle !== 'normal', style.fontWeight === 'bold'];
  return [{ text, color: style.color, background, italic, bold }];
}

function placed(runs: Run[], { textAlign, direction }: SceneStyle, region: SceneStyle): Cue {
  const isLeft = (textAlign === 'end') === (direction === 'rtl');
  const align = textAlign === 'center' ? 'center' : isLeft ? 'left' : 'right';
  const { origin = region.position as SceneStyle['origin'], extent, displayAlign } = region;
  const x = (origin?.w.rw ?? 0) + (extent?.w.rw ?? 1) * HOW_FAR_ACROSS[align];
  const y = (origin?.h.rh ?? 0) + (extent?.h.rh ?? 1) * (HOW_FAR_DOWN[String(displayAlign)] ?? 0);
  return plainCue(runs, align, x, y);
}
