import { SAFE, SCREEN } from '../../drawing/layout';
import type { Part } from '../../drawing/part';
import { painted } from '../../drawing/part';
import type { Pen } from '../../drawing/pen';
import { icon } from '../../painting/icons';
import type { BreakModel, ButtonModel } from '../../presenters/models';
import { drawPanel } from '../basics';
import { BUTTON_HEIGHT, drawButtons } from '../button';

export const PROMPT_TOP = SAFE.bottom - BUTTON_HEIGHT;

export function drawSkipIntro(button: ButtonModel, pen: Pen): Part {
  const drawn = drawButtons([button], pen);
  return { ...drawn, x: SAFE.right - drawn.w, y: PROMPT_TOP, motion: 'fade' };
}

export function drawBreak({ label, countdown, played, paused }: BreakModel, pen: Pen): Part {
  const { accent, text } = pen.colors;
  const name = pen.text(label, { size: 30, bold: true, width: 640 });
  const time = pen.text(countdown, { size: 30, bold: true, color: accent });
  const x = paused ? 84 : 36;
  // The time has a fixed room, so that the card does not shiver as it counts down.
  const w = x + name.w + (countdown ? 130 : 36);
  const children = [
    drawPanel(w, BUTTON_HEIGHT, pen),
    paused && { ...painted(icon('pause', 42, text)), x: 28, y: 17 },
    { ...name, x, y: 17, reads: label },
    { ...time, x: x + name.w + 24, y: 17 },
  ];
  const bar = played > 0 && { y: SCREEN.h - 8, w: SCREEN.w * played, h: 8, fill: accent };
  return {
    ...SCREEN,
    motion: 'fade',
    children: [
      { x: SAFE.left, y: PROMPT_TOP, w, h: BUTTON_HEIGHT, children },
      { ...SCREEN, direction: 'ltr', children: [bar] },
    ],
  };
}
