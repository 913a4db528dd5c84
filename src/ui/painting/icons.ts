import type { IconName } from '../presenters/models';
import type { Painting } from './painting';

/** SVG path data on a grid of 24. */
interface Paths {
  readonly fill?: string;
  readonly line?: string;
}

const PATHS: Record<IconName | 'tick' | 'up' | 'down' | 'film', Paths> = {
  play: { fill: 'M8 5.5v13l10.5-6.5z' },
  pause: { fill: 'M7 6h2v12h-2zM15 6h2v12h-2z' },
  skipBack: { fill: 'M10.5 7v10l-7-5zM19.5 7v10l-7-5z' },
  skipForward: { fill: 'M13.5 7v10l7-5zM4.5 7v10l7-5z' },
  next: { fill: 'M6 6.5v11l8-5.5zM17.5 6.5h.5v11h-.5z' },
  restart: { line: 'M5.5 8.5a7.5 7.5 0 1 1-1 4.5M4.5 4v5h5' },
  channels: { line: 'M4 6.5h.5M9 6.5h11M4 12h.5M9 12h11M4 17.5h.5M9 17.5h11' },
  options: { line: 'M3.5 5h17v11.5h-9l-4 3.5v-3.5h-4zM7.5 9h9M7.5 12.5h5' },
  diagnostics: { line: 'M3 12h4l3-7 4 14 3-7h4' },
  tick: { line: 'M5 12.5l4.5 4.5 9.5-10' },
  up: { line: 'M6 15l6-6 6 6' },
  down: { line: 'M6 9l6 6 6-6' },
  film: { line: 'M3 5h18v14h-18z', fill: 'M10.5 10v4l3.5-2z' },
};

export function icon(name: keyof typeof PATHS, size: number, color: string): Painting {
  return pathIcon(PATHS[name], size, color);
}

export function pathIcon({ fill = '', line = '' }: Paths, size: number, color: string): Painting {
  return {
    id: `icon ${size} ${color} ${fill} ${line}`,
    w: size,
    h: size,
    paint(context) {
      context.scale(size / 24, size / 24);
      context.fillStyle = context.strokeStyle = color;
      context.lineWidth = 2;
      context.lineCap = context.lineJoin = 'round';
      context.fill(new Path2D(fill));
      context.stroke(new Path2D(fill + line));
    },
  };
}
