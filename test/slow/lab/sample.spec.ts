import assert from 'node:assert/strict';
import { labTv } from '../../../src/lab';
import { videoPageUrl } from '../../support/page-server';

declare const codes: number[];

describe('a sample', () => {
  beforeEach(async () => {
    const tv = await labTv();
    await tv.open(await videoPageUrl([]));
    await tv.run(() => {
      document.body.style.background = 'blue';
      console.warn('a warning from the page');
      Object.assign(window, { codes: [], smpTestHooks: { log: () => ['a line from the player'] } });
      addEventListener('keydown', ({ keyCode }) => codes.push(keyCode));
    });
  });

  it('hears Back as 10009', async () => {
    const tv = await labTv();
    await tv.remote.press('back');
    assert.deepEqual(await tv.run(() => codes), [10009]);
  });

  it('exits only when asked', async function () {
    const { system } = await labTv();
    if (!system) this.skip();
    assert.equal((await system.record()).exited, false);
  });
});
