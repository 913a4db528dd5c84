import type { RemoteKey } from '../../core/ports/keys';
import { appiumCapability, automationName, devtools, hasDevtools } from '../devtools';
import { runInPage } from '../run-in-page';
import { APPIUM_REMOTES, type AppiumRemote } from './appium-remotes';

export interface KeyStroke {
  readonly key: RemoteKey;
  readonly code: number;
  readonly phase: 'down' | 'repeat' | 'up';
}

type Sender = (stroke: KeyStroke) => Promise<unknown>;

/** Picks the most lifelike way that this session has of pressing a button. */
export function senderFor(browser: WebdriverIO.Browser): Sender {
  const appium = APPIUM_REMOTES[automationName(browser) ?? ''];
  if (appium && appiumCapability(browser, 'rcMode') === appium.mode) {
    return throughTvRemote(browser, appium);
  }
  return hasDevtools(browser) ? throughDevtools(browser) : throughPageEvents(browser);
}

/** The TV's network remote, which knows only whole presses. */
function throughTvRemote(browser: WebdriverIO.Browser, { command, names }: AppiumRemote): Sender {
  return async ({ key, phase }) => {
    const name = names[key];
    if (!name) throw new Error(`"${command}" has no name for the "${key}" button`);
    if (phase !== 'up') await browser.executeScript(command, [{ key: name }]);
  };
}

/** WebDriver's own key actions have no way to say 10009 or 461. */
function throughDevtools(browser: WebdriverIO.Browser): Sender {
  return ({ code, phase }) =>
    devtools(browser, 'Input.dispatchKeyEvent', {
      type: phase === 'up' ? 'keyUp' : 'rawKeyDown',
      windowsVirtualKeyCode: code,
      autoRepeat: phase === 'repeat',
    });
}

function throughPageEvents(browser: WebdriverIO.Browser): Sender {
  return (stroke) => runInPage(browser, dispatchKey, [stroke]);
}

/** Runs in the page. An old engine ignores `keyCode` in the constructor of a `KeyboardEvent`. */
function dispatchKey({ code, phase }: KeyStroke): void {
  const event = new Event(phase === 'up' ? 'keyup' : 'keydown', {
    bubbles: true,
    cancelable: true,
  });
  Object.assign(event, { keyCode: code, which: code, repeat: phase === 'repeat' });
  (document.activeElement ?? document.body).dispatchEvent(event);
}
