import assert from 'node:assert/strict';
import type { ChannelOptions } from '../../../src/origin';
import { useOrigin } from '../../support/origin';
import { usePlayerPage } from '../../support/player-page';

describe('a live Smooth channel', () => {
  const page = usePlayerPage();
  const origin = useOrigin();

  async function tuneIn(options: ChannelOptions) {
    await page.open();
    const channel = origin.channel({ window: 8, fragmentDuration: 1, rungs: ['red'], ...options });
    await page.load({ url: channel.smooth });
    await page.waitForState('playing');
    return channel;
  }

  const position = () => page.run(() => video.currentTime);
  const playsPast = (time: number) =>
    page.waitFor((target) => video.currentTime > target, { args: [time] });
  const failedRequests = () => origin.journal.filter(({ status }) => status >= 400);

  it('plays on, at rising positions, when the encoder restarts from time zero', async () => {
    const channel = await tuneIn({});
    channel.restart();
    await playsPast(9.2);
    await page.waitForAdvance();

    assert.ok(origin.journal.some((r) => r.path.endsWith('(video=0)') && r.status === 200));
    assert.deepEqual(await page.events('error'), []);
    assert.deepEqual(await page.events('behindLiveWindow'), []);
  });

  it('crosses a gap without asking for what is missing', async () => {
    await tuneIn({ age: 20, gap: { start: 18, duration: 1 } });
    // The window begins at 12 s, so the gap is from position 6 to 7.
    await playsPast(7.1);
    await page.waitForAdvance();

    assert.deepEqual(failedRequests(), []);
    assert.deepEqual(await page.events('error'), []);
  });

  // https://github.com/xbmc/inputstream.adaptive/issues/1324
  it('starts once a manifest that was empty lists fragments, though video starts after audio', async () => {
    await tuneIn({ age: 0, videoDelay: 0.7 });
    await page.waitForColour('red');
    await page.waitForPitch(440);

    assert.deepEqual(await page.events('error'), []);
  });

  it('plays to the end when it turns into a recording', async () => {
    const channel = await tuneIn({ window: 4 });
    channel.end();
    await page.waitForState('ended');

    const { live, duration } = (await page.events('timeline')).at(-1)!;
    assert.equal(live, false);
    assert.ok(duration >= 3.9 && Math.abs((await position()) - duration) < 0.1, `${duration}`);
  });
});
