import { Lightning } from '@lightningjs/sdk';
import type { Cancel } from '../../core/model/units';
import type { Painting } from '../painting/painting';

type Loaded = (error: unknown, options?: { source: TexImageSource; throttle: boolean }) => void;

export class PaintedTexture extends Lightning.Texture {
  private painting: Painting | undefined;

  get words(): string | undefined {
    return this.painting?.text;
  }

  /**
   * Lightning frees a texture that has this as soon as it changes, and others when memory is short.
   * It asks after the change, so this must hold for no words too.
   */
  get text(): boolean {
    return this.words !== undefined;
  }

  show(painting: Painting): void {
    if (painting.id === this.painting?.id) return;
    this.painting = painting;
    this._changed();
  }

  protected override _getIsValid(): boolean {
    return this.painting !== undefined;
  }

  protected override _getLookupId(): string | null {
    return this.painting?.id ?? null;
  }

  protected override _getSourceLoader(): Lightning.types.TextureSource.Loader {
    const painting = this.painting as Painting;
    const precision = Math.min(this.stage.getRenderPrecision(), painting.maxPrecision ?? 1);
    const loader = (loaded: Loaded): Cancel | undefined => {
      const finish = (image?: HTMLImageElement): void => {
        const asItIs = image && painting.usableAsItIs?.(image);
        const source = asItIs ? image : toCanvas(painting, precision, image);
        loaded(null, { source, throttle: image !== undefined });
      };
      if (painting.imageUrl) return fetchImage(painting.imageUrl, finish);
      finish();
      return undefined;
    };
    return loader as unknown as Lightning.types.TextureSource.Loader;
  }
}

function toCanvas(painting: Painting, precision: number, image: unknown): HTMLCanvasElement {
  const canvas = document.createElement('canvas');
  canvas.width = Math.max(1, Math.round(painting.w * precision));
  canvas.height = Math.max(1, Math.round(painting.h * precision));
  // Lightning reads the pixels back to upload them, which is slow from a canvas on the GPU.
  const context = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
  context.scale(canvas.width / painting.w, canvas.height / painting.h);
  painting.paint(context, image as HTMLImageElement);
  return canvas;
}

/** An image that fails never arrives, which leaves its placeholder showing. */
function fetchImage(url: string, onLoad: (image: HTMLImageElement) => void): Cancel {
  const image = new Image();
  // WebGL refuses the pixels of another origin's image, unless it was fetched with CORS.
  image.crossOrigin = 'anonymous';
  image.onload = () => onLoad(image);
  image.src = url;
  return () => {
    image.onload = null;
    image.removeAttribute('src');
  };
}
