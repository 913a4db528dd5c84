import type { KeyPress, RemoteKey } from '../../core/ports/keys';
import type { Part } from '../drawing/part';
import { outwards, targetOf, type Placed } from '../drawing/walk';
import type { Speech } from './voice';

// What the remote, the pointer and voice guidance do with the drawing of whatever is on top.

const MIRRORED: Partial<Record<RemoteKey, RemoteKey>> = { left: 'right', right: 'left' };

export const mirrored = ({ key, repeat }: KeyPress): KeyPress => ({
  key: MIRRORED[key] ?? key,
  repeat,
});

/** The focus, and then each part around it. */
export function focusPath(all: readonly Placed[]): Placed[] {
  return outwards(all.find(({ part }) => part.focused && part.label !== undefined));
}

/** Returns whether anything took it. */
export function bubble(all: readonly Placed[], press: KeyPress): boolean {
  return focusPath(all).some((one) => one.part.press?.(one.mirrored ? mirrored(press) : press));
}

export function goToTop(all: readonly Placed[]): boolean {
  return focusPath(all).filter(({ part }) => part.toTop?.()).length > 0;
}

/** Typing needs no focus, so that the viewer can go on with a search from among its results. */
export function typist(all: readonly Placed[]): Part['type'] {
  return all.find(({ part }) => part.type)?.part.type;
}

/** Moves the focus to what is there. Returns what a click would do: true if that is OK. */
export function pointAt(all: readonly Placed[], x: number, y: number): (() => boolean) | undefined {
  const hit = all
    .filter((one) => x >= one.x && x < one.x + one.w && y >= one.y && y < one.y + one.h)
    .filter(({ part }) => part.label !== undefined)
    .pop();
  if (!hit) return undefined;
  const target = targetOf(hit, x);
  const parts = outwards(hit).map(({ part }) => part);
  for (const part of parts.slice().reverse()) {
    part.point?.();
    part.pointAt?.(target);
  }
  return () => !parts.some((part) => part.click?.(target));
}

export function speechOf(all: readonly Placed[], notice: string | undefined): Speech {
  const said = (phrases: (string | undefined)[]): string[] => phrases.filter(Boolean) as string[];
  const path = focusPath(all).reverse();
  return {
    notes: said([notice, ...all.map(({ part }) => part.reads)]),
    focus: said(path.map(({ part }) => part.spoken ?? (part.focused ? part.label : undefined))),
  };
}
