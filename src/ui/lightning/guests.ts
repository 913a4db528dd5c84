import type { Lightning } from '@lightningjs/sdk';
import type { Guest } from '../drawing/part';

const elements = new WeakMap<Guest, Lightning.Component>();

/** The component of an app's own screen. It lasts as long as that is open, and so keeps its state. */
export function elementOf(guest: Guest, stage: Lightning.Stage): Lightning.Component | undefined {
  const made = elements.get(guest);
  if (made?.stage === stage) return made;
  try {
    const element = new guest.type(stage as never) as Lightning.Component;
    elements.set(guest, Object.assign(element, { app: guest.app }));
    return element;
  } catch (thrown) {
    guest.failed(thrown);
    return undefined;
  }
}
