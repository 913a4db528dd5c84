import { clamp } from '../../../core/model/units';
import { SAFE } from '../../drawing/layout';
import type { Part } from '../../drawing/part';
import type { Pen } from '../../drawing/pen';
import type { TimelineModel } from '../../presenters/models';

/** Taller than its bar, to give the pointer something to hit. */
const HEIGHT = 64;

export function drawTimeline(model: TimelineModel, label: string, pen: Pen): Part {
  const { played, buffered, scrub, live, focused, marks = [] } = model;
  const { colors } = pen;
  const color = live ? colors.live : colors.accent;
  const [h, knob] = focused ? [12, 38] : [8, 20];
  const bar = (share: number, fill: string, alpha: number): Part | false =>
    share > 0 && { y: (HEIGHT - h) / 2, w: SAFE.w * share, h, fill, alpha };
  return {
    w: SAFE.w,
    h: HEIGHT,
    label,
    focused,
    spoken: scrub?.label,
    target: { kind: 'timeline' },
    children: [
      bar(1, '#ffffff', 0.24),
      bar(buffered, '#ffffff', 0.36),
      bar(played, color, 1),
      {
        children: marks.map(({ at }, key) => {
          return { key, x: SAFE.w * at - 2, y: HEIGHT / 2 - 11, w: 4, h: 22, fill: colors.text };
        }),
      },
      {
        ...pen.box(knob, knob, focused ? colors.text : color, knob / 2),
        x: SAFE.w * (scrub?.at ?? played) - knob / 2,
        y: (HEIGHT - knob) / 2,
      },
      ...drawTimes(model, pen),
    ],
  };
}

/** As many as there is room for, between `from` and `to`. */
function drawMarkLabels({ marks = [] }: TimelineModel, from: number, to: number, pen: Pen): Part {
  let free = from;
  const children = marks.map(({ at, label }, key) => {
    const words = pen.text(label, { size: 24, bold: true });
    const x = Math.round(SAFE.w * at - words.w / 2);
    if (!label || x < free + 24 || x + words.w > to - 24) return false;
    free = x + words.w;
    return { ...words, key, x, y: -22 };
  });
  return { children };
}

function drawTimes(model: TimelineModel, pen: Pen): (Part | false)[] {
  const { startLabel, endLabel, scrub } = model;
  const look = { size: 28, bold: true, width: 600 };
  const start = { ...pen.text(startLabel, look), y: -26 };
  const last = pen.text(endLabel, look);
  const end = { ...last, x: SAFE.w - last.w, y: -26 };
  if (!scrub) return [start, end, drawMarkLabels(model, start.w, end.x, pen)];

  const time = pen.text(scrub.label, { size: 32, bold: true, color: pen.colors.background });
  // Widths come in steps, so that the bubble neither shivers nor needs a texture for each time.
  const w = Math.ceil((time.w + 36) / 24) * 24;
  const x = Math.round(clamp(SAFE.w * scrub.at - w / 2, 0, SAFE.w - w));
  return [
    x > start.w + 12 && start,
    x + w < end.x - 12 && end,
    { ...pen.box(w, 58, pen.colors.text, 14), x, y: -58 },
    { ...time, x: x + Math.round((w - time.w) / 2), y: -51 },
  ];
}
