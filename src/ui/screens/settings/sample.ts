import type { SubtitleStyle } from '../../../core/model/cues';
import type { Part, Size } from '../../drawing/part';
import { painted } from '../../drawing/part';
import type { Pen } from '../../drawing/pen';
import { traceRounded } from '../../painting/shapes';

const SIZES = { small: 30, medium: 38, large: 48, huge: 60 };
/** Where black copies of the words lie under them. */
const EDGES: Readonly<Record<string, readonly (readonly [number, number])[] | undefined>> = {
  outline: [
    [-2, -2],
    [2, -2],
    [-2, 2],
    [2, 2],
  ],
  shadow: [[3, 3]],
};

/** A subtitle in the viewer's style, over something as light and dark as a picture. */
export function drawSample(words: string, style: SubtitleStyle, { w, h }: Size, pen: Pen): Part {
  const { size = 'medium', color = '#ffffff', background = 'rgba(0,0,0,0.8)', edge = '' } = style;
  const look = { size: SIZES[size], width: w - 96, maxLines: 2 };
  const line = pen.text(words, { ...look, color });
  const [x, y] = [(w - line.w) >> 1, h - line.h - 28];
  const edges = (EDGES[edge] ?? []).map(([across, down]) => ({
    ...pen.text(words, { ...look, color: '#000000' }),
    x: x + across,
    y: y + down,
  }));
  const sky = painted({
    id: `sky ${w} ${h}`,
    w,
    h,
    paint(context) {
      const gradient = context.createLinearGradient(0, 0, w, h);
      gradient.addColorStop(0, '#27496d');
      gradient.addColorStop(1, '#d9a679');
      traceRounded(context, { w, h }, 20);
      context.fillStyle = gradient;
      context.fill();
    },
  });
  const backing = { ...pen.box(line.w + 28, line.h, background), x: x - 14, y };
  return { w, h, direction: 'ltr', children: [sky, backing, ...edges, { ...line, x, y }] };
}
