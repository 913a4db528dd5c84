import assert from 'node:assert/strict';
import fc from 'fast-check';
import { PlayerError } from '../../../src/core/model/errors';
import type { RemoteKey } from '../../../src/core/ports/keys';
import { anApp, focusesIn } from './app-rig';

type App = Awaited<ReturnType<typeof anApp>>;

const KEYS = (
  'ok ok ok ok up down down left right right right back back play pause playPause stop ' +
  'fastForward rewind next previous channelUp channelDown info captions red 0 2'
).split(' ') as RemoteKey[];

const index = fc.nat(8);
const target = fc.oneof(
  fc.record({ kind: fc.constant('tile' as const), row: index, column: index }),
  fc.record({ kind: fc.constant('option' as const), column: index, index }),
  fc.record({ kind: fc.constantFrom('control' as const, 'choice' as const), index }),
  fc.record({ kind: fc.constant('timeline' as const), at: fc.constantFrom(0, 0.5, 0.9, 1) }),
);

const step = fc.oneof(
  {
    weight: 14,
    arbitrary: fc.constantFrom(...KEYS).map((key) => (app: App) => app.platform.press(key)),
  },
  {
    weight: 5,
    arbitrary: fc.constantFrom(0, 1, 6, 25).map((time) => (app: App) => app.clock.advance(time)),
  },
  { weight: 2, arbitrary: target.map((at) => (app: App) => app.pointer.click(at)) },
  fc.constantFrom<(app: App) => void>(
    ({ platform }) => platform.suspend(),
    ({ platform }) => platform.resume(),
    ({ platform }) => platform.deepLink('Sport'),
    ({ pointer }) => pointer.wheel('down'),
    ({ decoder }) => decoder.source && decoder.fail(new PlayerError('DRM_LICENSE_REFUSED', '')),
  ),
);

describe('whatever the viewer and the TV do', function () {
  this.timeout(30_000);

  it('shows one focus, or else nothing but the picture, and every change is drawn', async () => {
    const property = fc.asyncProperty(
      fc.array(step, { minLength: 150, maxLength: 150 }),
      async (steps) => {
        const app = await anApp({ stream: { duration: 40 }, platform: { confirmsExit: true } });
        for (const run of steps) {
          run(app);
          const view = app.view();
          const { controls, menu, nextUp } = view.playback ?? {};
          const cleanPicture = view.playback && !controls && !menu && !nextUp && !view.dialog;
          assert.equal(focusesIn(app.shell).length, cleanPicture ? 0 : 1);
          app.shell.navigator.first.redraw();
          assert.deepEqual(app.view(), view);
          assert.equal(view.playback === undefined, app.player.state === 'idle');
          if (app.player.state === 'error') assert.ok(view.dialog);
        }
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 20 });
  });

  it('leaves no timers behind after many programmes', async () => {
    const { press, clock } = await anApp();
    const timersAfter = (programmes: number) => {
      for (let i = 0; i < programmes; i++) press('ok', 'ok', 'info', 'info', 'fastForward', 'stop');
      clock.advance(1);
      return clock.pendingTimers;
    };
    assert.equal(timersAfter(1), timersAfter(20));
  });
});
