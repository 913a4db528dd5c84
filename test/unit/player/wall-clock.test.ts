import assert from 'node:assert/strict';
import { aPlayer } from '../../../src/test-kit';
import { FAKE_EPOCH } from '../../../src/testing/fake-clock';

describe('the wall clock', () => {
  it('says when what is on screen went out, as a live stream plays and after a seek', () => {
    const { player, clock } = aPlayer().playingLive({ window: 600 }).build();
    clock.advance(10);
    // The live edge is three fragments behind the newest media.
    assert.equal(player.progress.wallClock, FAKE_EPOCH + 4000);
    player.seekTo(player.progress.position - 300);
    assert.equal(player.progress.wallClock, FAKE_EPOCH - 296_000);
  });

  it('follows a seek that the decoder cannot take yet', () => {
    const { player, platform } = aPlayer().playingLive({ window: 600 }).build();
    const { position, wallClock } = player.progress;
    platform.suspend();
    player.seekTo(position - 60);
    assert.equal(player.progress.wallClock, wallClock! - 60_000);
  });

  it('is left out where the stream does not tell it', () => {
    assert.ok(!('wallClock' in aPlayer().playing().build().player.progress));
  });
});
