import type { Lightning } from '@lightningjs/sdk';
import type { Target } from '../presenters/models';
import { View } from '../views/view';

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly w: number;
  readonly h: number;
}

/** The elements that are showing, back to front. One that is fading counts as it will end up. */
export function shownElements(
  element: Lightning.Element,
  found: Lightning.Element[] = [],
): Lightning.Element[] {
  if (!element.visible || element.getSmooth('alpha', element.alpha) === 0) return found;
  found.push(element);
  for (const child of element.children) shownElements(child, found);
  return found;
}

export function boxOf(element: Lightning.Element): Box {
  const [x = 0, y = 0] = element.core.getAbsoluteCoords(0, 0);
  return { x, y, w: element.finalW, h: element.finalH };
}

export function targetOf(element: Lightning.Element, across: number): Target | undefined {
  return element instanceof View ? element.target?.(across) : undefined;
}

export function targetAt(root: Lightning.Element, x: number, y: number): Target {
  for (const element of shownElements(root).reverse()) {
    const box = boxOf(element);
    const inside = x >= box.x && x < box.x + box.w && y >= box.y && y < box.y + box.h;
    const target = inside && targetOf(element, (x - box.x) / box.w);
    if (target) return target;
  }
  return { kind: 'background' };
}
