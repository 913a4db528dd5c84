import assert from 'node:assert/strict';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { failureOf, scratchFolder, succeeds, write } from '../../support/cli/scratch';
import { aTinyApp, METADATA } from '../../support/cli/tiny-app';

/** Puts stand-ins for a vendor's tools alone on PATH. Each logs its call, then runs its script. */
function vendorTools(scripts: Record<string, string>) {
  const folder = scratchFolder();
  const log = join(folder, 'calls');
  for (const [name, script] of Object.entries(scripts)) {
    const record = `(printf '%s|' ${name} "$@"; echo) >> '${log}'`;
    write(folder, { [name]: `#!/bin/sh\n${record}\n${script}\n` });
    chmodSync(join(folder, name), 0o755);
  }
  const lines = () => (existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n') : []);
  return {
    env: { PATH: folder, HOME: folder },
    calls: () => lines().map((line) => line.split('|').slice(0, -1)),
  };
}

describe('smp-tv deploy', function () {
  this.timeout(120_000);
  const hostileName = 'lounge tv; touch hacked $(touch hacked)';
  let root: string;
  before(() => (root = aTinyApp({ 'metadata.json': { ...METADATA, tizenPackage: 'Abcde12345' } })));

  it('connects to a Tizen set by address, installs and launches', async () => {
    const { env, calls } = vendorTools({ sdb: '', tizen: '' });
    await succeeds(root, ['deploy', 'tizen', '--device', '127.0.0.1'], env);
    const wgt = join(root, 'dist/com.example.tiny_1.2.3.wgt');
    assert.deepEqual(calls(), [
      ['sdb', 'connect', '127.0.0.1:26101'],
      ['tizen', 'install-permit', '-s', '127.0.0.1:26101'],
      ['tizen', 'install', '-n', wgt, '-s', '127.0.0.1:26101'],
      ['tizen', 'run', '-p', 'Abcde12345.tiny', '-s', '127.0.0.1:26101'],
    ]);
    assert.ok(existsSync(wgt));
  });

  it('explains a refused install that the tool exits 0 for, and launches nothing', async () => {
    const { env, calls } = vendorTools({ tizen: 'echo "app_id[x] install failed[118, -12]"' });
    const line = await failureOf(root, ['deploy', 'tizen', '--device', hostileName], env);
    assert.match(line, /tizen install failed: .*\[118, -12\].*certificates/);
    assert.deepEqual(
      calls().map((call) => [call[1], ...call.slice(-2)]),
      ['install-permit', 'install'].map((command) => [command, '-t', hostileName]),
    );
  });

  it('installs though the permit fails, as it does with no active certificate profile', async () => {
    const { env, calls } = vendorTools({ tizen: '[ "$1" != install-permit ]' });
    await succeeds(root, ['deploy', 'tizen', '--device', 'lounge'], env);
    assert.deepEqual(
      calls().map(([, command]) => command),
      ['install-permit', 'install', 'run'],
    );
  });

  it('says which Tizen tool is missing before it builds anything', async () => {
    const deploy = ['deploy', 'tizen', '--device', '127.0.0.1'];
    const fresh = aTinyApp();
    assert.match(
      await failureOf(fresh, deploy, vendorTools({ tizen: '' }).env),
      /"sdb" is missing/,
    );
    assert.match(
      await failureOf(fresh, deploy, vendorTools({ sdb: '' }).env),
      /"tizen" is missing/,
    );
    assert.equal(existsSync(join(fresh, 'dist')), false);
  });

  it('installs and launches on webOS, passing the name through no shell', async () => {
    const { env, calls } = vendorTools({ 'ares-install': '', 'ares-launch': '' });
    await succeeds(root, ['deploy', 'webos', '--device', hostileName], env);
    assert.deepEqual(calls(), [
      ['ares-install', '--device', hostileName, join(root, 'dist/com.example.tiny_1.2.3_all.ipk')],
      ['ares-launch', '--device', hostileName, 'com.example.tiny'],
    ]);
  });

  it("reports a tool's failure in the tool's own words", async () => {
    const { env } = vendorTools({ sdb: 'echo "no route\n to host" >&2; exit 3', tizen: '' });
    const line = await failureOf(root, ['deploy', 'tizen', '--device', '127.0.0.1:26102'], env);
    assert.match(line, /sdb connect failed \(exit 3\): no route to host$/);
  });
});
