import assert from 'node:assert/strict';
import type { TrackSelection } from '../../../src/core';
import { aPlayer, FAKE_URL } from '../../../src/test-kit';

const highest: TrackSelection = { select: ({ rungs }) => rungs[rungs.length - 1] };
const lowest: TrackSelection = { select: ({ rungs }) => rungs[0] };

describe('when the link changes', () => {
  it('climbs and falls with it, without stalling or fetching anything twice', async () => {
    const bandwidth = (now: number) => (now < 60 ? 6e6 : 0.6e6);
    const { player, loader, clock, events } = aPlayer()
      .overNetwork({ bandwidth })
      .playing()
      .build();
    await clock.elapse(59);
    assert.equal(player.tracks.selected.rung?.id, 'high');
    const starts = loader.sent({ kind: 'fragment' }).map(({ time }) => time?.start);
    assert.equal(new Set(starts).size, starts.length);
    await clock.elapse(120);
    assert.notEqual(player.tracks.selected.rung?.id, 'high');
    assert.deepEqual(events.states, ['buffering', 'playing']);
  });
});

describe('when a track selection policy answers', () => {
  it('drops a download that it abandons, and fetches the same time lower down', async () => {
    const trackSelection: TrackSelection = {
      select: ({ rungs, current }) => current ?? rungs[2],
      abandon: ({ rungs }, { elapsed }) => (elapsed > 1 ? rungs[0] : undefined),
    };
    const rig = aPlayer().withOptions({ trackSelection }).overNetwork().playing().build();
    rig.loader.script(/high\/10\./, { failure: 'hang' });
    await rig.clock.elapse(2);
    assert.equal(rig.loader.sent({ rungId: 'low' })[0]?.time?.start, 10);
    assert.equal(rig.events.of('bitrate').at(-1)?.reason, 'abandoned');
    assert.equal(rig.events.of('loadCancelled').length, 1);
  });

  it('loads again the media that it discards', async () => {
    const rig = aPlayer().withOptions({ trackSelection: lowest }).overNetwork().playing().build();
    await rig.clock.elapse(1);
    rig.player.setPolicies({
      trackSelection: { ...highest, keepBuffered: (_context, buffered) => buffered[10]?.startsIn },
    });
    await rig.clock.elapse(5);
    const firstHigh = rig.decoder.fragments.find(({ rungId }) => rungId === 'high');
    assert.ok(firstHigh && firstHigh.start < 30, `first at ${firstHigh?.start}`);
  });

  it('lets an item’s own policy outrank the player’s, for that item alone', () => {
    const { player, decoder, clock } = aPlayer()
      .withOptions({ trackSelection: lowest })
      .withItem({ policies: { trackSelection: highest } })
      .playing()
      .build();
    assert.equal(decoder.rungId, 'high');
    player.load({ url: FAKE_URL });
    clock.advance(0);
    assert.equal(decoder.rungId, 'low');
  });
});

describe('when the app fixes the rung', () => {
  it('shows it within seconds, and adapts again once freed', async () => {
    const rig = aPlayer().withOptions({ trackSelection: highest }).overNetwork().playing().build();
    const { player, decoder, clock } = rig;
    await clock.elapse(1);
    player.selectRung('low');
    await clock.elapse(1);
    assert.equal(decoder.fragments.find(({ rungId }) => rungId === 'low')?.start, 4);
    assert.equal(player.tracks.adaptive, false);
    player.selectRung(undefined);
    assert.deepEqual([decoder.rungId, player.tracks.adaptive], ['high', true]);
  });
});
