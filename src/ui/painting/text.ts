import type { CueSpan } from '../../core/model/cues';
import { fontOf } from '../config/theme';
import type { Direction } from './direction';
import { directed, directionOf, withoutMarks } from './direction';
import { breakLines, MAX_CHARACTERS } from './line-breaking';
import type { Painting } from './painting';

export interface TextStyle {
  readonly size: number;
  readonly color: string;
  readonly bold?: boolean;
  /** A CSS family list, such as `fontOf(theme)`. */
  readonly font?: string;
  /** The layout's. It aligns lines, and orders a text that has no letter to take its own from. */
  readonly direction?: Direction;
  /** The widest that a line may be. */
  readonly width?: number;
  readonly maxLines?: number;
  readonly align?: 'left' | 'center' | 'right';
  /** A box behind each line, as subtitles have. */
  readonly backing?: string;
}

type Content = string | readonly CueSpan[];

const LINE_HEIGHT = 1.36;
/** From the middle of a line to its baseline, in ems: half the height of a capital. */
const BASELINE = 0.35;
/** Arabic and the scripts of South Asia hang lower than Latin, by this many ems. */
const DEEP_SCRIPTS = /[\u0600-\u0dff\u0f00-\u109f\u1780-\u17ff]/;
const EXTRA_DEPTH = 0.24;
const ALIGNMENT = { left: 0, center: 0.5, right: 1 };
/** More labels than a screen holds. */
const MAX_REMEMBERED = 400;

/** The least recently used first. */
const remembered = new Map<string, Painting>();
let fontChanges = 0;
let ruler: CanvasRenderingContext2D | undefined;

/**
 * Text is only ever drawn, never parsed, so markup in it stays text. The same content and style
 * give the same painting, so this may be called at every redraw.
 */
export function text(content: Content, style: TextStyle): Painting {
  const kept = typeof content === 'string' ? content.slice(0, 2 * MAX_CHARACTERS) : content;
  const { size, color, bold, font, direction, width, maxLines, align, backing } = style;
  const look = [size, color, bold, font, direction, width, maxLines, align, backing];
  const id = JSON.stringify([kept, look, fontChanges]);
  const painting = remembered.get(id) ?? layOut(id, kept, style);
  remembered.delete(id);
  remembered.set(id, painting);
  if (remembered.size > MAX_REMEMBERED) remembered.delete(remembered.keys().next().value as string);
  return painting;
}

/** Call when a font has arrived: from then on, every text is measured and painted anew. */
export function forgetTexts(): void {
  fontChanges++;
}

function layOut(id: string, content: Content, style: TextStyle): Painting {
  const { size, color, font = fontOf({}), width = 1728, maxLines = 1, backing } = style;
  const { direction: layout = 'ltr', align = layout === 'rtl' ? 'right' : 'left' } = style;
  // No-break spaces stay as they are.
  const spans =
    typeof content === 'string' ? [{ text: content.replace(/[^\S\xa0\u202f]+/g, ' ') }] : content;
  const words = spans.map((span) => span.text).join('');
  const direction = directionOf(words) ?? layout;
  const faceOf = ({ bold = style.bold, italic }: CueSpan): string =>
    `${italic ? 'italic ' : ''}${bold ? 700 : 500} ${size}px ${font}`;
  const lines = breakLines<CueSpan>(spans, { width, maxLines }, (piece, span) => {
    if (typeof document === 'undefined') return size * estimateEms(piece);
    ruler ??= document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
    ruler.font = faceOf(span);
    return ruler.measureText(directed(piece, direction)).width;
  });
  const latinHeight = Math.round(size * LINE_HEIGHT);
  const lineHeight = latinHeight + (DEEP_SCRIPTS.test(words) ? Math.round(size * EXTRA_DEPTH) : 0);
  const padding = backing ? Math.round(size * 0.3) : 1;
  const widest = Math.ceil(Math.max(0, ...lines.map((line) => line.width)));
  const shown = lines.map(({ pieces }) => pieces.map((piece) => piece.text).join('')).join('\n');

  return {
    id,
    text: withoutMarks(shown),
    w: widest + 2 * padding,
    h: Math.max(1, lines.length) * lineHeight,
    paint(context) {
      // Old engines misplace right-to-left text under any other alignment.
      context.textAlign = 'left';
      lines.forEach((line, index) => {
        const [left, top] = [
          Math.round((widest - line.width) * ALIGNMENT[align]),
          index * lineHeight,
        ];
        if (backing && line.width) {
          context.fillStyle = backing;
          context.fillRect(left, top, line.width + 2 * padding, lineHeight);
        }
        for (const piece of line.pieces) {
          context.font = faceOf(piece.style);
          if (piece.style.background) {
            context.fillStyle = piece.style.background;
            context.fillRect(
              left + padding + piece.x,
              top,
              context.measureText(piece.text).width,
              lineHeight,
            );
          }
          // A canvas ignores a colour that it cannot read, which then leaves this one.
          context.fillStyle = color;
          context.fillStyle = piece.style.color ?? color;
          const x = direction === 'rtl' ? line.width - piece.x - piece.w : piece.x;
          const baseline = Math.round(top + latinHeight / 2 + size * BASELINE);
          context.fillText(directed(piece.text, direction), left + padding + x, baseline);
        }
      });
    },
  };
}

/** For a test in Node, which has no canvas. Chinese, Japanese and Korean characters are square. */
function estimateEms(piece: string): number {
  return withoutMarks(piece).replace(/[\u2e80-\ud7ff]/g, 'mm').length / 2;
}
