import { findPair, type Engine } from '../browsers/find-pair';
import { localCapabilities } from '../browsers/launch-browser';
import { startDriver } from '../browsers/start-driver';
import type { TvOptions } from '../tv';
import { fileName } from './results';

interface LocalConnection {
  /** A headless browser on this machine. */
  readonly local: Engine;
}

interface DebuggerConnection {
  /** Where the debugger of an app that is running on a TV listens, as `host:port`. */
  readonly debuggerAddress: string;
  /** The path of a chromedriver that suits the TV's engine. */
  readonly chromedriver: string;
}

interface ServerConnection {
  /** The URL of a Selenium Grid, an Appium server or any other WebDriver endpoint. */
  readonly webdriver: string;
  readonly capabilities?: Readonly<Record<string, unknown>>;
}

export type LabDevice = Omit<TvOptions, 'installedApp'> & {
  readonly name: string;
} & (LocalConnection | DebuggerConnection | ServerConnection);

export interface Endpoint {
  /** With the server's address among them, which is how WebdriverIO takes one for each device. */
  readonly capabilities: Readonly<Record<string, unknown>>;
  readonly stop?: () => void;
}

const CONNECTIONS = ['local', 'debuggerAddress', 'webdriver'];

/** Throws at the first mistake in a list of devices, before anything has been started. */
export function checkDevices(devices: readonly LabDevice[]): void {
  if (devices.length === 0) throw new Error('The lab has no devices');
  const folders = new Set<string>();
  for (const device of devices) {
    if (!device.name) throw new Error('Every lab device needs a name');
    const mistake = folders.has(fileName(device.name))
      ? 'has a name too like that of another'
      : mistakeIn(device);
    if (mistake) throw new Error(`The lab device "${device.name}" ${mistake}`);
    folders.add(fileName(device.name));
  }
}

function mistakeIn(device: LabDevice): string | undefined {
  if (CONNECTIONS.filter((key) => key in device).length !== 1) {
    return `needs exactly one of: ${CONNECTIONS.join(', ')}`;
  }
  if ('local' in device && !['current', 'chromium76', 'wpe'].includes(device.local)) {
    return 'needs "current", "chromium76" or "wpe" as its local browser';
  }
  if ('debuggerAddress' in device && !device.chromedriver) {
    return 'needs the path of a chromedriver';
  }
  if (
    'webdriver' in device &&
    !(/^https?:/.test(device.webdriver) && URL.canParse(device.webdriver))
  ) {
    return 'needs an http or https URL as its webdriver';
  }
  return undefined;
}

/** Gives the WebDriver endpoint for a device, first starting a driver if it needs one of ours. */
export async function connect(device: LabDevice): Promise<Endpoint> {
  if ('webdriver' in device) {
    const { capabilities = { browserName: 'chrome' } } = device;
    return { capabilities: { ...capabilities, ...serverAt(new URL(device.webdriver)) } };
  }
  if ('local' in device) {
    const pair = findPair(device.local);
    return throughDriver(localCapabilities(pair), pair.driver, pair.env);
  }
  const options = { w3c: true, debuggerAddress: device.debuggerAddress };
  return throughDriver(
    { browserName: 'chrome', 'goog:chromeOptions': options },
    device.chromedriver,
  );
}

async function throughDriver(
  capabilities: object,
  ...driver: Parameters<typeof startDriver>
): Promise<Endpoint> {
  const running = await startDriver(...driver);
  const { hostname, port } = running;
  return { capabilities: { ...capabilities, hostname, port }, stop: () => running.stop() };
}

function serverAt({ protocol, hostname, port, pathname, username, password }: URL): object {
  const credentials = Buffer.from(decodeURIComponent(`${username}:${password}`)).toString('base64');
  return {
    protocol: protocol.slice(0, -1),
    hostname,
    port: Number(port) || (protocol === 'https:' ? 443 : 80),
    path: pathname,
    ...(username && { headers: { Authorization: `Basic ${credentials}` } }),
  };
}
