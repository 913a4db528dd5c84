import { runInPage } from './run-in-page';
import { until } from './until';

export function isWpe(browser: WebdriverIO.Browser): boolean {
  return 'wpe:browserOptions' in (browser.requestedCapabilities as object);
}

/**
 * Opens a page with these scripts run before its own. WPE's driver cannot add a script to a page, so
 * this goes to another address of the same origin, takes the page's address, and writes the page there.
 */
export async function writePage(
  browser: WebdriverIO.Browser,
  url: string,
  scripts: readonly string[],
): Promise<void> {
  if (!/^https?:/.test(url)) throw new Error('On WPE, a profile or a script needs an HTTP page');
  await browser.navigateTo(new URL('/smp-lab-blank', url).href);
  await runInPage(browser, replaceDocument, [url, scripts.join('\n;\n')]);
  await until(() => runInPage(browser, () => document.readyState === 'complete', []), {
    explain: () => `${url} to load`,
  });
}

/** Runs in the page. */
async function replaceDocument(url: string, script: string): Promise<void> {
  const html = await (await fetch(url)).text();
  history.replaceState(null, '', url);
  // This removes every listener, so it comes before the script.
  document.open();
  (0, eval)(script);
  document.write(html);
  document.close();
}
