import assert from 'node:assert/strict';
import { useOrigin } from './origin';
import { usePlayerPage } from './player-page';

export const WINDOW = 8;

/** A page and an origin for the tests of a `describe` that watch a live channel. */
export function useLiveChannel(format: 'smooth' | 'dash') {
  const page = usePlayerPage();
  const origin = useOrigin();

  async function watch(channelOptions = {}, pageOptions = {}) {
    const options = { window: WINDOW, fragmentDuration: 1, rungs: ['red'], ...channelOptions };
    const channel = origin.channel(options);
    await page.open(pageOptions);
    await page.load({ url: channel[format] });
    await page.waitForAdvance();
    return channel;
  }

  async function isPlayingAtTheEdge() {
    await page.waitForState('playing');
    await page.waitForAdvance();
    const { to } = (await page.events('discontinuity')).at(-1)!;
    const { window } = (await page.events('behindLiveWindow')).at(-1)!;
    assert.ok(to >= window.end, `went to ${to}, with the edge at ${window.end}`);
    assert.equal(await page.colour(), 'red');
  }

  return { page, origin, watch, isPlayingAtTheEdge };
}
