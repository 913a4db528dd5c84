import assert from 'node:assert/strict';
import { createRemote } from '../../../src/lab/remote/remote';

function anAppiumSession(automationName: string, rcMode: string) {
  const sent: unknown[] = [];
  const browser = {
    requestedCapabilities: { 'appium:automationName': automationName, 'appium:rcMode': rcMode },
    capabilities: {},
    executeScript: async (command, [{ key }]) => sent.push(`${command} ${key}`),
    async executeAsyncScript(script: string) {
      sent.push(/\{"key".*?\}/.exec(script)![0]);
      return '{}';
    },
  };
  return { browser: browser as never, sent };
}

describe('the remote helper under Appium', () => {
  it("presses a Samsung's own remote", async () => {
    const { browser, sent } = anAppiumSession('TizenTV', 'remote');
    await createRemote(browser, 'tizen').press('ok', 'back', '7');
    assert.deepEqual(
      sent,
      ['KEY_ENTER', 'KEY_RETURN', 'KEY_7'].map((key) => `tizen: pressKey ${key}`),
    );
  });

  it("presses an LG's own remote", async () => {
    const { browser, sent } = anAppiumSession('webOS', 'rc');
    await createRemote(browser, 'webos').press('fastForward', 'back');
    assert.deepEqual(sent, ['webos: pressKey FF', 'webos: pressKey BACK']);
  });

  it("sends events with real key codes in place of the driver's script mode", async () => {
    const { browser, sent } = anAppiumSession('webOS', 'js');
    await createRemote(browser, 'webos').press('back');
    assert.deepEqual(sent, [
      '{"key":"back","code":461,"phase":"down"}',
      '{"key":"back","code":461,"phase":"up"}',
    ]);
  });

  it('refuses a button that the remote lacks', async () => {
    const remote = createRemote(anAppiumSession('webOS', 'rc').browser, 'webos');
    assert.equal(remote.has('playPause'), false);
    await assert.rejects(remote.press('playPause'), /The webos remote has no "playPause" button/);
  });
});
