import type { Painting } from './painting';
import { easedFade, traceRounded } from './shapes';

interface Size {
  readonly w: number;
  readonly h: number;
}

/** 16:9 cut to a square is within it, and a poster cut to 16:9 is not. */
const MAX_CROP = 2;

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
        context.createLinearGradient(8, 0, w * 0.66, 0),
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
  const scales = [size.w / image.width, size.h / image.height];
  const [covering, fitting] = [Math.max(...scales), Math.min(...scales)];
  const drawAt = (scale: number): void => {
    const [w, h] = [image.width * scale, image.height * scale];
    context.drawImage(image, (size.w - w) / 2, (size.h - h) / 2, w, h);
  };
  drawAt(covering);
  if (covering / fitting < MAX_CROP) return;
  // A poster in a wide frame is shown whole, over a dark copy of itself.
  context.globalCompositeOperation = 'source-atop';
  context.fillStyle = 'rgba(0,0,0,0.8)';
  context.fillRect(0, 0, size.w, size.h);
  drawAt(fitting);
}
