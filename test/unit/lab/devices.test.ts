import assert from 'node:assert/strict';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findPair } from '../../../src/lab/browsers/find-pair';
import { checkDevices, connect } from '../../../src/lab/runner/devices';

describe('a list of lab devices', () => {
  for (const [devices, message] of [
    [[], /has no devices/],
    [[{ local: 'current' }], /needs a name/],
    [[{ name: 'Den' }], /"Den" needs exactly one of: local, debuggerAddress, webdriver/],
    [[{ name: 'Den', local: 'firefox' }], /"Den" needs "current", "chromium76" or "wpe"/],
    [[{ name: 'Den', debuggerAddress: 'tv.test:9998' }], /"Den" needs the path of a chromedriver/],
    [[{ name: 'Den', webdriver: 'grid.test:4444' }], /"Den" needs an http or https URL/],
    [['Den 1', 'den-1'].map((name) => ({ name, local: 'current' })), /"den-1" has a name too like/],
  ] as const) {
    it(`is refused when it ${message.source}`, () => {
      assert.throws(() => checkDevices(devices as never), message);
    });
  }

  it("gives a server's address, path and credentials to WebdriverIO", async () => {
    const { capabilities } = await connect({
      name: 'Grid',
      webdriver: 'https://me:p%40ss@grid.test/wd/hub',
    });
    assert.deepEqual(capabilities, {
      browserName: 'chrome',
      protocol: 'https',
      hostname: 'grid.test',
      port: 443,
      path: '/wd/hub',
      headers: { Authorization: `Basic ${btoa('me:p@ss')}` },
    });
  });
});

describe('finding a browser', () => {
  let folder: string;
  beforeEach(function () {
    // The stand-ins below are shell scripts.
    if (process.platform === 'win32') this.skip();
    folder = mkdtempSync(join(tmpdir(), 'smp-tv-find-'));
  });
  afterEach(() => folder && rmSync(folder, { recursive: true }));

  function install(name: string, version: string) {
    writeFileSync(join(folder, name), `#!/bin/sh\necho "${name} ${version}"\n`);
    chmodSync(join(folder, name), 0o755);
    return join(folder, name);
  }

  it("takes the installed browser that matches the driver's version", () => {
    install('chromium', '120.0.6099.71');
    const chrome = install('google-chrome', '131.0.6778.85');
    const chromedriver = install('chromedriver', '131.0.6778.69');
    const { browser, driver } = findPair('current', { PATH: folder }, folder);
    assert.deepEqual([browser, driver], [chrome, chromedriver]);
  });

  it('says why nothing will do, and what to install', () => {
    assert.throws(
      () => findPair('current', { PATH: folder }, folder),
      /is on the PATH\.\nChromium 76 from npm cannot be used: [^]*apt-get install chromium chromium-driver/,
    );
  });

  it('needs both halves of WPE, and says what to install', () => {
    const cog = install('cog', '0.16.1');
    assert.throws(() => findPair('wpe', { PATH: folder }), /apt-get install .*wpewebkit-driver/);
    const server = install('WPEWebDriver', '');
    const { browser, driver } = findPair('wpe', { PATH: folder });
    assert.deepEqual([browser, driver], [cog, server]);
  });

  it('puts no other browser in the place of one that was named', () => {
    const env = { CHROME_BIN: install('a', '120.0.1'), CHROMEDRIVER_BIN: install('b', '131.0.1') };
    assert.throws(() => findPair('current', env), /a is version 120, .*b is version 131/);
  });
});
