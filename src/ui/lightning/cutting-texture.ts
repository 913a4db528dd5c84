import type { Painting } from '../painting/painting';
import { PaintedTexture } from './painted-texture';

type Decoding = Promise<HTMLImageElement | undefined>;

/** 64 MB once decoded, which happens only when it is first painted. */
const MAX_PIXELS = 4096 * 4096;

/** A decoded sprite is large, so only the latest is kept, and only while its file is. */
let latest = new WeakMap<ArrayBuffer, Decoding>();

/** Shows one cutting after another from an `imageFile`, each once it can be painted at a stroke. */
export class CuttingTexture extends PaintedTexture {
  private wanted: Painting | undefined;

  /** Has Lightning free each cutting as the next is shown. */
  override get text(): boolean {
    return true;
  }

  override show(painting: Painting): void {
    this.wanted = painting;
    void decoded(painting.imageFile as ArrayBuffer).then((image) => {
      if (painting !== this.wanted) return;
      super.show({ ...painting, paint: (context) => image && painting.paint(context, image) });
    });
  }
}

/** Gives nothing for a file that is no image, or too large for a TV. */
function decoded(file: ArrayBuffer): Decoding {
  const known = latest.get(file);
  if (known) return known;
  const decoding: Decoding = new Promise((resolve) => {
    const image = new Image();
    image.onload = image.onerror = () => {
      URL.revokeObjectURL(image.src);
      const pixels = image.width * image.height;
      resolve(pixels > 0 && pixels <= MAX_PIXELS ? image : undefined);
    };
    image.src = URL.createObjectURL(new Blob([file]));
  });
  latest = new WeakMap();
  latest.set(file, decoding);
  return decoding;
}
