import assert from 'node:assert/strict';
import { aPlayer } from '../../src/test-kit';
import { c, manifest, streamIndex } from '../unit/smooth/builders';
import { usePlugin } from '../unit/smooth/plugin-rig';
import { assertFlat, seededRandom } from './census';

const HOUR = 3600;

function heap() {
  global.gc!();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return Math.round((heapUsed + arrayBuffers) / 1024);
}

describe('24 hours of live, in virtual time', () => {
  const aPlugin = usePlugin();

  it('keeps a Smooth timeline flat and exact through every refresh', async () => {
    const WINDOW_FRAGMENTS = 3600;
    const timeOf = (index: number) => 17_000_000_000_000_333n + BigInt(index) * 20_000_000n;
    const listing = (first: number) => {
      const chunks = c({ t: timeOf(first), d: 2e7, r: WINDOW_FRAGMENTS });
      const streams = (['video', 'audio'] as const).map((type) => streamIndex(type, { chunks }));
      return manifest({ IsLive: 'true', DVRWindowLength: WINDOW_FRAGMENTS * 2e7 }, ...streams);
    };
    const rig = aPlugin().serve(listing(0));
    const { variants, presentationTimeline: timeline } = await rig.start();
    const index = await rig.indexOf(variants[0].video);

    const censuses = [];
    let refreshes = 0;
    for (let first = 1; first <= 12 * HOUR; first++) {
      rig.serve(listing(first));
      rig.media.currentTime = timeline.getSeekRangeEnd();
      // As Shaka does at the edge: it asks for a fragment that is not listed yet.
      index.find(Infinity);
      await rig.clock.elapse(2);
      const wanted = index.find(timeline.getSeekRangeEnd());
      const url = index.get(wanted).getUris()[0];
      refreshes += rig.requested.splice(0).length;
      if (first % HOUR > 0) continue;
      const number = Math.floor(timeline.getSeekRangeEnd() / 2);
      assert.ok(url.endsWith(`=${timeOf(number)})`), url);
      assert.ok(Math.abs(number - first - WINDOW_FRAGMENTS) < 6, 'keeps to the edge');
      censuses.push({ 'heap KB': heap(), timers: rig.clock.pendingTimers });
    }
    await rig.parser.stop();
    console.log(`      ${refreshes} refreshes of a two-hour window`);
    assert.deepEqual(rig.errors, []);
    assertFlat(censuses);
  });

  it('keeps the core flat and playing, with an outage every ten minutes', async () => {
    const rig = aPlayer().overNetwork({ latency: 0.05 }).playingLive({ window: 60 }).build();
    const { player, decoder, clock, loader, platform, events } = rig;
    const random = seededRandom(2026);
    const censuses = [];
    let incidents = 0;
    for (let round = 1; round <= 24 * 6; round++) {
      const outage = random() * 120;
      await clock.elapse(30);
      const reconnect = loader.script({}, { failure: 'refused' });
      await clock.elapse(outage);
      reconnect();
      await clock.elapse(570 - outage);
      assert.equal(player.state, 'playing');
      incidents += events.of('behindLiveWindow').length;
      // The fakes' own records would otherwise be what grows.
      events.clear();
      loader.requests.length = 0;
      (decoder.fragments as unknown[]).length = 0;
      if (round % 12 > 0) continue;
      const { pendingTimers: timers } = clock;
      censuses.push({ 'heap KB': heap(), timers, listeners: platform.listenerCount });
    }
    console.log(`      ${incidents} recoveries from behind the window`);
    assertFlat(censuses);
  });
});
