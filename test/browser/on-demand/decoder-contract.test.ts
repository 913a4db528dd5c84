import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { decoderContracts } from '../../../src/testing/contracts/decoder-contract';
import { useOrigin } from '../../support/origin';
import { PlayerPage } from '../../support/player-page';

describe('the Shaka decoder in a browser, as a Decoder', () => {
  // The cases share one page and one element, as a viewer's evening does.
  const page = new PlayerPage();
  const origin = useOrigin();
  let folder: string;

  before(async () => {
    folder = mkdtempSync(join(tmpdir(), 'smp-contract-'));
    const outfile = join(folder, 'contract.js');
    const entryPoints = [join(__dirname, 'contract-page.ts')];
    await build({ entryPoints, outfile, bundle: true, target: 'es2017' });
    await page.open({ scripts: [outfile], player: false });
  });

  after(async () => {
    await page.close();
    rmSync(folder, { recursive: true });
  });

  for (const format of ['dash', 'smooth'] as const) {
    describe(`given ${format}`, () => {
      for (const { name } of Object.values(decoderContracts).flat()) {
        it(name, async () => {
          const rungs = ['red', 'green'] as const;
          const title = origin.title({ duration: 30, rungs, audio: ['en', 'fr'] });
          const channel = origin.channel({ window: 30, rungs });
          await page.run(
            (...args) => contractPage.runDecoderCase(...args),
            name,
            title[format],
            channel[format],
          );
          assert.deepEqual(await page.problems(), []);
        });
      }
    });
  }
});
