/** Sends a Chrome DevTools Protocol command through chromedriver, from version 2 on. */
export async function devtools<Result = unknown>(
  browser: WebdriverIO.Browser,
  command: string,
  parameters: object = {},
): Promise<Result> {
  if (typeof browser.sendCommandAndGetResult === 'function') {
    return (await browser.sendCommandAndGetResult(command, parameters)) as Result;
  }
  // WebdriverIO does not recognise chromedriver 2, which has the same endpoint.
  const { protocol, hostname, port, path = '' } = browser.options;
  const session = `${protocol}://${hostname}:${port}${path.replace(/\/$/, '')}/session/${browser.sessionId}`;
  const response = await fetch(`${session}/chromium/send_command_and_get_result`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify({ cmd: command, params: parameters }),
  });
  const { value } = (await response.json()) as { value: Result & { message?: string } };
  if (!response.ok) throw new Error(`${command} failed: ${value.message}`);
  return value;
}

/** Appium's TV drivers keep their chromedriver to themselves. */
export function hasDevtools(browser: WebdriverIO.Browser): boolean {
  const isChromium = typeof browser.sendCommandAndGetResult === 'function';
  return !automationName(browser) && (isChromium || 'goog:chromeOptions' in capabilities(browser));
}

/** Names the Appium driver, in lower case, if this session has one. */
export function automationName(browser: WebdriverIO.Browser): string | undefined {
  const name = appiumCapability(browser, 'automationName');
  return typeof name === 'string' ? name.toLowerCase() : undefined;
}

/** Appium returns capabilities without the prefix that it requires on them. */
export function appiumCapability(browser: WebdriverIO.Browser, name: string): unknown {
  const all = capabilities(browser);
  return all[name] ?? all[`appium:${name}`];
}

function capabilities(browser: WebdriverIO.Browser): Record<string, unknown> {
  return { ...(browser.requestedCapabilities as object), ...browser.capabilities };
}
