import { inspect as describeManifest } from '../inspect';
import { command } from './command';

export const inspect = command({
  summary: 'Describe a SmoothStreaming manifest',
  operands: ['<file or URL>'],
  options: { json: { help: 'Print JSON in place of a table' } },
  async run({ operands: [target = ''], options, terminal }) {
    terminal.print((await describeManifest(target, { json: options.json ?? false })).trimEnd());
  },
});
