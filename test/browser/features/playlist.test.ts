import assert from 'node:assert/strict';
import { useOrigin } from '../../support/origin';
import { usePlayerPage } from '../../support/player-page';

describe('a playlist in a browser', () => {
  const page = usePlayerPage();
  const origin = useOrigin();

  it('plays clear Smooth, protected DASH and a clip, each preloaded, and repeats', async () => {
    const short = { duration: 2, fragmentDuration: 1 };
    const clear = origin.title({ ...short, rungs: ['red'] });
    const locked = origin.title({ ...short, rungs: ['green'], protection: {} });
    const long = origin.title({ duration: 60, rungs: ['amber'] });
    const items = [
      { id: 'clear', url: clear.smooth },
      { id: 'locked', url: locked.dash, drm: { clearkey: { keys: locked.keys } } },
      { id: 'clip', url: long.smooth, clip: { start: 21, end: 23 } },
    ];
    await page.open();
    await page.run((list) => {
      // Holds each item on screen until the test has seen it, however busy the machine.
      player.on('transition', () => player.schedule(0.5, () => player.pause()));
      player.playlist.setRepeat('all');
      player.playlist.set(list);
    }, items);

    for (const colour of ['red', 'green', 'amber', 'red'] as const) {
      await page.waitForState('paused');
      await page.waitForColour(colour);
      await page.run(() => player.play());
    }
    const transitions = await page.events('transition');
    assert.deepEqual(
      transitions.slice(0, 4).map(({ item, reason }) => `${item.id} ${reason}`),
      ['clear playlist-changed', 'locked auto', 'clip auto', 'clear auto'],
    );
    const clipped = origin.requests({ kind: 'fragment', rung: 'amber' });
    assert.equal(clipped[0].position, 20);
    const names = (await page.events()).map(({ name, event }) =>
      name === 'loadStarted' && event.url === locked.dash ? 'preload' : name,
    );
    assert.ok(
      names.indexOf('preload') < names.indexOf('transition', 1 + names.indexOf('transition')),
    );
  });
});
