import type { Painting } from './painting';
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

const BACKDROP = { w: 1280, h: 720 };
const MAX_BACKDROP_WIDTH = 1920;

/** A large 16:9 picture, to be stretched. The hero and the player share its one texture. */
export function backdrop(imageUrl: string): Painting {
  return {
    ...BACKDROP,
    id: `backdrop ${imageUrl}`,
    imageUrl,
    usableAsItIs: ({ width, height }) =>
      width <= MAX_BACKDROP_WIDTH && Math.abs(width / height - BACKDROP.w / BACKDROP.h) < 0.02,
    paint: (context, image) => drawCovering(context, image, BACKDROP),
  };
}

/** Laid over a picture, melts its left and bottom edges into the background. */
export function meltedEdges({ w, h }: Size, background: string): Painting {
  return {
    w,
    h,
    id: `melted ${w} ${h} ${background}`,
    maxPrecision: 0.25,
    paint(context) {
      const fades = [
        context.createLinearGradient(8, 0, w * 0.55, 0),
        context.createLinearGradient(0, h - 8, 0, h * 0.5),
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
