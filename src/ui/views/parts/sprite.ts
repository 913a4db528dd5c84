import { Lightning } from '@lightningjs/sdk';
import type { CueSpan } from '../../../core/model/cues';
import type { Painting } from '../../painting/painting';
import { PaintedTexture } from '../painted-texture';
import type { TextStyle } from '../../painting/text';
import { text } from '../../painting/text';
import { glide, jump } from '../view';

/** Shows a painting, at the painting's size. */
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

/** Text whose size is known as soon as it is set, so that views can lay out in one pass. */
export class Label extends Sprite {
  private content: string | readonly CueSpan[] | undefined;

  constructor(
    stage: Lightning.Stage,
    private style: TextStyle,
  ) {
    super(stage);
  }

  write(content: string | readonly CueSpan[] = '', style = this.style): void {
    this.visible = content.length > 0;
    if (content === this.content && style === this.style) return;
    this.content = content;
    this.style = style;
    this.show(text(content, style));
  }
}

/** Shows nothing until its image has arrived, and then fades it in. Give it a size. */
export class Photo extends Lightning.Element {
  private url: string | undefined;

  constructor(
    stage: Lightning.Stage,
    private readonly paintingOf: (url: string) => Painting,
  ) {
    super(stage);
    this.on('txLoaded', () => glide(this, 'alpha', 1, 0.3));
  }

  load(url: string | undefined): void {
    if (url === this.url) return;
    this.url = url;
    this.texture = null;
    if (url === undefined) return;
    const texture = new PaintedTexture(this.stage);
    texture.show(this.paintingOf(url));
    // Lightning loads nothing for an element that is wholly transparent.
    jump(this, 'alpha', texture.source?.isLoaded() ? 1 : 0.001);
    this.texture = texture;
  }
}

export function rectangle(stage: Lightning.Stage, color: number): Lightning.Element {
  return stage.element({ rect: true, color });
}
