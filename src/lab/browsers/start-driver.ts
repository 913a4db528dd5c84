import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { until } from '../until';

export interface RunningDriver {
  readonly hostname: string;
  readonly port: number;
  /** Ends the driver, and every browser that it started. */
  stop(): void;
}

const LOOPBACK = '127.0.0.1';
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Starts a chromedriver on loopback. WebdriverIO's own launcher would open it to the network. */
export async function startDriver(
  program: string,
  env: Readonly<Record<string, string>> = {},
): Promise<RunningDriver> {
  const port = await freePort();
  const scratch = mkdtempSync(join(tmpdir(), 'smp-tv-browser-'));
  // In a process group of its own, so that its browsers, and nothing else, can be ended with it.
  const child = spawn(program, [`--port=${port}`], {
    detached: process.platform !== 'win32',
    stdio: 'ignore',
    env: { ...process.env, ...env, TMPDIR: scratch },
  });
  child.unref();
  let failure: string | undefined;
  child.on('error', ({ message }) => (failure = message));
  child.on('exit', (code, signal) => (failure = `it ended with ${signal ?? `status ${code}`}`));

  let stopped = false;
  function stop(): void {
    if (stopped) return;
    stopped = true;
    process.off('exit', stop);
    for (const signal of SIGNALS) process.off(signal, stopAndResignal);
    try {
      if (child.pid) process.kill(process.platform === 'win32' ? child.pid : -child.pid, 'SIGKILL');
    } catch {
      // It has already gone.
    }
    rmSync(scratch, { recursive: true, force: true, maxRetries: 10 });
  }
  function stopAndResignal(signal: NodeJS.Signals): void {
    stop();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  }
  process.on('exit', stop);
  for (const signal of SIGNALS) process.on(signal, stopAndResignal);

  try {
    await until(
      () => {
        if (failure) throw new Error(`${program} did not start: ${failure}`);
        return fetch(`http://${LOOPBACK}:${port}/status`).then(
          ({ ok }) => ok,
          () => false,
        );
      },
      { explain: () => `${program} to answer on port ${port}` },
    );
  } catch (thrown) {
    stop();
    throw thrown;
  }
  return { hostname: LOOPBACK, port, stop };
}

/** Old drivers cannot pick a port themselves. */
function freePort(): Promise<number> {
  return new Promise((resolve, reject) => {
    const server = createServer().on('error', reject);
    server.listen(0, LOOPBACK, () => {
      const { port } = server.address() as AddressInfo;
      server.close(() => resolve(port));
    });
  });
}
