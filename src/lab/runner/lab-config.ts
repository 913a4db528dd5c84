import { rmSync, mkdirSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { automationName } from '../devtools';
import { Tv } from '../tv';
import { DeviceRecorder } from './device-recorder';
import { checkDevices, connect, type Endpoint, type LabDevice } from './devices';
import { saveEvidence } from './evidence';
import { isFailure, junit, summary } from './report';
import { deviceDown, loadResults, saveResult } from './results';

export interface LabOptions {
  readonly devices: readonly LabDevice[];
  /** Mocha files, as globs from the config file's folder. */
  readonly specs: readonly string[];
  /** The report goes in `lab` inside this folder, in place of the last one. */
  readonly reports?: string;
}

const DEVICE_CAPABILITY = 'smp:device';
const JOURNEY_TIMEOUT_MS = 180_000;
// A spec and the config may each have loaded a copy of this module.
const CURRENT_TV = Symbol.for('smp-tv.lab.tv');
const shared = globalThis as { [CURRENT_TV]?: Tv };

/** In a spec that the lab runs: the device that it is running on. Call it from a test or a hook. */
export function labTv(): Promise<Tv> {
  const tv = shared[CURRENT_TV];
  if (tv) return Promise.resolve(tv);
  return Promise.reject(new Error('labTv() works only inside a test that `wdio run` is running'));
}

/** A configuration for WebdriverIO's runner, which runs every spec on every device at once. */
export function labConfig(options: LabOptions): WebdriverIO.Config {
  checkDevices(options.devices);
  const folder = resolve(options.reports ?? 'reports', 'lab');
  return {
    // One group, so that each device has one session for all of them.
    specs: [[...options.specs]],
    capabilities: options.devices.map(({ name }) => ({
      [DEVICE_CAPABILITY]: name,
      'wdio:enforceWebDriverClassic': true,
    })),
    // With any host but its default, WebdriverIO downloads no browser and starts no driver.
    hostname: '127.0.0.1',
    autoXvfb: false,
    connectionRetryCount: 0,
    logLevel: 'silent',
    framework: 'mocha',
    mochaOpts: { timeout: JOURNEY_TIMEOUT_MS },
    ...launcherHooks(options.devices, folder),
    ...workerHooks(options.devices, folder),
  };
}

function deviceFor(capabilities: unknown, devices: readonly LabDevice[]): LabDevice {
  const name = (capabilities as Record<string, unknown>)[DEVICE_CAPABILITY];
  return devices.find((device) => device.name === name) as LabDevice;
}

/** These run once, around the whole run. */
function launcherHooks(devices: readonly LabDevice[], folder: string): Partial<WebdriverIO.Config> {
  const endpoints: Endpoint[] = [];
  return {
    async onPrepare(_, capabilities) {
      rmSync(folder, { recursive: true, force: true });
      mkdirSync(folder, { recursive: true });
      const scheduled = capabilities as object[];
      for (const entry of scheduled.splice(0)) {
        const device = deviceFor(entry, devices);
        try {
          const endpoint = await connect(device);
          endpoints.push(endpoint);
          scheduled.push({ ...entry, ...endpoint.capabilities });
        } catch (thrown) {
          saveResult(folder, deviceDown(device.name, (thrown as Error).message));
        }
      }
    },
    onComplete() {
      for (const endpoint of endpoints) endpoint.stop?.();
      const results = devices.flatMap(({ name }) => loadResults(folder, name));
      writeFileSync(join(folder, 'junit.xml'), junit(results));
      writeFileSync(join(folder, 'summary.md'), summary(results));
      console.log(`\n${summary(results)}\nThe report is in ${relative('', folder)}`);
      // WebdriverIO knows nothing of a device whose driver never started.
      if (results.some(isFailure)) throw new Error('Not every journey passed on every device');
    },
  };
}

/** These run in each device's own process. */
function workerHooks(devices: readonly LabDevice[], folder: string): Partial<WebdriverIO.Config> {
  let device: LabDevice;
  let recorder: DeviceRecorder;

  function Reporter(): DeviceRecorder {
    return (recorder = new DeviceRecorder(folder, device.name));
  }
  const keepEvidenceOf =
    (step: 'test' | 'hook') =>
    async (_: unknown, __: unknown, { error }: { error?: unknown }): Promise<void> => {
      if (error) await saveEvidence(await labTv(), recorder.evidenceStems[step]);
    };

  return {
    reporters: [Reporter] as unknown as WebdriverIO.Config['reporters'],
    beforeSession(_, capabilities) {
      device = deviceFor(capabilities, devices);
    },
    async before(_, __, browser: WebdriverIO.Browser) {
      const isAttached = 'debuggerAddress' in device || automationName(browser) !== undefined;
      const installedApp = isAttached ? await browser.getUrl() : undefined;
      shared[CURRENT_TV] = new Tv(browser, { ...device, installedApp });
    },
    afterTest: keepEvidenceOf('test'),
    afterHook: keepEvidenceOf('hook'),
  };
}
