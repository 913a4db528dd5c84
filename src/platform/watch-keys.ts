import type { Cancel } from '../core/model/units';
import type { KeyMap, KeyPress } from '../core/ports/keys';
import { cancelAll } from './attempt';
import { listen } from './listen';

/**
 * Reports the mapped buttons. Every press counts, but a held button counts once a frame at most,
 * so that the focus stops when the thumb lifts, however slowly the TV draws.
 */
export function watchKeys(keys: KeyMap, report: (press: KeyPress) => void): Cancel {
  let heldCode: number | undefined;
  let reportsRelease = false;
  let pendingFrame = 0;

  function onKeyDown(event: KeyboardEvent): void {
    const code = codeOf(event);
    const key = keys[code];
    if (!key || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();

    // Not every set marks its repeats. Where releases are reported, a missing one tells us too.
    const repeat = event.repeat === true || (reportsRelease && code === heldCode);
    heldCode = code;
    if (repeat && pendingFrame) return;
    pendingFrame ||= requestAnimationFrame(() => (pendingFrame = 0));
    report({ key, repeat });
  }

  return cancelAll([
    listen(window, 'keydown', onKeyDown),
    listen(window, 'keyup', () => {
      reportsRelease = true;
      heldCode = undefined;
    }),
    // The release of a button that took the viewer elsewhere goes elsewhere too.
    listen(document, 'visibilitychange', () => (heldCode = undefined)),
    () => cancelAnimationFrame(pendingFrame),
  ]);
}

/** Appium's TV drivers, in their default mode, leave `keyCode` at 0 and put the number in `code`. */
function codeOf(event: KeyboardEvent): number {
  return event.keyCode || Number('code' in event && event.code);
}
