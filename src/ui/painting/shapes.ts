import type { Painting } from './painting';

export function withAlpha(hexColor: string, alpha: number): string {
  const channel = (at: number): number => parseInt(hexColor.slice(at, at + 2), 16);
  return `rgba(${channel(1)},${channel(3)},${channel(5)},${alpha})`;
}

/** A colour as Lightning takes it. */
export function argb(hexColor: string, alpha = 1): number {
  return Math.round(alpha * 255) * 0x1000000 + parseInt(hexColor.slice(1), 16);
}

export function traceRounded(
  context: CanvasRenderingContext2D,
  { w, h }: { readonly w: number; readonly h: number },
  radius: number,
  inset = 0,
): void {
  const [right, bottom] = [w - inset, h - inset];
  context.beginPath();
  context.moveTo(inset + radius, inset);
  context.arcTo(right, inset, right, bottom, radius);
  context.arcTo(right, bottom, inset, bottom, radius);
  context.arcTo(inset, bottom, inset, inset, radius);
  context.arcTo(inset, inset, right, inset, radius);
  context.closePath();
}

export function rounded(w: number, h: number, radius: number, color: string): Painting {
  return {
    id: `rounded ${w} ${h} ${radius} ${color}`,
    w,
    h,
    paint(context) {
      traceRounded(context, { w, h }, radius);
      context.fillStyle = color;
      context.fill();
    },
  };
}

export function ring(w: number, h: number, radius: number, color: string): Painting {
  const thickness = 6;
  return {
    id: `ring ${w} ${h} ${radius} ${color}`,
    w,
    h,
    paint(context) {
      traceRounded(context, { w, h }, radius, thickness / 2);
      context.lineWidth = thickness;
      context.strokeStyle = color;
      context.stroke();
    },
  };
}

/** Opacity along an eased fade, since a straight one shows a hard edge where it ends. */
export function easedFade(gradient: CanvasGradient, color: string, peak = 1): CanvasGradient {
  for (let step = 0; step <= 10; step++) {
    const t = step / 10;
    gradient.addColorStop(t, withAlpha(color, peak * (1 - t * t * (3 - 2 * t))));
  }
  return gradient;
}

/** A shade for text over video: darkest at one edge of the screen, and stretched from a sliver. */
export function scrim(edge: 'top' | 'bottom', h: number, peak: number): Painting {
  return {
    id: `scrim ${edge} ${h} ${peak}`,
    w: 1920,
    h,
    maxPrecision: 0.25,
    paint(context) {
      const [from, to] = edge === 'top' ? [0, h] : [h * 0.75, 0];
      context.fillStyle = easedFade(context.createLinearGradient(0, from, 0, to), '#000000', peak);
      context.fillRect(0, 0, 1920, h);
    },
  };
}

export function spinnerArc(size: number, color: string): Painting {
  return {
    id: `spinner ${size} ${color}`,
    w: size,
    h: size,
    paint(context) {
      const arc = (style: string, turn: number): void => {
        context.beginPath();
        context.arc(size / 2, size / 2, size / 2 - 6, 0, 2 * Math.PI * turn);
        context.strokeStyle = style;
        context.stroke();
      };
      context.lineWidth = 9;
      context.lineCap = 'round';
      arc(withAlpha(color, 0.25), 1);
      arc(color, 0.3);
    },
  };
}
