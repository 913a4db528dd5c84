import type { BrowserPair } from './browser-pair';
import { onPath } from './installed-pair';
import { SCRATCH } from './start-driver';

const PACKAGES = `wpewebkit-driver cog gstreamer1.0-libav gstreamer1.0-plugins-base
  gstreamer1.0-plugins-good gstreamer1.0-plugins-bad gstreamer1.0-gl libgl1-mesa-dri libgles2 libegl1`;

const FLAGS = [
  '--automation',
  '--platform=headless',
  '--media-playback-requires-user-gesture=false',
  '--allow-file-access-from-file-urls=true',
  // There is no such kind of proxy, so a request for any other host fails before it is made.
  '--proxy=refuse://localhost',
  '--ignore-host=localhost',
  '--ignore-host=127.0.0.1',
];

/** WPE WebKit, in its launcher Cog. Throws what to install if it is missing. */
export function wpePair(env: NodeJS.ProcessEnv): BrowserPair {
  const [browser] = onPath(['cog'], env);
  const [driver] = onPath(['WPEWebDriver'], env);
  if (!browser || !driver) {
    throw new Error(
      `WPE needs cog and WPEWebDriver on the PATH. On Debian 12: apt-get install ${PACKAGES.replace(/\s+/g, ' ')}`,
    );
  }
  return {
    kind: 'wpe',
    browser,
    driver,
    flags: FLAGS,
    env: { LIBGL_ALWAYS_SOFTWARE: '1', XDG_RUNTIME_DIR: SCRATCH, XDG_DATA_HOME: SCRATCH },
  };
}

export function wpeCapabilities(
  { browser, flags }: BrowserPair,
  moreFlags: readonly string[],
): WebdriverIO.Capabilities {
  return {
    'wpe:browserOptions': { binary: browser, args: [...flags, ...moreFlags] },
    'wdio:enforceWebDriverClassic': true,
  } as WebdriverIO.Capabilities;
}
