import { withoutMarks } from '../painting/direction';
import type { Box, Placed } from './walk';

/** Something that the arrows and the pointer can reach. */
export interface Control extends Box {
  readonly label: string;
  readonly focused: boolean;
}

export function controlsOf(all: readonly Placed[]): Control[] {
  return all
    .filter(({ part }) => part.label)
    .map(({ x, y, w, h, part: { label = '', focused = false } }) => {
      return { x, y, w, h, focused, label: withoutMarks(label) };
    });
}
