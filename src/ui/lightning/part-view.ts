import { Lightning } from '@lightningjs/sdk';
import type { Part } from '../drawing/part';
import { leftOf } from '../drawing/walk';
import type { Painting } from '../painting/painting';
import { argb } from '../painting/shapes';
import { CuttingTexture } from './cutting-texture';
import { elementOf } from './guests';
import { glide, jump } from './motion';
import { PaintedTexture } from './painted-texture';

/** Lightning loads nothing for an element that is wholly transparent. */
const UNSEEN = 0.001;

/** Shows a part of a drawing, and its children, by changing as little as it can of the last. */
export class PartView extends Lightning.Element {
  part: Part | undefined;
  private readonly views: PartView[] = [];
  private look: Painting | string | undefined;
  private guest: Lightning.Element | undefined;
  private turning: Lightning.types.Animation | undefined;
  private isFadingOut = false;

  constructor(stage: Lightning.Stage) {
    super(stage);
    // A part's children may reach outside it.
    this.clipbox = false;
    this.on(
      'txLoaded',
      () => this.part?.painting?.imageUrl && glide(this, 'alpha', this.part.alpha ?? 1),
    );
  }

  /**
   * `mirrorIn` is the parent's width, if it runs from right to left. With `afresh`, the parent now
   * shows something else, so that nothing here glides or fades from what it was.
   */
  show(part: Part | false | undefined, mirrorIn?: number, afresh = false): void {
    if (!part) return this.hide(afresh);
    const { y = 0, w = 0, h = 0, alpha = 1, scale = 1, motion, direction } = part;
    const isNew = afresh || !this.part || this.part.key !== part.key;
    const move = motion && !isNew ? glide : jump;
    const mirrored = mirrorIn !== undefined;
    this.part = part;
    this.visible = true;
    this.w = w;
    this.h = h;
    move(this, 'x', leftOf(part, mirrorIn));
    move(this, 'y', y);
    if (mirrored && direction === 'flip') this.scaleX = -1;
    else if (this.scaleX < 0) this.scaleX = 1;
    else move(this, 'scale', scale);
    this.showLook(part, isNew);
    if (motion === 'fade' && isNew && !afresh) this.fadeIn(alpha);
    else if (!part.painting?.imageUrl) move(this, 'alpha', alpha);
    this.isFadingOut = false;
    this.turn(motion === 'spin');
    this.host(part.guest && elementOf(part.guest, this.stage));
    this.showChildren(part, mirrored && direction !== 'ltr' ? w : undefined, isNew);
  }

  private showChildren(
    { children = [] }: Part,
    mirrorIn: number | undefined,
    afresh: boolean,
  ): void {
    const [first] = children;
    const parts = first && first.key !== undefined ? this.byKey(children) : children;
    for (let index = 0; index < Math.max(parts.length, this.views.length); index++) {
      (this.views[index] ??= this.addView()).show(parts[index], mirrorIn, afresh);
    }
  }

  /** Each keeps the view that it had. A newcomer takes one that is free. */
  private byKey(parts: NonNullable<Part['children']>): (Part | undefined)[] {
    const coming = parts.filter(Boolean) as Part[];
    const slots = this.views.map(({ part }) => {
      const index = part ? coming.findIndex(({ key }) => key === part.key) : -1;
      return index < 0 ? undefined : coming.splice(index, 1)[0];
    });
    const isFree = ({ part, isFadingOut, alpha }: PartView, index: number): boolean =>
      !slots[index] && part?.motion !== 'fade' && !(isFadingOut && alpha > 0);
    for (const part of coming) {
      const index = this.views.findIndex(isFree);
      slots[index < 0 ? slots.length : index] = part;
    }
    return slots;
  }

  private addView(): PartView {
    const view = new PartView(this.stage);
    this.childList.add(view);
    return view;
  }

  private showLook({ painting, fill, alpha = 1 }: Part, isNew: boolean): void {
    const [before, look] = [this.look, painting ?? fill];
    const isSame = before === look || (typeof before === 'object' && before.id === painting?.id);
    if (isSame) return;
    this.look = look;
    this.color = fill ? argb(fill) : 0xffffffff;
    // Lightning frees the old words of a texture that changes, and shows an old image until the new.
    const { texture: old } = this;
    if (painting?.text !== undefined && old instanceof PaintedTexture && old.words !== undefined)
      return old.show(painting);
    if (old instanceof CuttingTexture) {
      if (painting?.imageFile && !isNew) return old.show(painting);
      old.free();
    }
    this.texture = null;
    if (fill) this.rect = true;
    if (!painting) return;
    const texture = new (painting.imageFile ? CuttingTexture : PaintedTexture)(this.stage);
    texture.show(painting);
    if (painting.imageUrl) jump(this, 'alpha', texture.source?.isLoaded() ? alpha : UNSEEN);
    this.texture = texture;
  }

  private fadeIn(alpha: number): void {
    if (!this.isFadingOut) jump(this, 'alpha', UNSEEN);
    glide(this, 'alpha', alpha);
  }

  private hide(afresh: boolean): void {
    const fades = this.isFadingOut || /fade/.test(this.part?.motion ?? '');
    if (fades && !afresh) {
      this.forget();
      this.isFadingOut = true;
      glide(this, 'alpha', 0);
    } else if (this.visible) {
      this.forget();
      this.isFadingOut = this.visible = false;
    }
  }

  /** Lets go of what the parts held, while the last picture may still be fading. */
  private forget(): void {
    if (!this.part) return;
    this.part = undefined;
    this.turn(false);
    this.host(undefined);
    for (const view of this.views) view.forget();
  }

  /** A running animation would have the TV redraw every frame, unseen or not. */
  private turn(turns: boolean): void {
    if (turns === (this.turning?.isPlaying() ?? false)) return;
    const actions = [{ p: 'rotation', v: { sm: 0, 0: 0, 1: 2 * Math.PI } }] as const;
    this.turning ??= this.animation({ duration: 1, repeat: -1, actions: actions as never });
    if (turns) return this.turning.play();
    this.turning.stopNow();
    this.rotation = 0;
  }

  private host(guest: Lightning.Element | undefined): void {
    if (guest === this.guest) return;
    if (this.guest?.parent === this) this.childList.remove(this.guest);
    if (guest) this.childList.add(Object.assign(guest, { w: this.w, h: this.h }));
    this.guest = guest;
  }
}
