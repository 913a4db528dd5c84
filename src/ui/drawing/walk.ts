import type { Target } from '../presenters/models';
import type { Part, Size } from './part';

export interface Box extends Size {
  readonly x: number;
  readonly y: number;
}

/** A part, where it is on the screen, and the parts around it. */
export interface Placed extends Box {
  readonly part: Part;
  readonly parent: Placed | undefined;
  /** Whether its inside runs from right to left. */
  readonly mirrored: boolean;
}

/** From the left of its parent, which is `mirrorIn` wide if it runs from right to left. */
export function leftOf({ x = 0, w = 0 }: Part, mirrorIn: number | undefined): number {
  return mirrorIn === undefined ? x : mirrorIn - x - w;
}

/** Every part that can be seen, back to front. */
export function placeAll(root: Part, rtl: boolean): Placed[] {
  const all: Placed[] = [];
  function place(part: Part | false | undefined, parent?: Placed): void {
    if (!part || part.alpha === 0) return;
    const { y = 0, w = 0, h = 0, children = [] } = part;
    const placed = {
      part,
      parent,
      w,
      h,
      x: parent ? parent.x + leftOf(part, parent.mirrored ? parent.w : undefined) : 0,
      y: (parent?.y ?? 0) + y,
      mirrored: (parent?.mirrored ?? rtl) && part.direction !== 'ltr',
    };
    all.push(placed);
    for (const child of children) place(child, placed);
  }
  place(root);
  return all;
}

/** It, and then each part around it. */
export function outwards(placed: Placed | undefined): Placed[] {
  return placed ? [placed, ...outwards(placed.parent)] : [];
}

export function targetOf(placed: Placed, x = placed.x + placed.w / 2): Target {
  const parts = outwards(placed).reverse();
  const target = parts.reduce((sum, { part }) => ({ ...sum, ...part.target }), {});
  return { kind: 'background', ...target, at: (x - placed.x) / placed.w } as Target;
}

export function takesFocus(part: Part | false | undefined): boolean {
  return !!part && (part.label !== undefined || (part.children ?? []).some(takesFocus));
}
