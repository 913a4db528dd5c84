import type { Cancel } from '../../core/model/units';
import type { AppView } from '../lightning/app-view';
import type { Shell } from '../shell/shell';
import { listening } from './page';

const BACKSPACE = 8;

/** Digits come through the platform, since a remote sends no `keypress` for them. */
function isCharacter({ keyCode: code, shiftKey }: KeyboardEvent): boolean {
  const isDigit = code >= 48 && code <= 57;
  return isDigit
    ? shiftKey
    : code === 32 || (code >= 65 && code <= 90) || (code >= 186 && code <= 222);
}

/** What the platform's named keys leave: typing, and the raw events that a Lightning screen expects. */
export function followKeyboard(
  shell: Pick<Shell, 'takesText' | 'type'>,
  view: () => AppView | undefined,
): Cancel {
  function beforeThePlatform(event: KeyboardEvent): void {
    const root = view();
    if (root) root.keyEvent = event;
    if (event.type === 'keyup') return root?.release();
    // In a field, B is a letter and not the blue key. Old sets give the letter only on `keypress`.
    if (isCharacter(event) && shell.takesText) event.stopImmediatePropagation();
    if (event.keyCode !== BACKSPACE || !shell.type('\b')) return;
    event.stopImmediatePropagation();
    event.preventDefault();
  }

  const stops = [
    listening('keydown', beforeThePlatform, true),
    listening('keyup', beforeThePlatform, true),
    listening('keydown', (event) => event.defaultPrevented || view()?.pressOther()),
    listening('keypress', (event) => {
      const isText = event.charCode >= 32 && !event.metaKey && event.ctrlKey === event.altKey;
      if (isText && shell.type(String.fromCharCode(event.charCode))) event.preventDefault();
    }),
  ];
  return () => stops.forEach((stop) => stop());
}
