import type { Cue } from '../../../core/model/cues';
import { clamp } from '../../../core/model/units';
import { SAFE, SCREEN } from '../../drawing/layout';
import type { Part } from '../../drawing/part';
import { painted } from '../../drawing/part';
import { text } from '../../painting/text';
import type { SubtitlesModel } from '../../presenters/models';
import type { ClearBand } from './playback';

const FONT_SIZES = { small: 36, medium: 46, large: 58, huge: 72 };
const ANCHORS = { left: 0, center: 0.5, right: 1 };
const MAX_CUES = 6;
const STYLE = { color: '#ffffff', backing: 'rgba(0,0,0,0.8)', width: 1500, maxLines: 4 };

const levelOf = ({ position }: Cue): number => clamp(position?.y ?? 1, 0, 1);

/** Plain cues on the canvas, for an app that gives them to its own `PlaybackView`. */
export function drawSubtitles({ cues, size }: SubtitlesModel, { top, bottom }: ClearBand): Part {
  const shown = cues.slice(0, MAX_CUES).map((cue) => ({
    cue,
    label: painted(text(cue.spans, { ...STYLE, size: FONT_SIZES[size], align: cue.align })),
  }));
  const heightOf = (some: typeof shown): number =>
    some.reduce((sum, { label }) => sum + label.h, 0);
  const children = shown.map((entry) => {
    const { cue, label } = entry;
    const stack = shown.filter((other) => levelOf(other.cue) === levelOf(cue));
    const stackTop = top + levelOf(cue) * (bottom - top - heightOf(stack));
    const x = SCREEN.w * (cue.position?.x ?? 0.5) - label.w * ANCHORS[cue.align];
    return {
      ...label,
      x: Math.round(clamp(x, SAFE.left, SAFE.right - label.w)),
      y: Math.round(stackTop + heightOf(stack.slice(0, stack.indexOf(entry)))),
    };
  });
  return { ...SCREEN, direction: 'ltr', children };
}
