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
const IS_WINDOWS = process.platform === 'win32';

/**
 * Becomes the driver, with a guard beside it. A process that is killed runs no handler, but its
 * pipes close, and then the guard ends the whole group. Windows ends a process's children itself.
 */
const GUARDED = `exec 3<&0
scratch=$1; shift
(trap '' TERM; read -r _ <&3; kill -TERM 0; sleep 1; rm -rf "$scratch"; kill -KILL 0) &
exec "$@"`;
const SHELL_FAILURES: Partial<Record<number, string>> = {
  126: 'it is not a program that can be run',
  127: 'it, or a library that it needs, was not found',
};

/** Starts a driver on loopback. WebdriverIO's own launcher would open it to the network. */
export async function startDriver(
  program: string,
  env: Readonly<Record<string, string>> = {},
): Promise<RunningDriver> {
  const port = await freePort();
  const scratch = mkdtempSync(join(tmpdir(), 'smp-tv-browser-'));
  const driver = [program, `--port=${port}`];
  const [command = program, ...args] = IS_WINDOWS
    ? driver
    : ['/bin/sh', '-c', GUARDED, 'sh', scratch, ...driver];
  // In a process group of its own, so that its browsers, and nothing else, can be ended with it.
  const child = spawn(command, args, {
    detached: !IS_WINDOWS,
    stdio: ['pipe', 'ignore', 'ignore'],
    env: { ...process.env, ...env, TMPDIR: scratch, ...scratchFolders(env, scratch) },
  });
  child.unref();
  let failure: string | undefined;
  child.on('error', ({ message }) => (failure = message));
  child.on('exit', (code, signal) => {
    failure = SHELL_FAILURES[code ?? 0] ?? `it ended with ${signal ?? `status ${code}`}`;
  });

  let stopped = false;
  function stop(): void {
    if (stopped) return;
    stopped = true;
    process.off('exit', stop);
    try {
      if (child.pid) process.kill(IS_WINDOWS ? child.pid : -child.pid, 'SIGKILL');
    } catch {
      // It has already gone.
    }
    rmSync(scratch, { recursive: true, force: true, maxRetries: 10 });
  }
  process.on('exit', stop);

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

/** A variable whose value is this gets a folder that goes when the driver does. */
export const SCRATCH = '<scratch>';

function scratchFolders(env: Readonly<Record<string, string>>, scratch: string): object {
  const names = Object.keys(env).filter((name) => env[name] === SCRATCH);
  return Object.fromEntries(names.map((name) => [name, scratch]));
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
