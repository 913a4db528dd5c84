import type shaka from 'shaka-player';
import type { TimedCues } from '../../../subtitles/cue-timer';
import type { CueRegion, CueSettings } from '../../../subtitles/reading/cue-settings';
import { stagesOf, type TimedRun } from '../../../subtitles/reading/stages';

const BOLD = 700;
// Shaka's value for percentages, both as a region's units and as the meaning of a cue's `line`.
const PERCENTAGE = 1;
/** CEA-708 measures a window in characters, and may place it on a grid. */
const CEA_708 = { columns: 42, across: 210, down: 75 };

/** For WebVTT and CEA. */
export function flattenCue(cue: shaka.text.Cue): TimedCues[] {
  const runs = runsOf(cue, { text: '', start: -Infinity, end: Infinity });
  return stagesOf(runs, cue.endTime, settingsOf(cue));
}

function runsOf(node: shaka.text.Cue, outer: TimedRun): TimedRun[] {
  const run: TimedRun = {
    text: node.lineBreak ? '\n' : node.payload,
    start: Math.max(outer.start, node.startTime),
    end: Math.min(outer.end, node.endTime),
    color: node.color || outer.color,
    background: node.backgroundColor || outer.background,
    italic: /italic|oblique/.test(node.fontStyle) || outer.italic,
    bold: Number(node.fontWeight) >= BOLD || outer.bold,
    underline: node.textDecoration.length > 0 || outer.underline,
    annotates: node.rubyTag === 'rt' || outer.annotates,
  };
  return (run.text ? [run] : []).concat(...node.nestedCues.map((child) => runsOf(child, run)));
}

function settingsOf(cue: shaka.text.Cue): CueSettings {
  const { position, positionAlign, size, line, lineAlign, writingMode, region } = cue;
  // Shaka centres CEA-608 on the column where it should begin. WebVTT's parts all have a ruby tag.
  const isIndented = position !== null && cue.nestedCues[0]?.rubyTag === null;
  return {
    ...{ position, positionAlign, size, line, lineAlign, writingMode },
    textAlign: isIndented ? 'left' : cue.textAlign,
    snapToLines: Number(cue.lineInterpretation) !== PERCENTAGE,
    region: region?.id ? regionOf(region) : undefined,
  };
}

function regionOf(region: shaka.text.CueRegion): CueRegion {
  const percent = (units: unknown, whole: number): number =>
    Number(units) === PERCENTAGE ? 1 : 100 / whole;
  return {
    ...region,
    width: region.width * percent(region.widthUnits, CEA_708.columns),
    lines: Number(region.heightUnits) === PERCENTAGE ? 3 : region.height,
    viewportAnchorX: region.viewportAnchorX * percent(region.viewportAnchorUnits, CEA_708.across),
    viewportAnchorY: region.viewportAnchorY * percent(region.viewportAnchorUnits, CEA_708.down),
  };
}
