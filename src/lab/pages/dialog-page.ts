import type { DialogModel } from '../../ui/presenters/models';
import type { Screen } from './screen';

export class DialogPage {
  constructor(private readonly screen: Screen) {}

  /** Waits for a dialog. */
  read(): Promise<DialogModel> {
    return this.screen.until('a dialog', async () => (await this.screen.model()).dialog);
  }

  choose(label: string): Promise<void> {
    return this.screen.pressButton(label, ({ dialog }) => dialog?.buttons);
  }
}
