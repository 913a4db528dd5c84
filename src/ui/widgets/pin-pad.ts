import type { Part } from '../drawing/part';
import { withAlpha } from '../painting/shapes';
import type { Scope } from '../shell/scope';
import { DELETE_ICON, Keypad, type Key } from './keypad';
import { said, type Widget, type Words } from './widget';

export interface PinPadOptions {
  /** Whether the PIN is right. Counting wrong ones is for the back end. */
  readonly check: (pin: string) => boolean | PromiseLike<boolean>;
  readonly title?: Words;
  /** Four, unless given. */
  readonly length?: number;
}

const DOT = { size: 32, pitch: 60 };

/** A whole screen, which closes with `true` once the right PIN has been entered. */
export function pinPad({ check, title, length = 4 }: PinPadOptions): Widget {
  const keypad = new Keypad({ w: 132, h: 96 });
  let pin = '';
  let trouble: string | undefined;
  let shownIn: Scope | undefined;

  function type(character: string, app: Scope): boolean {
    const isDelete = character === '\b';
    if (isDelete ? !pin : !/\d/.test(character)) return false;
    if (pin.length === length) return true;
    trouble = undefined;
    pin = isDelete ? pin.slice(0, -1) : pin + character;
    if (pin.length === length) submit(app);
    return true;
  }

  function submit(app: Scope): void {
    const settle = (name: string | undefined): void => {
      pin = '';
      trouble = name;
      app.redraw();
    };
    app
      .call('check', () => check(pin))
      .then(
        (isRight) => {
          // Only a plain yes opens: a response object is truthy whatever it says.
          settle(isRight === true ? undefined : 'wrongPin');
          if (isRight === true) app.back(true);
        },
        () => {
          // What was thrown may quote the request, and with it the PIN.
          app.warn('check of pinPad failed, or did not answer.');
          settle('error.unexpected');
        },
      );
  }

  return {
    draw(place): Part {
      const { w, h, colors, box, text } = place;
      const app = place.app as Scope;
      // Digits must not be left for whoever opens it next.
      if (app !== shownIn) [pin, trouble, shownIn] = ['', undefined, app];
      const digit = (label: string): Key => ({ label, select: () => type(label, app) });
      const erase = { label: app.text('delete'), icon: DELETE_ICON, select: () => type('\b', app) };
      const lines = ['123', '456', '789'].map((digits) => digits.split('').map(digit));
      const keys = keypad.draw([...lines, [{ ...digit('0'), span: 2 }, erase]], place);
      const dots = Array.from({ length }, (_, index) => ({
        ...box(
          DOT.size,
          DOT.size,
          withAlpha(colors.text, index < pin.length ? 1 : 0.2),
          DOT.size / 2,
        ),
        x: index * DOT.pitch,
      }));
      const spoken = title ? said(title, app) : app.text('enterPin');
      const reads = trouble && app.text(trouble);
      const centred = (part: Part, y: number): Part => ({
        ...part,
        x: Math.round((w - (part.w ?? 0)) / 2),
        y: Math.max(0, h / 2 - 380) + y,
      });
      return {
        w,
        h,
        spoken,
        type: (character) => type(character, app),
        children: [
          centred(text(spoken, { size: 52, bold: true, width: w }), 0),
          centred(
            { w: (length - 1) * DOT.pitch + DOT.size, direction: 'ltr', children: dots },
            130,
          ),
          centred({ ...text(reads, { size: 30, color: colors.accent, width: w }), reads }, 200),
          centred({ ...keys, direction: 'ltr' }, 280),
        ],
      };
    },
  };
}
