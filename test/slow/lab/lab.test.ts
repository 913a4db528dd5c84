import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { launchBrowser, Tv } from '../../../src/lab';
import { findPair } from '../../../src/lab/browsers/find-pair';
import { localCapabilities } from '../../../src/lab/browsers/launch-browser';
import { startDriver } from '../../../src/lab/browsers/start-driver';
import { videoPageUrl } from '../../support/page-server';
import { colourName, rgbAt } from '../../support/picture';

describe('a lab run on three live devices and two dead ones', () => {
  const cleanUps: (() => unknown)[] = [];
  let reports: string;
  let run: { status: unknown; output: string };
  const read = (...path: string[]) => readFileSync(join(reports, 'lab', ...path));

  before(async function () {
    this.timeout(300_000);
    reports = mkdtempSync(join(tmpdir(), 'smp-tv-lab-'));
    cleanUps.push(() => rmSync(reports, { recursive: true }));

    const pair = findPair('current');
    const driver = await startDriver(pair.driver, pair.env);
    cleanUps.push(driver.stop);

    const dead = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
    await once(dead, 'listening');
    cleanUps.push(() => dead.close());

    // It stands for a TV on which the app is already running, with its debugger open.
    const television = await launchBrowser();
    cleanUps.push(television.close);
    await new Tv(television.browser).open(await videoPageUrl([]));
    const { debuggerAddress } = television.browser.capabilities['goog:chromeOptions']!;

    const LAB_SAMPLE = JSON.stringify({
      reports,
      server: `http://127.0.0.1:${driver.port}`,
      capabilities: localCapabilities(pair),
      dead: `http://127.0.0.1:${(dead.address() as AddressInfo).port}`,
      attached: { debuggerAddress, chromedriver: pair.driver },
    });
    run = await new Promise((done) =>
      execFile(
        resolve(__dirname, '../../../node_modules/.bin/wdio'),
        ['run', join(__dirname, 'sample.config.ts')],
        { env: { ...process.env, LAB_SAMPLE } },
        (error, stdout, stderr) => done({ status: error?.code ?? 0, output: stdout + stderr }),
      ),
    );
  });

  after(() => cleanUps.forEach((cleanUp) => cleanUp()));

  it('tabulates each journey on each device, and lets the dead ones fail alone', () => {
    const table = [
      '| Journey                        | Current | Chromium 76 | Attached | Unplugged | No driver |',
      '| ------------------------------ | ------- | ----------- | -------- | --------- | --------- |',
      '| a sample hears Back as 10009   | FAIL    | pass        | pass     | DOWN      | DOWN      |',
      '| a sample exits only when asked | pass    | pass        | skip     | DOWN      | DOWN      |',
    ];
    const summary = read('summary.md').toString();
    assert.deepEqual(summary.split('\n').slice(0, 4), table, run.output);
    assert.ok(run.output.includes(summary));
    assert.match(
      summary,
      /No driver: starts a session: .*no-such-driver did not start: .*not found/,
    );
  });

  it('exits with a failure', () => {
    assert.equal(run.status, 1);
  });

  it('writes a JUnit suite for each device', () => {
    assert.deepEqual(
      read('junit.xml')
        .toString()
        .match(/(?<=<testsuite ).*(?=>)/g),
      [
        'name="Current" tests="2" failures="1" errors="0" skipped="0"',
        'name="Chromium 76" tests="2" failures="0" errors="0" skipped="0"',
        'name="Attached" tests="2" failures="0" errors="0" skipped="1"',
        'name="Unplugged" tests="1" failures="0" errors="1" skipped="0"',
        'name="No driver" tests="1" failures="0" errors="1" skipped="0"',
      ],
    );
  });

  it("keeps a screenshot and the player's log of the failure, and of nothing else", () => {
    const files = readdirSync(join(reports, 'lab'), { recursive: true }) as string[];
    const [log, screenshot, ...others] = files.filter((file) => /\.(png|log)$/.test(file)).sort();
    assert.deepEqual(others, []);
    assert.match(screenshot, /^current\/.*hears-back-as-10009\.png$/);
    assert.equal(colourName(rgbAt(read(screenshot))), 'blue');
    assert.match(read(log).toString(), /a line from the player[^]*a warning from the page/);
    assert.ok(read('junit.xml').includes(`${screenshot}]]`));
  });
});
