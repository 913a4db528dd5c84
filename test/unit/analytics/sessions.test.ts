import assert from 'node:assert/strict';
import { PlayerError, watchSessions, type SessionSummary } from '../../../src/core';
import { aPlayer } from '../../../src/testing/player-builder';

const film = {
  id: 'film',
  url: 'https://cdn.test/film.mpd?token=secret',
  headers: { key: 'secret' },
};
const next = { id: 'next', url: 'https://cdn.test/next.mpd' };

function watched(builder = aPlayer()) {
  const rig = builder.build();
  const summaries: SessionSummary[] = [];
  const watcher = watchSessions(rig.player, (summary) => summaries.push(summary), rig);
  return { ...rig, summaries, watcher };
}

function assertNear(actual: number, expected: number, tolerance = 0.3) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not near ${expected}`);
}

describe('when sessions are watched', () => {
  it('times the start, the stalls and the play, and counts no pause or seek as a stall', () => {
    const { player, decoder, clock, summaries } = watched();
    player.load(film);
    decoder.starve();
    clock.advance(2);
    decoder.feed();
    clock.advance(10);
    decoder.starve();
    clock.advance(3);
    decoder.feed();
    clock.advance(5);
    player.pause();
    clock.advance(60);
    player.play();
    clock.advance(0);
    decoder.starve(5);
    player.seekTo(300);
    clock.advance(4);
    player.stop();

    const [summary] = summaries;
    assert.deepEqual([summaries.length, summary.outcome, summary.stalls], [1, 'left', 1]);
    assertNear(summary.startupTime, 2);
    assertNear(summary.stallTime, 3);
    assertNear(summary.playTime, 15);
    assert.doesNotMatch(JSON.stringify(summary), /secret/);
  });

  it('weights the mean bitrate by the time that each rung was on screen', async () => {
    let wanted = 0;
    const trackSelection = { select: ({ rungs }) => rungs[wanted] };
    const builder = aPlayer().withStream({ duration: 100 }).withOptions({ trackSelection });
    const { player, decoder, clock, summaries } = watched(builder.overNetwork({ bandwidth: 2e7 }));
    player.load(film);
    await clock.elapse(10);
    wanted = 2;
    await clock.elapse(100);

    const played = decoder.fragments.map(({ rungId }) => (rungId === 'low' ? 300e3 : 3e6));
    const truth = played.reduce((sum, bitrate) => sum + bitrate) / played.length;
    assert.deepEqual([played.length, summaries[0].rungChanges], [50, 1]);
    assertNear(summaries[0].meanBitrate, truth, truth * 0.05);
  });

  it('reports each item of a playlist, and each repeat', () => {
    const { player, clock, summaries } = watched(aPlayer().withStream({ duration: 5 }));
    player.playlist.set([film, next]);
    clock.advance(7);
    player.playlist.setRepeat('one');
    clock.advance(9);
    assert.deepEqual(
      summaries.map(({ id, outcome }) => `${id} ${outcome}`),
      ['film ended', 'next ended', 'next ended'],
    );
    for (const { playTime, meanBitrate, stalls } of summaries) {
      assertNear(playTime, 5);
      assert.deepEqual([meanBitrate > 0, stalls], [true, 0]);
    }
  });

  it('reports a failure with its code, and a retry as another session', () => {
    const { player, decoder, clock, summaries, watcher } = watched();
    player.load(film);
    decoder.fail(new PlayerError('DRM_LICENSE_REFUSED', 'Refused.'));
    assert.equal(watcher.current(), undefined);
    player.retry();
    clock.advance(4);
    const [{ outcome, errorCode, startupTime }] = summaries;
    assert.deepEqual(
      [outcome, errorCode, startupTime],
      ['error', 'DRM_LICENSE_REFUSED', undefined],
    );
    assertNear(watcher.current().playTime, 4);
  });

  it('reports the code of an item that the playlist skipped', () => {
    const { player, decoder, summaries } = watched(
      aPlayer().withOptions({ failedItem: () => 'skip' }),
    );
    player.playlist.set([film, next]);
    decoder.fail(new PlayerError('HTTP_STATUS', 'Gone.'));
    assert.deepEqual(
      summaries.map(({ id, errorCode }) => [id, errorCode]),
      [['film', 'HTTP_STATUS']],
    );
  });

  it('counts dropped frames and recoveries, and reports once when stopped', () => {
    const { player, decoder, clock, summaries, watcher } = watched();
    player.load(film);
    clock.advance(1);
    decoder.droppedFrames = 7;
    decoder.freeze('seek');
    clock.advance(20);
    watcher.stop();
    player.load(next);
    player.stop();
    assert.deepEqual(
      summaries.map(({ droppedFrames, recoveries }) => [droppedFrames, recoveries]),
      [[7, 1]],
    );
  });
});
