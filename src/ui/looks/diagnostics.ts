import { SAFE } from '../drawing/layout';
import type { Part } from '../drawing/part';
import type { Pen } from '../drawing/pen';
import { EVENTS_SHOWN } from '../presenters/diagnostics';
import type { DiagnosticsModel } from '../presenters/models';
import { drawPanel } from './basics';

const WIDTH = 860;
const PADDING = 40;
const VALUE_X = 240;
const [FACT_HEIGHT, EVENT_HEIGHT] = [40, 32];

export function drawDiagnostics(diagnostics: DiagnosticsModel, pen: Pen): Part {
  const { facts, events } = diagnostics;
  const { mutedText: color } = pen.colors;
  const w = WIDTH - 2 * PADDING;
  const eventsTop = 48 + facts.length * FACT_HEIGHT;
  const children = [
    drawPanel(WIDTH, eventsTop + EVENTS_SHOWN * EVENT_HEIGHT + 28, pen),
    ...facts.map(({ name, value }, index) => ({
      x: PADDING,
      y: 32 + index * FACT_HEIGHT,
      children: [
        pen.text(name, { size: 26, color, width: VALUE_X - 16 }),
        { ...pen.text(value, { size: 26, width: w - VALUE_X }), x: VALUE_X },
      ],
    })),
    ...events.map((event, index) => ({
      ...pen.text(event, { size: 22, color, width: w }),
      x: PADDING,
      y: eventsTop + index * EVENT_HEIGHT,
    })),
  ];
  return {
    x: SAFE.right - WIDTH,
    y: 160,
    w: WIDTH,
    motion: 'fade',
    shows: { diagnostics },
    children,
  };
}
