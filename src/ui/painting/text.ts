import type { CueSpan } from '../../core/model/cues';
import { breakLines } from './line-breaking';
import type { Painting } from './painting';

export const FONT_FAMILY = 'Figtree';

export interface TextStyle {
  readonly size: number;
  readonly color: string;
  readonly bold?: boolean;
  /** The widest that a line may be. */
  readonly width?: number;
  readonly maxLines?: number;
  readonly align?: 'left' | 'center' | 'right';
  /** A box behind each line, as subtitles have. */
  readonly backing?: string;
}

const LINE_HEIGHT = 1.36;
/** From the middle of a line to its baseline, in ems: half the height of a capital. */
const BASELINE = 0.35;
const ALIGNMENT = { left: 0, center: 0.5, right: 1 };

let ruler: CanvasRenderingContext2D | undefined;

/** Text is only ever drawn, never parsed, so markup in it stays text. */
export function text(content: string | readonly CueSpan[], style: TextStyle): Painting {
  const { size, color, width = 1728, maxLines = 1, align = 'left', backing } = style;
  const spans = typeof content === 'string' ? [{ text: content.replace(/\s+/g, ' ') }] : content;
  const fontOf = ({ bold = style.bold, italic }: CueSpan): string =>
    `${italic ? 'italic ' : ''}${bold ? 700 : 500} ${size}px ${FONT_FAMILY}, sans-serif`;
  const lines = breakLines<CueSpan>(spans, { width, maxLines }, (piece, span) => {
    ruler ??= document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
    ruler.font = fontOf(span);
    return ruler.measureText(piece).width;
  });
  const lineHeight = Math.round(size * LINE_HEIGHT);
  const padding = backing ? Math.round(size * 0.3) : 1;
  const widest = Math.ceil(Math.max(0, ...lines.map((line) => line.width)));
  const shown = lines.map(({ pieces }) => pieces.map((piece) => piece.text).join('')).join('\n');

  return {
    id: JSON.stringify([shown, style, typeof content === 'string' || spans]),
    text: shown,
    w: widest + 2 * padding,
    h: Math.max(1, lines.length) * lineHeight,
    paint(context) {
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
          context.font = fontOf(piece.style);
          // A canvas ignores a colour that it cannot read, which then leaves this one.
          context.fillStyle = color;
          context.fillStyle = piece.style.color ?? color;
          const baseline = Math.round(top + lineHeight / 2 + size * BASELINE);
          context.fillText(piece.text, left + padding + piece.x, baseline);
        }
      });
    },
  };
}
