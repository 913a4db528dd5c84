import type { Cue } from '../../core/model/cues';
import {
  extentAround,
  HOW_FAR_ACROSS,
  isRightToLeft,
  plainCue,
  sceneOfRuns,
  type CueBox,
  type Run,
} from '../plain-cue';
import { USUAL } from '../scene';

/** WebVTT's settings, in which CEA captions are placed too. Lengths are percentages. */
export interface CueSettings {
  readonly textAlign: string;
  readonly position: number | null;
  readonly positionAlign: string;
  /** 0 where none was given. */
  readonly size: number;
  readonly line: number | null;
  /** Whether `line` counts lines, from the end if it is negative. */
  readonly snapToLines: boolean;
  readonly lineAlign: string;
  readonly writingMode: string;
  readonly region?: CueRegion;
}

export interface CueRegion {
  readonly id: string;
  readonly width: number;
  readonly lines: number;
  readonly viewportAnchorX: number;
  readonly viewportAnchorY: number;
  readonly regionAnchorX: number;
  readonly regionAnchorY: number;
}

type Table<Value> = Readonly<Record<string, Value | undefined>>;

const ANCHORS: Table<number> = { 'line-left': 0, center: 0.5, 'line-right': 1 };
const EDGES: Table<CueBox['edge']> = { center: 'center', end: 'after' };
const VERTICAL: Table<CueBox['vertical']> = { 'vertical-rl': 'tbrl', 'vertical-lr': 'tblr' };
/** The grid that `position.y` is reported on. */
const ROWS = 15;

export function cueWithSettings(runs: readonly Run[], settings: CueSettings): Cue {
  const { region, line, snapToLines, textAlign } = settings;
  const rtl = isRightToLeft(runs.map(({ text }) => text).join(''));
  const [start, end] = rtl ? ['end', 'start'] : ['start', 'end'];
  const isLeft = textAlign === 'left' || textAlign === start;
  const align = isLeft ? 'left' : textAlign === 'right' || textAlign === end ? 'right' : 'center';
  const box = region && line === null ? boxInRegion(region, align) : boxOf(settings, align);

  const x = box.from + box.length * HOW_FAR_ACROSS[align];
  const y =
    line === null || !snapToLines ? box.line : line < 0 ? 1 + (line + 1) / ROWS : line / ROWS;
  return { ...plainCue(runs, align, x, y), layout: sceneOfRuns(runs, box) };
}

function boxOf(settings: CueSettings, align: Cue['align']): CueBox {
  const { position, positionAlign, size, writingMode } = settings;
  const across = HOW_FAR_ACROSS[align];
  const at = position === null ? across : Math.min(position / 100, 1);
  const extent = extentAround(at, ANCHORS[positionAlign] ?? across, size / 100 || 1);
  return { align, ...extent, ...lineOf(settings), vertical: VERTICAL[writingMode] };
}

function lineOf({ line, snapToLines, lineAlign }: CueSettings): Pick<CueBox, 'line' | 'edge'> {
  if (line === null) return { line: 1, edge: 'after' };
  if (!snapToLines) return { line: line / 100, edge: EDGES[lineAlign] ?? 'before' };
  return line < 0
    ? { line: 1 - USUAL.margin + (line + 1) * USUAL.lineHeight, edge: 'after' }
    : { line: USUAL.margin + line * USUAL.lineHeight, edge: 'before' };
}

function boxInRegion(region: CueRegion, align: Cue['align']): CueBox {
  const { id: name, width, lines } = region;
  const below = (100 - region.regionAnchorY) * lines * USUAL.lineHeight;
  return {
    align,
    from: (region.viewportAnchorX - (width * region.regionAnchorX) / 100) / 100,
    length: width / 100,
    line: (region.viewportAnchorY + below) / 100,
    edge: 'after',
    rollUp: { name, lines },
  };
}
