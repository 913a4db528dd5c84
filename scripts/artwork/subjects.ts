import type { Brushes, Point } from './brushes';
import { faded, H, W } from './brushes';

export function aurora(b: Brushes, y: number, color: string, phase: number): void {
  for (let x = 0; x < W; x += 2) {
    const foot = y + Math.sin(x / 190 + phase) * 70 + Math.sin(x / 67 + phase * 3) * 16 - x * 0.1;
    const height = 230 + Math.sin(x / 41) * 22 + b.random(0, 46);
    const strength = 0.4 + 0.22 * Math.sin(x / 150 + phase * 2) + b.random(0, 0.06);
    const top = b.gradient(
      [0, foot - height],
      [0, foot],
      ['#7a3cff00', faded(color, strength * 0.3), faded(color, strength)],
    );
    b.box(x, foot - height, 2, height, top);
    b.box(
      x,
      foot,
      2,
      26,
      b.gradient([0, foot], [0, foot + 26], [faded(color, strength), faded(color, 0)]),
    );
  }
}

export function skyline(
  b: Brushes,
  base: number,
  height: number,
  wall: string,
  light: string,
): void {
  for (let x = -10, w: number; x < W; x += w + b.random(-4, 6)) {
    w = b.random(36, 84);
    const h = height * b.random(0.3, 1) * (0.55 + 0.6 * Math.exp(-(((x - 860) / 330) ** 2)));
    b.box(x, base - h, w, h, wall);
    if (b.random() < 0.3) b.box(x + w / 2, base - h - 34, 2, 34, wall);
    for (let y = base - h + 10; y < base - 8; y += 13) {
      for (let column = x + 6; column < x + w - 8; column += 10) {
        if (b.random() < 0.27) b.box(column, y, 4.5, 6, faded(light, b.random(0.25, 1)));
      }
    }
  }
}

export function dune(b: Brushes, [x, y]: Point, lit: readonly string[], shade: string): void {
  const { context: c } = b;
  const rightFlank = (): void =>
    c.bezierCurveTo(x + 170, y + 30, x + 420, y + 190, x + 1100, y + 240);
  c.beginPath();
  c.moveTo(x - 1300, y + 260);
  c.bezierCurveTo(x - 500, y + 200, x - 220, y + 10, x, y);
  rightFlank();
  c.lineTo(x + 1100, H + 300);
  c.lineTo(x - 1300, H + 300);
  c.fillStyle = b.gradient([0, y], [0, y + 260], lit);
  c.fill();
  c.beginPath();
  c.moveTo(x, y);
  rightFlank();
  c.lineTo(x - 160, y + 420);
  c.bezierCurveTo(x + 260, y + 170, x - 110, y + 110, x, y);
  c.fillStyle = shade;
  c.fill();
}

export function planet(b: Brushes, [x, y]: Point, radius: number, bands: readonly string[]): void {
  const from: Point = [x - radius * 0.3, y - radius];
  b.disc([x, y], radius, b.gradient(from, [x + radius * 0.3, y + radius], bands));
  const light: Point = [x - radius * 0.5, y - radius * 0.45];
  const night = b.context.createRadialGradient(...light, radius * 0.5, ...light, radius * 1.6);
  night.addColorStop(0, '#06061800');
  night.addColorStop(1, '#060618f5');
  b.disc([x, y], radius + 0.5, night);
}

export function rings(b: Brushes, [x, y]: Point, radius: number, half: 'far' | 'near'): void {
  const start = half === 'near' ? 0 : Math.PI;
  for (let r = radius * 1.3; r < radius * 2.15; r += 2.5) {
    b.context.beginPath();
    b.context.ellipse(x, y, r, r * 0.2, -0.3, start, start + Math.PI);
    b.context.strokeStyle = faded(
      '#f5d9b0',
      0.34 + 0.2 * Math.sin(r / 11) + 0.12 * Math.sin(r / 3),
    );
    b.context.lineWidth = 1.6;
    b.context.stroke();
  }
}

export function lighthouse(b: Brushes, [x, y]: Point): void {
  const lamp: Point = [x, y - 232];
  const beam = b.gradient(lamp, [x - 900, y], ['#fff2c0b0', '#fff2c030', '#fff2c000']);
  b.polygon([lamp, [x - 950, y - 400], [x - 950, y - 170]], beam);
  for (let band = 0; band < 5; band++) {
    const [foot, wide, narrow] = [y - band * 42, 36 - band * 3, 33 - band * 3];
    const paint = band % 2 ? ['#d2504a', '#5e2230'] : ['#f1e6dc', '#666f8c'];
    const corners: Point[] = [
      [x - wide, foot],
      [x - narrow, foot - 42],
      [x + narrow, foot - 42],
      [x + wide, foot],
    ];
    b.polygon(corners, b.gradient([x - 30, 0], [x + 30, 0], paint));
  }
  b.box(x - 30, y - 217, 60, 8, '#101828');
  b.box(x - 15, y - 248, 30, 31, '#fff2c0');
  b.polygon(
    [
      [x - 23, y - 248],
      [x, y - 272],
      [x + 23, y - 248],
    ],
    '#101828',
  );
  b.glow(lamp, 170, '#ffe9a8', 0.9);
  const rock = Array.from({ length: 31 }, (_, i): Point => {
    const across = (i - 15) / 15;
    return [x + across * 250, y - 12 + Math.abs(across) ** 1.7 * 84 + b.random(-8, 8)];
  });
  b.polygon(rock, '#0a1120');
}

export function yacht(b: Brushes, [x, y]: Point, size: number, color: string): void {
  const at = (dx: number, dy: number): [number, number] => [x + dx * size, y + dy * size];
  const sail = (bulge: number, foot: number, fill: string | CanvasGradient): void => {
    b.context.beginPath();
    b.context.moveTo(...at(0.08, -1));
    b.context.quadraticCurveTo(...at(bulge, -0.55), ...at(foot, -0.09));
    b.context.lineTo(...at(Math.sign(foot) * 0.012, -0.08));
    b.context.fillStyle = fill;
    b.context.fill();
  };
  sail(-0.26, -0.36, b.gradient(at(-0.3, 0), at(0.1, 0), ['#ffffff', '#cfe2f2']));
  sail(0.56, 0.42, color);
  b.polygon([at(-0.4, -0.05), at(0.46, -0.06), at(0.34, 0.03), at(-0.36, 0.03)], '#0b2140');
  b.box(
    ...at(-0.9, 0.025),
    size * 1.25,
    size * 0.012,
    b.gradient(at(-0.9, 0), at(0.3, 0), ['#ffffff00', '#ffffffd0']),
  );
}

export function balloon(b: Brushes, [x, y]: Point, r: number, colors: readonly string[]): void {
  const { context: c } = b;
  [1, 0.76, 0.46, 0.16].forEach((width, gore) => {
    c.beginPath();
    c.ellipse(x, y, r * width, r, 0, Math.PI, 0);
    c.bezierCurveTo(
      x + r * width,
      y + r * 0.55,
      x + r * width * 0.4,
      y + r,
      x + r * width * 0.2,
      y + r * 1.3,
    );
    c.lineTo(x - r * width * 0.2, y + r * 1.3);
    c.bezierCurveTo(x - r * width * 0.4, y + r, x - r * width, y + r * 0.55, x - r * width, y);
    c.fillStyle = colors[gore % colors.length] as string;
    c.fill();
  });
  for (const side of [-0.12, 0.1]) b.box(x + r * side, y + r * 1.3, r * 0.02, r * 0.2, '#40283a');
  b.box(x - r * 0.12, y + r * 1.48, r * 0.24, r * 0.17, '#40283a');
}

export function globe(b: Brushes, [x, y]: Point, radius: number): void {
  b.glow([x, y], radius * 2.2, '#3d8bff', 0.9);
  planet(b, [x, y], radius, ['#2a6fe0', '#0c2a70']);
  for (let latitude = -1.45; latitude < 1.5; latitude += 0.052) {
    for (let longitude = -1.5; longitude < 1.5; longitude += 0.052 / Math.cos(latitude)) {
      const land =
        Math.sin(longitude * 3.1 + Math.sin(latitude * 4) * 1.3) +
        Math.cos(latitude * 3.7 + longitude);
      const facing = Math.cos(latitude) * Math.cos(longitude);
      const place: Point = [
        x + radius * Math.cos(latitude) * Math.sin(longitude),
        y + radius * Math.sin(latitude),
      ];
      b.disc(
        place,
        (land > 0.3 ? 4.2 : 1.5) * (0.35 + facing * 0.65),
        land > 0.3 ? '#cfeaffe0' : '#8cc4ff70',
      );
    }
  }
}

export function soundWave(b: Brushes, y: number): void {
  for (let x = 60; x < W; x += 26) {
    const h = 14 + 230 * Math.exp(-(((x - 820) / 330) ** 2)) * b.random(0.3, 1);
    b.context.beginPath();
    b.context.roundRect(x, y - h, 14, h * 2, 7);
    b.context.fillStyle = b.gradient([0, y - 220], [0, y + 220], ['#ffe08a', '#ff5c9d', '#7a4dff']);
    b.context.fill();
  }
}

/** The demo's mark: a paper lantern, in a square of `size` about a centre. */
export function lantern(b: Brushes, [x, y]: Point, size: number): void {
  const { context: c } = b;
  const paper = [
    ['#ffb648', '#f2622e'],
    ['#ffd47e', '#ff9440'],
    ['#fff3cf', '#ffc56b'],
  ];
  paper.forEach((colors, layer) => {
    c.beginPath();
    c.ellipse(x, y, size * (0.44 - layer * 0.155), size * 0.38, 0, 0, 2 * Math.PI);
    c.fillStyle = b.gradient([0, y - size * 0.38], [0, y + size * 0.38], colors);
    c.fill();
  });
  for (const top of [-0.49, 0.41]) {
    c.beginPath();
    c.roundRect(x - size * 0.16, y + size * top, size * 0.32, size * 0.08, size * 0.04);
    c.fillStyle = '#ffb648';
    c.fill();
  }
}
