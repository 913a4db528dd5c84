import type { Cue } from '../../../core/model/cues';
import { clamp } from '../../../core/model/units';
import type { SubtitlesModel } from '../../presenters/models';
import { SAFE, SCREEN } from '../layout';
import type { TextStyle } from '../../painting/text';
import { Label } from '../parts/sprite';
import { View } from '../view';

const FONT_SIZES = { small: 36, medium: 46, large: 58, huge: 72 };
const ANCHORS = { left: 0, center: 0.5, right: 1 };
const MAX_CUES = 6;
const STYLE: TextStyle = {
  size: FONT_SIZES.medium,
  color: '#ffffff',
  backing: 'rgba(0,0,0,0.8)',
  width: 1500,
  maxLines: 4,
};

/** The band of the screen that no controls are covering. */
export interface ClearBand {
  readonly top: number;
  readonly bottom: number;
}

/** Plain cues on the canvas, for an app that gives them to its own `PlaybackView`. */
export class SubtitlesView extends View<SubtitlesModel & ClearBand> {
  private readonly labels = this.addPool(MAX_CUES, () => new Label(this.stage, STYLE));
  private written: SubtitlesModel | undefined;

  protected render(model: SubtitlesModel & ClearBand): void {
    const { cues, size, top, bottom } = model;
    if (cues !== this.written?.cues || size !== this.written.size) this.write(model);

    const shown = cues
      .slice(0, MAX_CUES)
      .map((cue, i) => ({ cue, label: this.labels[i] as Label }));
    const heightOf = (entries: typeof shown): number =>
      entries.reduce((sum, { label }) => sum + label.h, 0);
    for (const entry of shown) {
      const { cue, label } = entry;
      const stack = shown.filter((other) => levelOf(other.cue) === levelOf(cue));
      const stackTop = top + levelOf(cue) * (bottom - top - heightOf(stack));
      const x = SCREEN.w * (cue.position?.x ?? 0.5) - label.w * ANCHORS[cue.align];
      label.x = Math.round(clamp(x, SAFE.left, SAFE.right - label.w));
      label.y = Math.round(stackTop + heightOf(stack.slice(0, stack.indexOf(entry))));
    }
  }

  private write(model: SubtitlesModel): void {
    this.written = model;
    this.labels.forEach((label, index) => {
      const cue = model.cues[index];
      label.write(cue?.spans, { ...STYLE, size: FONT_SIZES[model.size], align: cue?.align });
    });
  }
}

function levelOf({ position }: Cue): number {
  return clamp(position?.y ?? 1, 0, 1);
}
