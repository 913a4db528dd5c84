import assert from 'node:assert/strict';
import { PlayerError } from '../../../src/core';
import { aPlayer, FAKE_URL } from '../../../src/test-kit';

const items = (ids: string) => [...ids].map((id) => ({ id, url: `https://cdn.test/${id}.mpd` }));

function playing(ids: string, options = {}) {
  const rig = aPlayer().withOptions(options).withStream({ duration: 10 }).build();
  rig.player.playlist.set(items(ids));
  rig.clock.advance(0);
  const visited = () => rig.events.of('transition').map(({ item }) => item.id);
  return { ...rig, playlist: rig.player.playlist, visited: () => visited().join('') };
}

describe('when a playlist plays', () => {
  it('runs through its items, and ends only after the last', () => {
    const { clock, events, visited } = playing('abc');
    clock.advance(31);
    assert.equal(visited(), 'abc');
    assert.deepEqual(
      events.of('transition').map(({ reason }) => reason),
      ['playlist-changed', 'auto', 'auto'],
    );
    assert.equal(events.states.indexOf('ended'), events.states.length - 1);
    assert.deepEqual(events.of('discontinuity')[0], { from: 10, to: 0, reason: 'transition' });
  });

  it('preloads the next item once the current one is buffered to its end', () => {
    const { player, decoder, clock } = aPlayer().withStream({ duration: 100 }).build();
    player.playlist.set(items('ab'));
    clock.advance(40);
    assert.equal(decoder.preloading, undefined);
    clock.advance(20);
    const preloaded = decoder.preloading;
    clock.advance(41);
    assert.deepEqual([decoder.source === preloaded, decoder.source?.item.id], [true, 'b']);
  });

  it('goes to the next, the previous or any item, and not past either end', () => {
    const { playlist, visited } = playing('abc');
    playlist.previous();
    playlist.next();
    playlist.skipTo(2);
    playlist.next();
    playlist.skipTo(9);
    playlist.previous();
    assert.equal(visited(), 'abcb');
  });

  it('stays paused across a change of item', () => {
    const { player, playlist, clock } = playing('ab');
    player.pause();
    playlist.next();
    clock.advance(1);
    assert.deepEqual([player.state, player.item?.id], ['paused', 'b']);
  });

  it('repeats all', () => {
    const { playlist, clock, visited } = playing('ab');
    playlist.setRepeat('all');
    clock.advance(45);
    assert.equal(visited(), 'ababa');
  });

  it('repeats one without loading it again, and still lets the viewer leave', () => {
    const { playlist, decoder, clock, events, visited } = playing('ab');
    playlist.setRepeat('one');
    clock.advance(25);
    assert.deepEqual([decoder.loads, events.of('transition')[1]?.reason], [1, 'repeat']);
    assert.deepEqual(events.of('recovery'), []);
    playlist.next();
    assert.equal(visited(), 'aaab');
  });

  it('shuffles what is to come, and plays each item once', () => {
    const alphabet = 'abcdefghijklmnopqrstuvwxyz';
    const { playlist, visited } = playing(alphabet);
    playlist.setShuffle(true);
    playlist.add({ id: '!', url: FAKE_URL }, 0);
    while (playlist.upNext) playlist.next();
    assert.notEqual(visited().replace('!', ''), alphabet);
    assert.equal([...visited()].sort().join(''), `!${alphabet}`);
  });
});

describe('when a playlist is edited during playback', () => {
  it('leaves the current item alone', () => {
    const { playlist, decoder, events } = playing('abc');
    playlist.add(items('x')[0], 0);
    playlist.move(1, 2);
    playlist.remove(1);
    assert.deepEqual([playlist.index, playlist.upNext?.id, decoder.loads], [1, 'c', 1]);
    assert.deepEqual(events.of('playlist').at(-1), { items: items('xac') });
  });

  it('moves on if the current item is removed, and stops if none follows', () => {
    const { player, playlist } = playing('ab');
    playlist.remove(0);
    assert.equal(player.item?.id, 'b');
    playlist.remove(0);
    assert.deepEqual([player.state, playlist.index], ['idle', -1]);
  });
});

describe('when an item in a playlist fails', () => {
  const error = new PlayerError('DRM_FAILED', 'No.');

  it('stops there by default, and can still move on', () => {
    const { player, playlist, decoder, clock } = playing('ab');
    decoder.fail(error);
    assert.equal(player.state, 'error');
    playlist.next();
    clock.advance(0);
    assert.equal(player.state, 'playing');
  });

  it('skips it with a warning, if the policy says so', () => {
    const { decoder, events } = playing('ab', { failedItem: () => 'skip' });
    decoder.fail(error);
    assert.deepEqual([events.of('warning'), events.of('error')], [[error], []]);
    assert.equal(events.of('transition')[1]?.reason, 'skipped-error');
  });

  it('stops once every item of a repeating list has failed', () => {
    const { player, playlist, decoder, visited } = playing('abc', { failedItem: () => 'skip' });
    playlist.setRepeat('all');
    for (let failures = 0; failures < 9; failures++) decoder.fail(error);
    assert.deepEqual([player.state, visited()], ['error', 'abc']);
  });
});

describe('when an item is clipped', () => {
  const clipped = (more = {}) =>
    aPlayer()
      .withItem({ clip: { start: 20, end: 25.1 }, ...more })
      .playing({
        periods: [
          { id: 'advert', start: 0, end: 10 },
          { id: 'one', start: 10, end: 22 },
          { id: 'two', start: 22, end: 600 },
        ],
        events: [{ source: 'emsg', scheme: 'urn:test', position: 23 }],
      })
      .build();

  it('counts positions from the start of the clip', () => {
    const { player, decoder } = clipped({ startPosition: 1 });
    assert.deepEqual([decoder.position, player.progress.position], [21, 1]);
    player.seekTo(3.5, 'previous');
    assert.equal(decoder.position, 22);
  });

  it('shows only the periods and events within it', () => {
    const { player, clock, events } = clipped();
    clock.advance(4);
    assert.deepEqual(player.timeline?.periods[0], { id: 'one', start: 0, end: 2 });
    assert.deepEqual(events.of('discontinuity'), [{ from: 2, to: 2, reason: 'period' }]);
    assert.equal(events.of('timedEvent')[0]?.position, 3);
  });

  it('stops on its end, not on the next tick', () => {
    const { player, decoder, clock } = clipped();
    clock.advance(9);
    assert.equal(player.state, 'ended');
    assert.ok(Math.abs(decoder.position - 25.1) < 0.02, `stopped at ${decoder.position}`);
  });
});

describe('when a callback is scheduled for a position', () => {
  it('runs once, as playback gets there', () => {
    const { player, clock } = aPlayer().playing().build();
    const at: number[] = [];
    player.schedule(3.1, () => at.push(player.progress.position));
    clock.advance(5);
    player.seekTo(0);
    clock.advance(5);
    assert.equal(at.length, 1);
    assert.ok(at[0] >= 3.1 && at[0] < 3.12, `ran at ${at[0]}`);
  });

  it('runs on every pass if it repeats, also at the very end', () => {
    const { player, playlist, clock } = playing('a');
    let passes = 0;
    playlist.setRepeat('one');
    player.schedule(10, () => passes++, { repeat: true });
    clock.advance(35);
    assert.equal(passes, 3);
  });

  it('does not run for a seek past it, after cancelling, or in another item', () => {
    const { player, clock } = playing('ab');
    const ran: string[] = [];
    player.schedule(2, () => ran.push('sought past'));
    player.schedule(6, () => ran.push('cancelled'))();
    player.schedule(7, () => ran.push('reached'));
    player.seekTo(5);
    clock.advance(20);
    assert.deepEqual(ran, ['reached']);
  });
});
