import type { Device } from '../core/ports/platform';
import { devtools, hasDevtools } from './devtools';
import { recordPage, type RecordedWindow } from './page-recorder';
import { callSource, scriptSource, type PageScript } from '../testing/page-script';
import type { Profile, ProfiledWindow, SystemControls } from './profiles/profile';
import { createRemote, type Remote } from './remote/remote';
import { runInPage } from './run-in-page';
import { until, type Truthy } from './until';
import { isWpe, writePage } from './wpe';

export interface TvOptions {
  /** Makes a desktop browser pass for a TV. Leave it out for a real one. */
  readonly profile?: Profile;
  /** Whose key codes to send, where there is no profile to say. */
  readonly platform?: Device['platform'];
  /** The address at which the TV reaches this machine, for tests that start an origin. */
  readonly host?: string;
  /** The app that is installed on the TV, which `open` then loads in place of the page it is given. */
  readonly installedApp?: string;
}

export interface OpenOptions {
  /** Launches the app as a deep link to this item would. Needs a profile. */
  readonly launchId?: string;
  /** Run before the page's own scripts. */
  readonly before?: readonly PageScript[];
  /** Of a desktop browser's page. A real TV keeps its own. */
  readonly size?: { readonly width: number; readonly height: number };
}

export interface WaitOptions<Args> {
  readonly args?: Args;
  /** In milliseconds. */
  readonly timeout?: number;
  /** What is being waited for, should it never come. */
  readonly message?: string | (() => string | Promise<string>);
}

export type TvSystem = {
  readonly [Name in keyof SystemControls]: (
    ...args: Parameters<SystemControls[Name]>
  ) => Promise<ReturnType<SystemControls[Name]>>;
};

/** The scripts that each browser runs in a new page. They outlast the `Tv` that added them. */
const injected = new WeakMap<WebdriverIO.Browser, string>();

/** One screen under test, be it a real TV or a browser that passes for one. */
export class Tv {
  readonly platform: Device['platform'];
  readonly remote: Remote;
  /** Only a profile has these: nothing can pull the cable from a real set. */
  readonly system: TvSystem | undefined;
  readonly host: string;
  private readonly profile: Profile | undefined;
  private readonly installedApp: string | undefined;

  constructor(
    readonly browser: WebdriverIO.Browser,
    { profile, platform, host = '127.0.0.1', installedApp }: TvOptions = {},
  ) {
    this.profile = profile;
    this.host = host;
    this.installedApp = installedApp;
    this.platform = profile?.platform ?? platform ?? 'browser';
    this.remote = createRemote(browser, this.platform);
    this.system = profile && this.platform !== 'browser' ? this.systemControls() : undefined;
  }

  /** Loads a page afresh. Storage is kept, as it is between launches on a TV. */
  async open(url: string, options: OpenOptions = {}): Promise<void> {
    const { launchId, before = [], size = { width: 1280, height: 720 } } = options;
    const scripts = [...(this.profile?.scripts(launchId) ?? []), ...before.map(scriptSource)];
    if (hasDevtools(this.browser)) {
      // A change of the fragment alone would not load the page again.
      if (url.includes('#')) await this.browser.navigateTo('about:blank');
      await this.inject([callSource(recordPage), ...scripts]);
      if (this.profile || this.platform === 'browser') {
        const metrics = { ...size, deviceScaleFactor: 1, mobile: false };
        await devtools(this.browser, 'Emulation.setDeviceMetricsOverride', metrics);
      }
    } else if (isWpe(this.browser)) {
      await this.browser.navigateTo('about:blank');
      if (scripts.length > 0 && url !== 'about:blank') {
        return writePage(this.browser, url, [callSource(recordPage), ...scripts]);
      }
    } else if (scripts.length > 0) {
      throw new Error('A profile or a script needs chromedriver, which this device does not offer');
    }
    await this.browser.navigateTo(this.installedApp ? withQueryOf(url, this.installedApp) : url);
    await this.run(recordPage);
  }

  /** Calls a function in the page. It cannot use anything from outside it but `args`, as JSON. */
  run<Args extends unknown[], Result>(
    fn: (...args: Args) => Result,
    ...args: Args
  ): Promise<Awaited<Result>> {
    return runInPage(this.browser, fn, args);
  }

  /** Calls a function in the page until it gives something truthy. A throw counts as "not yet". */
  waitFor<Args extends unknown[], Result>(
    condition: (...args: Args) => Result,
    { args, timeout, message = String(condition) }: WaitOptions<Args> = {},
  ): Promise<Truthy<Awaited<Result>>> {
    let lastThrow: string | undefined;
    const probe = async (): Promise<Awaited<Result>> => {
      lastThrow = undefined;
      try {
        return await this.run(condition, ...((args ?? []) as Args));
      } catch (thrown) {
        lastThrow = (thrown as Error).message;
        return undefined as Awaited<Result>;
      }
    };
    const explain = async (): Promise<string> => {
      const what = typeof message === 'string' ? message : await message();
      const problems = await this.problems().catch(() => []);
      return [what, lastThrow, ...problems].filter(Boolean).join('\n');
    };
    return until(probe, { timeout, explain });
  }

  /** As a PNG file. */
  async screenshot(): Promise<Buffer> {
    return Buffer.from(await this.browser.takeScreenshot(), 'base64');
  }

  /** Takes the uncaught errors and unhandled rejections since the last call. */
  problems(): Promise<string[]> {
    return this.run(() => (window as RecordedWindow).smpLabRecord?.problems.splice(0) ?? []);
  }

  private async inject(sources: readonly string[]): Promise<void> {
    const previous = injected.get(this.browser);
    if (previous) {
      await devtools(this.browser, 'Page.removeScriptToEvaluateOnNewDocument', {
        identifier: previous,
      });
      injected.delete(this.browser);
    }
    // As one script, since old engines run several in no fixed order.
    const { identifier } = await devtools<{ identifier: string }>(
      this.browser,
      'Page.addScriptToEvaluateOnNewDocument',
      { source: sources.join('\n;\n') },
    );
    injected.set(this.browser, identifier);
  }

  private systemControls(): TvSystem {
    const control =
      <Name extends keyof SystemControls>(name: Name) =>
      (...args: Parameters<SystemControls[Name]>) =>
        this.run(callControl, name, args) as Promise<ReturnType<SystemControls[Name]>>;
    return {
      suspend: control('suspend'),
      resume: control('resume'),
      setOnline: control('setOnline'),
      deepLink: control('deepLink'),
      setCaptions: control('setCaptions'),
      setPointer: control('setPointer'),
      record: control('record'),
    };
  }
}

function withQueryOf(url: string, page: string): string {
  const { search, hash } = new URL(url);
  return page.replace(/[?#].*/, '') + search + hash;
}

/** Runs in the page. */
function callControl(name: keyof SystemControls, args: unknown[]): unknown {
  const system = (window as unknown as ProfiledWindow).smpLabSystem;
  return (system[name] as (...values: unknown[]) => unknown)(...args);
}
