import assert from 'node:assert/strict';
import { type ChildProcess, execFileSync, fork, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { until } from '../../../src/lab/until';

/** Without those that have ended and only wait to be reaped. */
function running() {
  return execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat=,comm='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state]) => !state.startsWith('Z'))
    .map(([id, parent, , ...name]) => ({ id: +id, parent: +parent, name: name.join(' ') }));
}

function familyOf(id: number, all = running()): typeof all {
  return all
    .filter((each) => each.id === id)
    .concat(all.filter(({ parent }) => parent === id).flatMap((child) => familyOf(child.id, all)));
}

const ENDINGS: Record<string, (mocha: ChildProcess) => unknown> = {
  'is killed': (mocha) => mocha.kill('SIGKILL'),
  'is killed with its process group': (mocha) => process.kill(-mocha.pid!, 'SIGKILL'),
  'is interrupted': (mocha) => mocha.kill('SIGINT'),
  crashes: (mocha) => mocha.send('crash'),
};

describe('when a mocha that has a browser', () => {
  let family: ReturnType<typeof running> = [];
  const survivors = () =>
    running().filter(({ id, name }) => family.some((each) => each.id === id && each.name === name));

  afterEach(() => {
    for (const { id } of survivors()) spawnSync('kill', ['-KILL', String(id)]);
  });

  for (const [ending, end] of Object.entries(ENDINGS)) {
    it(`${ending}, the driver, the browser and their files go too`, async () => {
      const suite = join(__dirname, 'doomed-suite.ts');
      const mocha = fork(require.resolve('mocha/bin/mocha.js'), [suite], {
        detached: true,
        stdio: 'ignore',
        execArgv: [],
      });
      const [profile] = await Promise.race([once(mocha, 'message'), once(mocha, 'exit')]);
      family = familyOf(mocha.pid!);
      const names = family.map(({ name }) => name).join();
      assert.match(names, /chromedriver.*chrom/is);
      assert.ok(existsSync(profile));

      end(mocha);
      await until(() => survivors().length === 0, {
        explain: () => `the end of ${JSON.stringify(survivors())}`,
        timeout: 15_000,
      });
      assert.equal(existsSync(dirname(profile)), false);
    });
  }
});
