import { clamp } from '../../core/model/units';
import type { KeyPress } from '../../core/ports/keys';
import type { Focusable } from './context';
import type { DialogModel, Target } from './models';

export interface Choice {
  readonly label: string;
  readonly run?: () => void;
}

export interface Question extends Omit<DialogModel, 'buttons'> {
  /** The first has the focus to begin with. */
  readonly choices: readonly Choice[];
  readonly onBack?: () => void;
}

/** A question and a row of answers. It closes before the answer is acted on. */
export class Dialog implements Focusable {
  private focus = 0;
  private moved = false;

  constructor(
    private readonly question: Question,
    private readonly close: () => void,
  ) {}

  press({ key }: KeyPress): void {
    if (key === 'left' || key === 'right') this.focusOn(this.focus + (key === 'left' ? -1 : 1));
    if (key !== 'ok' && key !== 'back') return;
    this.close();
    if (key === 'ok') this.question.choices[this.focus]?.run?.();
    else this.question.onBack?.();
  }

  point(target: Target): boolean {
    if (target.kind === 'choice') this.focusOn(target.index);
    return target.kind === 'choice';
  }

  spoken(): string {
    const { title, message, choices } = this.question;
    const introduction = this.moved ? [] : [title, message];
    return [...introduction, choices[this.focus]?.label].filter(Boolean).join('. ');
  }

  view(): DialogModel {
    const { title, message, smallPrint, choices } = this.question;
    const buttons = choices.map(({ label }, index) => ({ label, focused: index === this.focus }));
    return { title, message, smallPrint, buttons };
  }

  private focusOn(index: number): void {
    this.focus = clamp(index, 0, this.question.choices.length - 1);
    this.moved = true;
  }
}
