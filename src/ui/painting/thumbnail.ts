import type { Thumbnail } from '../../core/model/thumbnails';
import type { Painting } from './painting';
import { traceRounded } from './shapes';

const BORDER = 4;
const RADIUS = 14;

/** One tile of a sprite, whole, in a frame. The texture is the frame's size, however large the sprite. */
export function framedTile(
  { url, region, image: imageFile }: Thumbnail,
  size: { readonly w: number; readonly h: number },
  frameColor: string,
): Painting {
  return {
    ...size,
    id: `tile ${JSON.stringify([size, frameColor, region])} ${url}`,
    imageFile,
    paint(context, image) {
      const { x, y, width, height } = region ?? {
        x: 0,
        y: 0,
        width: image.width,
        height: image.height,
      };
      const scale = Math.min(size.w / width, size.h / height);
      const [w, h] = [width * scale, height * scale];
      traceRounded(context, size, RADIUS, BORDER / 2);
      context.fill();
      context.globalCompositeOperation = 'source-atop';
      context.drawImage(image, x, y, width, height, (size.w - w) / 2, (size.h - h) / 2, w, h);
      context.globalCompositeOperation = 'source-over';
      context.strokeStyle = frameColor;
      context.lineWidth = BORDER;
      context.stroke();
    },
  };
}
