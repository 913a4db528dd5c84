import { SAFE, SCREEN } from '../../drawing/layout';
import type { Part } from '../../drawing/part';
import { painted } from '../../drawing/part';
import type { Pen } from '../../drawing/pen';
import { scrim } from '../../painting/shapes';
import type { ControlsModel, HeadingModel } from '../../presenters/models';
import { drawByline } from '../basics';
import { drawButtons } from '../button';
import { drawThumbnail, THUMBNAIL_TOP } from './thumbnail';
import { drawTimeline } from './timeline';

const CONTROLS_TOP = 760;
const BUTTONS_TOP = 906;

/** Nothing of the controls but their shade is drawn above this. */
export const controlsTop = ({ thumbnail }: ControlsModel): number =>
  thumbnail ? THUMBNAIL_TOP : CONTROLS_TOP;

/** Time runs from left to right in every language, and so do the buttons that move through it. */
export function drawControls(model: ControlsModel, timelineName: string, pen: Pen): Part {
  const { timeline, buttons, leading, thumbnail } = model;
  const kind = 'control';
  const last = drawButtons(buttons.slice(leading), pen, { kind, firstIndex: leading, width: 800 });
  const first = drawButtons(buttons.slice(0, leading), pen, { kind, width: SAFE.w - last.w - 40 });
  return {
    ...SCREEN,
    motion: 'fade',
    direction: 'ltr',
    children: [
      { ...painted(scrim('bottom', 480, 0.82)), y: SCREEN.h - 480 },
      { ...drawTimeline(timeline, timelineName, pen), x: SAFE.left, y: 824 },
      { ...first, x: SAFE.left, y: BUTTONS_TOP },
      { ...last, x: SAFE.right - last.w, y: BUTTONS_TOP },
      thumbnail && timeline.scrub && drawThumbnail(thumbnail, timeline.scrub.at, pen),
    ],
  };
}

export function drawHeading(heading: HeadingModel, pen: Pen): Part {
  const title = pen.text(heading.title, { size: 56, bold: true, width: 920 });
  return {
    ...SCREEN,
    motion: 'fade',
    children: [
      painted(scrim('top', heading.next ? 520 : 380, 0.8)),
      { ...title, x: SAFE.left, y: SAFE.top + 6 },
      { ...drawByline(heading, pen.colors.text, pen), x: SAFE.left, y: SAFE.top + 88 },
      { ...pen.text(heading.next, { size: 27, width: 780 }), x: SAFE.left, y: SAFE.top + 140 },
    ],
  };
}
