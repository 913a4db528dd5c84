import { Lightning } from '@lightningjs/sdk';
import type { Painting } from '../painting/painting';
import { PaintedTexture } from './painted-texture';

/** Shows one painting, at the painting's size. */
export class Sprite extends Lightning.Element {
  /** Whether this is what shows the viewer where the focus is. */
  marksFocus = false;
  private readonly painted = new PaintedTexture(this.stage);

  constructor(stage: Lightning.Stage, painting?: Painting) {
    super(stage);
    this.texture = this.painted;
    if (painting) this.show(painting);
  }

  show(painting: Painting): void {
    this.painted.show(painting);
    this.w = painting.w;
    this.h = painting.h;
  }
}
