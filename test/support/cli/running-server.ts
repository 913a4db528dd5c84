import { spawn } from 'node:child_process';
import { once } from 'node:events';

export interface RunningServer {
  readonly url: string;
  stop(): Promise<void>;
}

/** Runs a command that serves on a free port, and waits for it to print its address. */
export function startServer(cwd: string, file: string, args: string[]): Promise<RunningServer> {
  // In a group of its own, since npm does not pass a signal on to the script's children.
  const child = spawn(file, args, { cwd, env: { ...process.env, PORT: '0' }, detached: true });
  const closed = once(child, 'close');
  const end = () => child.exitCode === null && process.kill(-child.pid!);
  process.once('exit', end);
  const stop = async () => {
    process.off('exit', end);
    end();
    await closed;
  };
  return new Promise((resolve, reject) => {
    let output = '';
    child.stderr.on('data', (text) => (output += text));
    child.stdout.on('data', (text) => {
      const url = /Ready at (\S+)\n/.exec((output += text))?.[1];
      if (url) resolve({ url, stop });
    });
    closed.then(() => reject(new Error(`The server ended before it was ready: ${output}`)), reject);
  });
}
