import type { Cancel } from '../core/model/units';

/** Listens in the capture phase, since some vendor events do not bubble. */
export function listen<Heard extends Event>(
  target: EventTarget,
  type: string,
  listener: (event: Heard) => void,
): Cancel {
  target.addEventListener(type, listener as EventListener, true);
  return () => target.removeEventListener(type, listener as EventListener, true);
}
