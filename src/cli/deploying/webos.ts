import { aresTool } from '../packaging/webos';
import { runTool } from '../run-tool';
import { type Deployer, findProgram } from './deployer';

export const deployToWebos: Deployer =
  (device) =>
  async ({ packagePath, metadata, progress }) => {
    progress(`Installing on ${device}`);
    await ares('ares-install', ['--device', device, packagePath]);
    await ares('ares-launch', ['--device', device, metadata.identifier]);
  };

/** Prefers the user's own copy, which is the one that knows their devices. */
function ares(name: string, args: string[]): Promise<string> {
  const file = findProgram(name);
  return runTool(
    file ? { name, file, args } : { name, file: process.execPath, args: [aresTool(name), ...args] },
  );
}
