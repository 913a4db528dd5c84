import { homedir } from 'node:os';
import { join } from 'node:path';
import { tizenIds } from '../packaging/tizen/ids';
import { lastWords, runTool } from '../run-tool';
import { type Deployer, findProgram } from './deployer';

const SDB_PORT = 26101;

/** These tools may exit with 0 after a failure, so what they print decides. */
const FAILURE = /install failed|failed to|could not|unable to|there is no|^error/im;

const REFUSED =
  "Error 118 most often means the certificates: they must be Samsung's, in date, and list this TV's DUID. The set may also want tizen install-permit, which needs an active certificate profile.";

export const deployToTizen: Deployer = (device) => {
  const isAddress = /[.:]/.test(device);
  const serial = device.includes(':') ? device : `${device}:${SDB_PORT}`;
  const selector = isAddress ? ['-s', serial] : ['-t', device];
  const sdb = isAddress ? studioTool('sdb') : undefined;
  const tizen = studioTool('tizen');
  return async ({ packagePath, metadata, progress }) => {
    await sdb?.('connect', serial);
    // Some sets refuse an install without this. It fails with no active certificate profile.
    await tizen('install-permit', ...selector).catch(() => undefined);
    progress(`Installing on ${device}`);
    await tizen('install', '-n', packagePath, ...selector).catch(explainRefusal);
    await tizen('run', '-p', tizenIds(metadata).tizenApplication, ...selector);
  };
};

function studioTool(program: string): (...args: [string, ...string[]]) => Promise<void> {
  const tools = join(homedir(), 'tizen-studio/tools');
  const file = findProgram(program, [tools, join(tools, 'ide/bin')]);
  if (!file) {
    throw new Error(
      `"${program}" is missing. Install Tizen Studio's command line tools, and put tizen-studio/tools and tizen-studio/tools/ide/bin on PATH.`,
    );
  }
  return async (...args) => {
    const name = `${program} ${args[0]}`;
    const output = await runTool({ name, file, args });
    if (FAILURE.test(output)) throw new Error(`${name} failed: ${lastWords(output)}`);
  };
}

function explainRefusal(cause: Error): never {
  if (!cause.message.includes('failed[118')) throw cause;
  throw new Error(`${cause.message} ${REFUSED}`, { cause });
}
