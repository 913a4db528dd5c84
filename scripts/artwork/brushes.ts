import type { SKRSContext2D } from '@napi-rs/canvas';

/** Scenes are drawn at this size, and scaled to whatever is wanted. */
export const [W, H] = [1280, 720];

export type Point = readonly [x: number, y: number];

/** The strokes that every scene is made of. Seeded, so that a scene is the same each time. */
export class Brushes {
  constructor(
    readonly context: SKRSContext2D,
    private seed: number,
  ) {}

  random(min = 0, max = 1): number {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
    return min + (this.seed / 2 ** 32) * (max - min);
  }

  gradient(from: Point, to: Point, colors: readonly string[]): CanvasGradient {
    const gradient = this.context.createLinearGradient(...from, ...to);
    colors.forEach((color, i) => gradient.addColorStop(i / (colors.length - 1), color));
    return gradient;
  }

  wash(colors: readonly string[], top = 0, bottom = H): void {
    this.context.fillStyle = this.gradient([0, top], [0, bottom], colors);
    this.context.fillRect(0, top, W, H - top);
  }

  polygon(points: readonly Point[], fill: string | CanvasGradient): void {
    this.context.beginPath();
    for (const point of points) this.context.lineTo(...point);
    this.context.fillStyle = fill;
    this.context.fill();
  }

  box(x: number, y: number, w: number, h: number, fill: string | CanvasGradient): void {
    this.context.fillStyle = fill;
    this.context.fillRect(x, y, w, h);
  }

  disc([x, y]: Point, radius: number, fill: string | CanvasGradient): void {
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
    this.context.fillStyle = fill;
    this.context.fill();
  }

  /** `color` is `#rrggbb`. */
  glow(centre: Point, radius: number, color: string, strength = 0.7): void {
    const gradient = this.context.createRadialGradient(...centre, 0, ...centre, radius);
    for (let step = 0; step <= 12; step++) {
      gradient.addColorStop(step / 12, faded(color, strength * (1 - step / 12) ** 2.4));
    }
    this.disc(centre, radius, gradient);
  }

  sun(centre: Point, radius: number, color: string, halo: string): void {
    this.glow(centre, radius * 8, halo, 0.8);
    this.glow(centre, radius * 2.4, color, 0.9);
    this.disc(centre, radius, color);
  }

  stars(count: number, bottom = H): void {
    for (let i = 0; i < count; i++) {
      const [x, y] = [this.random(0, W), this.random(0, bottom)];
      const brightness = this.random(0.2, 1) * (1 - (0.8 * y) / bottom);
      this.disc([x, y], 0.6 + this.random() ** 4 * 1.5, faded('#ffffff', brightness));
    }
  }

  clouds(count: number, top: number, bottom: number, color: string): void {
    for (let i = 0; i < count; i++) {
      this.context.save();
      this.context.translate(this.random(0, W), this.random(top, bottom));
      this.context.scale(1, this.random(0.04, 0.1));
      this.glow([0, 0], this.random(200, 460), color, this.random(0.35, 0.8));
      this.context.restore();
    }
  }

  /** A skyline by midpoint displacement. A `roughness` near 0.3 gives hills, and 0.55 crags. */
  ridge(y: number, height: number, roughness: number, colors: readonly string[]): Point[] {
    let levels = Array.from({ length: 5 }, () => y + this.random(-0.6, 0.6) * height);
    for (let reach = height * roughness * 1.6; levels.length < 500; reach *= roughness) {
      levels = levels.flatMap((level, i) => {
        const next = levels[i + 1];
        return next === undefined
          ? level
          : [level, (level + next) / 2 + this.random(-1, 1) * reach];
      });
    }
    const points = levels.map((level, i): Point => [(i * W) / (levels.length - 1), level]);
    const fill = this.gradient([0, y - height], [0, y + height + 90], colors);
    this.polygon([...points, [W, H], [0, H]], fill);
    return points;
  }

  pine([x, y]: Point, height: number, color: string): void {
    const tiers = 11;
    const side = (direction: number): Point[] =>
      Array.from({ length: tiers }, (_, i): Point[] => {
        const depth = (i + 1) / tiers;
        const reach = direction * height * 0.19 * depth * this.random(0.75, 1.15);
        const level = y - height * (1 - depth * 0.94);
        return [
          [x + reach, level],
          [x + reach * 0.4, level - height * 0.015],
        ];
      }).flat();
    this.polygon([[x, y - height], ...side(1), [x, y + 30], ...side(-1).reverse()], color);
  }

  forest(ground: readonly Point[], count: number, height: number, color: string): void {
    for (let i = 0; i < count; i++) {
      const [x, y] = ground[Math.floor(this.random(0, ground.length))] as Point;
      this.pine([x, y + height * 0.12], height * this.random(0.55, 1.15), color);
    }
  }

  /** Water, with the glitter of a light that stands above `lightX`. */
  sea(horizon: number, colors: readonly string[], lightX: number, light: string): void {
    this.wash(colors, horizon);
    for (let i = 0; i < 900; i++) {
      const depth = this.random() ** 1.8;
      const inBeam = i % 3 > 0;
      const spread = (this.random(-1, 1) + this.random(-1, 1)) * (36 + depth * 150);
      const x = inBeam ? lightX + spread : this.random(0, W);
      const w = this.random(6, 26) * (1 + depth * 3);
      const color = faded(light, this.random(0.1, inBeam ? 0.6 : 0.16));
      this.box(x - w / 2, horizon + depth * (H - horizon), w, 0.8 + depth * 2, color);
    }
  }

  /** Turns everything below the horizon into a rippled reflection of what is above it. */
  mirror(horizon: number, tint: readonly string[]): void {
    const { canvas } = this.context;
    const scale = canvas.width / W;
    const above = this.context.getImageData(0, 0, canvas.width, Math.round(horizon * scale));
    for (let depth = 0; depth < (H - horizon) * scale; depth++) {
      const [row, shift] = [above.height - 1 - depth, Math.sin(depth * 0.5) * depth * 0.02];
      for (const x of [0, Math.round(shift)]) {
        this.context.putImageData(above, x, above.height + depth - row, 0, row, above.width, 1);
      }
    }
    this.wash(tint, horizon);
  }
}

export function faded(color: string, alpha: number): string {
  return (
    color +
    Math.round(alpha * 255)
      .toString(16)
      .padStart(2, '0')
  );
}
