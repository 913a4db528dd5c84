import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { BrowserPair } from './browser-pair';

const BROWSER_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const BROWSER_PATHS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];
const SOFTWARE_GL = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'];

/** The Chrome or Chromium on this machine, with its driver. Throws the reason if there is none. */
export function installedPair(env: NodeJS.ProcessEnv): BrowserPair {
  const browsers = env.CHROME_BIN
    ? [env.CHROME_BIN]
    : [...onPath(BROWSER_NAMES, env), ...BROWSER_PATHS.filter(existsSync)];
  const drivers = env.CHROMEDRIVER_BIN
    ? [env.CHROMEDRIVER_BIN]
    : onPath(['chromedriver', 'chromedriver.exe'], env);
  if (browsers.length === 0) throw new Error('no Chrome or Chromium is on the PATH');
  if (drivers.length === 0) throw new Error('no chromedriver is on the PATH');

  for (const driver of drivers) {
    const wanted = majorVersion(driver);
    // On Windows, asking Chrome for its version opens a window.
    const browser = browsers.find(
      (path) => wanted && (process.platform === 'win32' || majorVersion(path) === wanted),
    );
    if (browser) return { browser, driver, flags: SOFTWARE_GL };
  }
  const versions = [...browsers, ...drivers].map((path) => {
    const version = majorVersion(path);
    return version ? `${path} is version ${version}` : `${path} does not run`;
  });
  throw new Error(`no browser matches a driver: ${versions.join(', ')}`);
}

export function onPath(names: readonly string[], env: NodeJS.ProcessEnv): string[] {
  const folders = (env.PATH ?? '').split(delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).filter(existsSync);
}

function majorVersion(program: string): string | undefined {
  const { stdout } = spawnSync(program, ['--version'], { encoding: 'utf8', timeout: 30_000 });
  return /(\d+)\.\d+\./.exec(stdout ?? '')?.[1];
}
