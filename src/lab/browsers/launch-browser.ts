import type { BrowserPair } from './browser-pair';
import { findPair, type Engine } from './find-pair';
import { startDriver } from './start-driver';
import { wpeCapabilities } from './wpe-pair';

export interface LaunchOptions {
  readonly engine?: Engine;
  /** Further command-line flags. */
  readonly flags?: readonly string[];
}

export interface LocalBrowser {
  readonly browser: WebdriverIO.Browser;
  /** Ends the browser and its driver. That also happens when this process ends. */
  close(): void;
}

const FLAGS = [
  '--headless',
  // Chromium will not start as root with its sandbox on.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  '--no-first-run',
  '--disable-dev-shm-usage',
  '--autoplay-policy=no-user-gesture-required',
  // A packaged app may read its own files.
  '--allow-file-access-from-files',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-proxy-server',
  // The rules cover bare addresses too. A name under `.test` gives an insecure context on loopback.
  '--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
];

/** Starts a headless browser that can reach nothing but this machine. */
export async function launchBrowser(options: LaunchOptions = {}): Promise<LocalBrowser> {
  const pair = findPair(options.engine ?? 'current');
  const [driver, { remote }] = await Promise.all([
    startDriver(pair.driver, pair.env),
    // Slow to load, and not needed by those who only want a profile.
    import('webdriverio'),
  ]);
  try {
    const browser = await remote({
      hostname: driver.hostname,
      port: driver.port,
      logLevel: 'silent',
      connectionRetryCount: 0,
      capabilities: localCapabilities(pair, options.flags),
    });
    return { browser, close: () => driver.stop() };
  } catch (cause) {
    driver.stop();
    throw new Error(`${pair.browser} did not start: ${(cause as Error).message}`, { cause });
  }
}

export function localCapabilities(
  pair: BrowserPair,
  flags: readonly string[] = [],
): WebdriverIO.Capabilities {
  if (pair.kind === 'wpe') return wpeCapabilities(pair, flags);
  // chromedriver 2 speaks an older protocol unless asked.
  const chromeOptions = {
    w3c: true,
    binary: pair.browser,
    args: [...FLAGS, ...pair.flags, ...flags],
  };
  return {
    browserName: 'chrome',
    'goog:chromeOptions': chromeOptions,
    'wdio:enforceWebDriverClassic': true,
  };
}
