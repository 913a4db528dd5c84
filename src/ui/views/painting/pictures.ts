import type { Painting } from './painted-texture';
import { easedFade, traceRounded } from './shapes';

interface Size {
  readonly w: number;
  readonly h: number;
}

/** Cropped to fill the size. The texture is that size too, however large the file. */
export function picture(imageUrl: string, size: Size, radius: number): Painting {
  return {
    ...size,
    id: `picture ${size.w} ${size.h} ${radius} ${imageUrl}`,
    imageUrl,
    paint(context, image) {
      traceRounded(context, size, radius);
      context.fill();
      context.globalCompositeOperation = 'source-in';
      drawCovering(context, image, size);
    },
  };
}

/** A large picture whose left and bottom edges melt into the background. */
export function backdrop(imageUrl: string, size: Size, background: string): Painting {
  const { w, h } = size;
  return {
    ...size,
    id: `backdrop ${w} ${h} ${imageUrl}`,
    imageUrl,
    maxPrecision: 1280 / w,
    paint(context, image) {
      drawCovering(context, image, size);
      const fades = [
        context.createLinearGradient(0, 0, w * 0.55, 0),
        context.createLinearGradient(0, h, 0, h * 0.5),
      ];
      for (const fade of fades) {
        context.fillStyle = easedFade(fade, background);
        context.fillRect(0, 0, w, h);
      }
    },
  };
}

function drawCovering(
  context: CanvasRenderingContext2D,
  image: HTMLImageElement,
  size: Size,
): void {
  const scale = Math.max(size.w / image.width, size.h / image.height);
  const [w, h] = [image.width * scale, image.height * scale];
  context.drawImage(image, (size.w - w) / 2, (size.h - h) / 2, w, h);
}
