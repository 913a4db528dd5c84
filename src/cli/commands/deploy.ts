import { readProject } from '../project/project';
import { command } from './command';
import { PACKAGE_OPTIONS, writePackage } from './package';
import { DEPLOYERS, named, operandFor } from './platforms';

export const deploy = command({
  summary: "Package the app, then install and launch it with the vendor's tools",
  operands: [operandFor(DEPLOYERS)],
  options: {
    device: { value: 'name', help: "The TV's name in the vendor's tools; for Tizen, or its IP" },
    ...PACKAGE_OPTIONS,
  },
  async run(invocation) {
    const { cwd, operands, options, terminal } = invocation;
    const deployer = named(DEPLOYERS, operands[0]);
    const { device } = options;
    // A name that starts with a dash would reach the vendor's tool as an option.
    if (!device || device.startsWith('-')) throw new Error('Name the TV with --device <name>.');
    const deliver = deployer(device);
    const { metadata } = readProject(cwd);
    const packagePath = await writePackage(invocation);
    await deliver({ packagePath, metadata, progress: terminal.note });
    terminal.print(`${metadata.name} is running on ${device}.`);
  },
});
