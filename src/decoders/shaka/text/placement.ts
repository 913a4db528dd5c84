import type shaka from 'shaka-player';
import type { Cue } from '../../../core/model/cues';
import { clamp } from '../../../core/model/units';

// Shaka's value for percentages, both as a region's units and as the meaning of a cue's `line`.
const PERCENTAGE = 1;
const LINE_HEIGHT_PERCENT = 100 / 15;
const HOW_FAR_ACROSS = { left: 0, center: 0.5, right: 1 };
const HOW_FAR_DOWN: Readonly<Record<string, number>> = { before: 0, center: 0.5, after: 1 };

/** Reduces WebVTT's settings and TTML's regions to one point on the picture. */
export function placementOf(
  cue: shaka.text.Cue,
  region?: shaka.text.CueRegion,
): Pick<Cue, 'align' | 'position'> {
  const align = alignOf(cue);
  const inRegion = region && pointInRegion(region, align, cue.displayAlign);
  const x = fraction(cue.position ?? inRegion?.x ?? 50);
  const y = fraction(lineOf(cue) ?? inRegion?.y ?? 100);
  const position = { ...(x !== 0.5 && { x }), ...(y !== 1 && { y }) };
  return Object.keys(position).length > 0 ? { align, position } : { align };
}

function alignOf(cue: shaka.text.Cue): Cue['align'] {
  const [textAlign, direction]: string[] = [cue.textAlign, cue.direction];
  const [start, end] = direction === 'rtl' ? ['end', 'start'] : ['start', 'end'];
  if (textAlign === 'left' || textAlign === start) return 'left';
  return textAlign === 'right' || textAlign === end ? 'right' : 'center';
}

function lineOf({ line, lineInterpretation }: shaka.text.Cue): number | undefined {
  if (line === null) return undefined;
  if (Number(lineInterpretation) === PERCENTAGE) return line;
  return line < 0 ? 100 + (line + 1) * LINE_HEIGHT_PERCENT : line * LINE_HEIGHT_PERCENT;
}

function pointInRegion(
  region: shaka.text.CueRegion,
  align: Cue['align'],
  displayAlign: string,
): { x: number; y: number } | undefined {
  // Pixels mean nothing unless the document gave its size, and then Shaka has converted them.
  if (Number(region.viewportAnchorUnits) !== PERCENTAGE) return undefined;
  const height = Number(region.heightUnits) === PERCENTAGE ? region.height : 0;
  const across = HOW_FAR_ACROSS[align] - region.regionAnchorX / 100;
  return {
    x: region.viewportAnchorX + region.width * across,
    y: region.viewportAnchorY + height * (HOW_FAR_DOWN[displayAlign] ?? 1),
  };
}

function fraction(percent: number): number {
  return Math.round(clamp(percent, 0, 100) * 10) / 1000;
}
