import type { Lightning } from '@lightningjs/sdk';
import type { Seconds } from '../../core/model/units';

export type Property = 'x' | 'y' | 'alpha' | 'scale';

const GLIDE: Seconds = 0.22;
/** Under a held key a glide must not trail so far that the focus leaves the screen. */
const MAX_LAG = 540;
const CAUGHT_UP = 430;

/** Eases out only, so that movement is at its fastest just after the key press. */
export function glide(element: Lightning.Element, property: Property, value: number): void {
  if (element.getSmooth(property, element[property]) === value) return;
  const lag = value - element[property];
  if (Math.abs(lag) > MAX_LAG) jump(element, property, value - Math.sign(lag) * CAUGHT_UP);
  element.setSmooth(property, value, {
    duration: GLIDE,
    timingFunction: 'cubic-bezier(0.2,0.7,0.3,1)',
  });
}

/** Ends any glide, and forgets its target, which `glide` would otherwise take for the value. */
export function jump(element: Lightning.Element, property: Property, value: number): void {
  if (element.getSmooth(property, value) !== value || element[property] !== value) {
    (element as { _transitions?: Record<string, Lightning.types.Transition> })._transitions?.[
      property
    ]?.reset(value, 1);
    element[property] = value;
  }
}
