import type { KeyPress } from '../../core/ports/keys';
import type { Focusable } from './context';
import type { DialogModel, Target } from './models';

export interface Choice {
  readonly label: string;
  readonly run: () => void;
}

export interface Prompt extends Omit<DialogModel, 'buttons'> {
  /** The first has the focus to begin with. */
  readonly choices: readonly Choice[];
}

/** A question, and which of its answers has the focus. */
export class Dialog implements Focusable {
  private focus = 0;

  constructor(private readonly prompt: Prompt) {}

  /** Returns whether it had a use for the key. */
  press({ key }: KeyPress): boolean {
    const { choices } = this.prompt;
    if (key === 'ok') choices[this.focus]?.run();
    const next = this.focus + (key === 'left' ? -1 : key === 'right' ? 1 : NaN);
    if (choices[next]) this.focus = next;
    return key === 'ok' || this.focus === next;
  }

  point(target: Target): boolean {
    if (target.kind === 'choice') this.focus = target.index;
    return target.kind === 'choice';
  }

  view(hasFocus: boolean): DialogModel {
    const { title, message, smallPrint, choices } = this.prompt;
    const focus = hasFocus ? this.focus : -1;
    const buttons = choices.map(({ label }, index) => ({ label, focused: index === focus }));
    return { title, message, smallPrint, buttons };
  }
}
