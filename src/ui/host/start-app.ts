import type { Lightning } from '@lightningjs/sdk';
import { launchDisplay } from './display';
import { followKeyboard } from './keyboard';
import { followPointer } from './pointer';
import { Session, type SessionOptions } from './session';
import { installTestHooks } from './test-hooks';

/** Gives the app the whole page. Fonts, strings and Lightning get ready side by side. */
export function startApp(
  options: SessionOptions,
  platformSettings: { readonly testHooks?: boolean },
): Lightning.Application {
  const { settings } = options;
  const session = new Session(options);
  document.title = settings.theme.name;
  void session.ready.then((shell) => {
    followPointer(shell);
    followKeyboard(shell, () => session.view);
    if (platformSettings.testHooks === true) installTestHooks(shell, session);
  });
  return launchDisplay(session, settings, platformSettings);
}
