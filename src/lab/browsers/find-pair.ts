import type { BrowserPair } from './browser-pair';
import { installedPair } from './installed-pair';
import { packagedPair } from './packaged-pair';
import { wpePair } from './wpe-pair';

/** `current` is the installed browser, or Chromium 76 where there is none. `wpe` is that of RDK boxes. */
export type Engine = 'current' | 'chromium76' | 'wpe';

const HOW_TO_INSTALL = `Install Chrome or Chromium, and the chromedriver of the same version:
  Debian   apt-get install chromium chromium-driver
  Fedora   dnf install chromium chromedriver
  macOS    brew install --cask google-chrome chromedriver
  other    https://googlechromelabs.github.io/chrome-for-testing/
If they are not on the PATH, set CHROME_BIN and CHROMEDRIVER_BIN.`;

export function findPair(engine: Engine, env = process.env, project = process.cwd()): BrowserPair {
  if (engine === 'wpe') return wpePair(env);
  const reasons: string[] = [];
  const tryFinding = (what: string, find: () => BrowserPair): BrowserPair | undefined => {
    try {
      return find();
    } catch (thrown) {
      reasons.push(`${what} cannot be used: ${(thrown as Error).message}.`);
      return undefined;
    }
  };
  const installed = (): BrowserPair | undefined =>
    tryFinding('An installed browser', () => installedPair(env));
  const packaged = (): BrowserPair | undefined =>
    tryFinding('Chromium 76 from npm', () => packagedPair(project));

  // Someone who named a browser does not want another in its place.
  const named = env.CHROME_BIN ?? env.CHROMEDRIVER_BIN;
  const pair =
    engine === 'chromium76' ? packaged() : (installed() ?? (named ? undefined : packaged()));
  if (pair) return pair;
  throw new Error([...reasons, ...(engine === 'current' ? [HOW_TO_INSTALL] : [])].join('\n'));
}
