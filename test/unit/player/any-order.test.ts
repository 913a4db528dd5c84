import assert from 'node:assert/strict';
import fc from 'fast-check';
import { PlayerError, type ErrorCode, type Resolve } from '../../../src/core';
import { aPlayer, FAKE_URL, type PlayerRig } from '../../../src/test-kit';

const LIVE_URL = 'https://cdn.test/live/manifest.mpd';
const ADVERTS = [{ url: 'https://cdn.test/advert/manifest.mpd' }, { url: '' }];
const fail = (code: ErrorCode) => (rig: PlayerRig) => rig.decoder.fail(new PlayerError(code, code));

const ACTIONS: Record<string, (rig: PlayerRig, amount: number) => unknown> = {
  load: ({ player }) => player.load({ url: FAKE_URL }),
  loadLive: ({ player }) => player.load({ url: LIVE_URL }),
  loadPaused: ({ player }) => player.load({ url: FAKE_URL, playWhenReady: false }),
  loadClip: ({ player }, end) => player.load({ url: FAKE_URL, clip: { start: 2, end } }),
  loadBreaks: ({ player }, at) =>
    player.load({ url: FAKE_URL, breaks: [0, at].map((place) => ({ at: place, items: ADVERTS })) }),
  preload: ({ player }) => player.preload({ url: FAKE_URL }),
  play: ({ player }) => player.play(),
  pause: ({ player }) => player.pause(),
  seek: ({ player }, to) => player.seekTo(to, 'nearest'),
  goLive: ({ player }) => player.seekToLiveEdge(),
  stop: ({ player }) => player.stop(),
  retry: ({ player }) => player.retry(),
  fixRung: ({ player }) => player.selectRung('high'),
  add: ({ player }) => player.playlist.add({ url: LIVE_URL }),
  remove: ({ player }) => player.playlist.remove(0),
  next: ({ player }) => player.playlist.next(),
  repeat: ({ player }) => player.playlist.setRepeat('all'),
  suspend: ({ platform }) => platform.suspend(),
  resume: ({ platform }) => platform.resume(),
  starve: ({ decoder }) => decoder.starve(),
  feed: ({ decoder }) => decoder.feed(),
  freeze: ({ decoder }) => decoder.freeze('rebuild'),
  refuse: ({ decoder }) => decoder.listener?.playRefused(),
  decodeError: fail('DECODING_FAILED'),
  fatalError: fail('DRM_FAILED'),
  instant: ({ clock }) => clock.elapse(0),
  wait: ({ clock }, time) => clock.elapse(time),
};

const action = fc.record({
  name: fc.constantFrom(...Object.keys(ACTIONS), 'instant', 'instant', 'wait'),
  amount: fc.integer({ min: 0, max: 14 }),
  insideListener: fc.boolean(),
});

describe('under any order of commands and decoder events', () => {
  it('stays consistent, can always load again, and leaves nothing behind', async () => {
    const script = fc.array(action, { maxLength: 40, size: 'max' });
    const property = fc.asyncProperty(script, fc.boolean(), async (actions, isGated) => {
      const resolve: Resolve | undefined = isGated ? (item) => item : undefined;
      const rig = aPlayer()
        .withOptions({ resolve })
        .withStream({ duration: 12 })
        .withStream({ window: 8 }, LIVE_URL)
        .withStream({ duration: 3 }, ADVERTS[0].url)
        .build();
      const { player, decoder, clock, platform, events } = rig;
      let waiting: (() => unknown) | undefined;
      player.on('state', () => {
        const command = waiting;
        waiting = undefined;
        command?.();
      });

      for (const { name, amount, insideListener } of actions) {
        const run = () => ACTIONS[name](rig, amount);
        if (insideListener && name !== 'wait' && name !== 'instant') waiting = run;
        else if (name === 'wait' || name === 'instant') await run();
        else run();
        assert.equal(events.states.at(-1) ?? 'idle', player.state);
        assert.equal(player.error !== undefined, player.state === 'error');
        assert.equal(events.of('break').at(-1), player.break);
        assert.ok(!decoder.playing || player.playWhenReady, 'runs against the viewer’s wish');
        assert.ok(player.state !== 'playing' || player.playWhenReady);
      }
      events.of('state').forEach(({ previous }, index, all) => {
        assert.equal(previous, all[index - 1]?.state ?? 'idle');
      });
      assert.ok(events.of('error').every(({ code }) => code !== 'UNEXPECTED'));

      waiting = undefined;
      platform.resume();
      decoder.create();
      player.load({ url: FAKE_URL });
      await clock.elapse(1);
      assert.deepEqual([player.state, decoder.position], ['playing', 1]);

      player.release();
      events.clear();
      clock.advance(1);
      assert.deepEqual([events.all, clock.pendingTimers, platform.listenerCount], [[], 0, 0]);
    });
    await fc.assert(property, { seed: 2026, numRuns: Number(process.env.SMP_RUNS ?? 400) });
  });
});
