import type { Control } from '../ui/drawing/controls';

type Arrow = 'up' | 'down' | 'left' | 'right';

const MAX_PRESSES = 200;

/**
 * Returns a function that gives the next arrow towards a control on the screen, or nothing once it
 * has the focus. Like a viewer, it tries the likeliest first, and another where that led nowhere.
 */
export function wayTo(label: string): (controls: readonly Control[]) => Arrow | undefined {
  const tried = new Map<string, number>();
  let presses = 0;
  return (controls) => {
    const from = controls.find(({ focused }) => focused);
    if (from?.label === label) return undefined;
    const to = controls.find((control) => control.label === label);
    if (!from || !to || presses++ > MAX_PRESSES) {
      const labels = JSON.stringify(controls.map((control) => control.label));
      throw new Error(
        `The arrows cannot reach "${label}" from "${from?.label ?? ''}", among ${labels}`,
      );
    }
    const across = to.x + to.w / 2 < from.x + from.w / 2 ? 'left' : 'right';
    const along = to.y < from.y ? 'up' : 'down';
    const isLevel = to.y < from.y + from.h && from.y < to.y + to.h;
    const arrows: Arrow[] = isLevel ? [across, along] : [along, across];
    const place = JSON.stringify(from);
    const attempt = tried.get(place) ?? 0;
    tried.set(place, attempt + 1);
    return arrows[Math.min(attempt, 1)];
  };
}
