import assert from 'node:assert/strict';
import { defaultLoadControl, PlayerError, type MediaItem } from '../../../src/core';
import { aPlayer, FAKE_URL } from '../../../src/test-kit';

describe('when an item is loaded', () => {
  it('goes through loading and buffering to playing', async () => {
    const { player, clock, events } = aPlayer().overNetwork().build();
    player.load({ url: FAKE_URL });
    await clock.elapse(0);
    assert.deepEqual(events.states, ['loading', 'buffering', 'playing']);
  });

  it('reports its timeline, tracks and first rung', () => {
    const { player, clock, events } = aPlayer().withStream({ duration: 90 }).build();
    player.load({ url: FAKE_URL });
    clock.advance(0);
    assert.equal(events.of('timeline')[0]?.duration, 90);
    assert.equal(events.of('tracks')[0]?.selected.audio?.id, 'en');
    assert.equal(events.of('bitrate')[0]?.reason, 'initial');
    assert.equal(events.of('decoderReady')[0]?.name, 'fake');
  });

  it('waits paused if told not to play', () => {
    const { player, decoder, clock } = aPlayer().build();
    player.load({ url: FAKE_URL, playWhenReady: false });
    clock.advance(5);
    assert.equal(player.state, 'paused');
    assert.equal(decoder.position, 0);
  });

  it('starts at its start position', () => {
    const { player } = aPlayer().withItem({ startPosition: 42 }).playing().build();
    assert.equal(player.progress.position, 42);
  });

  it('ends in paused if the browser refuses to play, and plays on a later gesture', () => {
    const { player, decoder, clock } = aPlayer().build();
    decoder.refusesToPlay = true;
    player.load({ url: FAKE_URL });
    clock.advance(1);
    assert.deepEqual(
      [player.state, player.reason, player.playWhenReady],
      ['paused', 'autoplay-refused', false],
    );
    decoder.refusesToPlay = false;
    player.play();
    clock.advance(1);
    assert.equal(decoder.position, 1);
  });

  it('cancels a load that is still under way', async () => {
    const { player, loader, clock } = aPlayer().overNetwork({ latency: 1 }).build();
    player.load({ url: 'https://cdn.test/first/a.mpd' });
    await clock.elapse(0.5);
    player.load({ url: 'https://cdn.test/second/b.mpd' });
    await clock.elapse(5);
    assert.equal(loader.sent(/first/).length, 1);
    assert.equal(player.state, 'playing');
  });

  const badItems: [string, unknown, RegExp][] = [
    ['nothing', undefined, /`url`/],
    ['a bare URL', FAKE_URL, /`url`/],
    ['one fallback that is no list', { url: FAKE_URL, fallbackUrls: 'x' }, /`fallbackUrls`/],
    ['an unknown format', { url: FAKE_URL, format: 'mss' }, /`format` must be one of smooth/],
    ['a start that is text', { url: FAKE_URL, startPosition: '5' }, /`startPosition`/],
    ['subtitles without a URL', { url: FAKE_URL, subtitles: [{}] }, /`subtitles`/],
    ['a clip that runs backwards', { url: FAKE_URL, clip: { start: 9, end: 3 } }, /`clip`/],
  ];
  for (const [what, item, message] of badItems) {
    it(`names the fault in ${what}, to a listener added after the call`, () => {
      const { player, clock } = aPlayer().build();
      const errors: PlayerError[] = [];
      player.load(item as MediaItem);
      player.on('error', (error) => errors.push(error));
      clock.advance(0);
      assert.equal(errors[0]?.code, 'INVALID_ITEM');
      assert.match(errors[0].message, message);
    });
  }
});

describe('while an item plays', () => {
  it('reports progress four times a second', () => {
    const { clock, events } = aPlayer().playing({ duration: 100 }).build();
    clock.advance(1);
    assert.deepEqual(
      events.of('progress').map(({ position }) => position),
      [0.25, 0.5, 0.75, 1],
    );
    assert.deepEqual(events.of('progress')[3]?.seekable, { start: 0, end: 100 });
  });

  it('stands still and stays quiet when paused, and goes on when played', () => {
    const { player, decoder, clock, events } = aPlayer().playing().build();
    player.pause();
    events.clear();
    clock.advance(10);
    assert.deepEqual(events.all, []);
    player.play();
    clock.advance(2);
    assert.equal(decoder.position, 2);
    assert.deepEqual(events.states, ['playing']);
  });

  it('applies speed, volume and mute, and keeps them for the next item', () => {
    const { player, decoder, clock } = aPlayer().playing().build();
    player.setSpeed(2);
    player.setVolume(7);
    player.setMuted(true);
    player.load({ url: FAKE_URL });
    clock.advance(3);
    assert.deepEqual([decoder.position, decoder.volume, decoder.muted], [6, 1, true]);
  });

  it('ignores a speed, volume or position that is no number', () => {
    const { player, decoder } = aPlayer().playing().build();
    player.setSpeed(0);
    player.setSpeed(NaN);
    player.setVolume(NaN);
    player.seekTo(NaN);
    assert.deepEqual([player.speed, player.volume, decoder.seeks], [1, 1, []]);
  });

  it('holds the decoder after running dry until the restart buffer is there', () => {
    const loadControl = defaultLoadControl({ restartBuffer: 3 });
    const { player, decoder, clock } = aPlayer().withOptions({ loadControl }).playing().build();
    decoder.starve(1);
    clock.advance(2);
    assert.deepEqual([player.state, player.reason], ['buffering', 'starved']);
    decoder.starve(2);
    clock.advance(1);
    assert.equal(decoder.position, 1);
    decoder.starve(3);
    clock.advance(1);
    assert.equal(decoder.position, 2);
  });

  it('passes the buffer limits to the decoder', () => {
    const loadControl = defaultLoadControl({ maxBuffer: 20, backBuffer: 4 });
    const { decoder } = aPlayer().withOptions({ loadControl }).playing().build();
    assert.deepEqual(decoder.limits, { ahead: 20, behind: 4 });
  });

  it('counts dropped frames', () => {
    const { decoder, clock, events } = aPlayer().playing().build();
    decoder.droppedFrames = 7;
    clock.advance(5);
    assert.deepEqual(events.of('droppedFrames'), [{ count: 7 }]);
  });

  it('keeps the screensaver off only while the viewer is watching', () => {
    const { player, platform } = aPlayer().playing().build();
    assert.equal(platform.awake, true);
    player.pause();
    assert.equal(platform.awake, false);
  });

  it('ends at the end, where play does nothing and a seek plays again', () => {
    const { player, clock } = aPlayer().playing({ duration: 10 }).build();
    clock.advance(11);
    player.play();
    assert.equal(player.state, 'ended');
    player.seekTo(2);
    clock.advance(1);
    assert.deepEqual([player.state, player.progress.position], ['playing', 3]);
  });

  it('plays on from a seek made at the end, before the decoder has told of it', () => {
    const { player, decoder, clock, events } = aPlayer().playing({ duration: 10 }).build();
    clock.after(10, () => player.seekTo(2));
    clock.advance(11);
    assert.deepEqual([decoder.position, events.of('recovery')], [3, []]);
  });
});

describe('when the viewer seeks', () => {
  const landings = { exact: 11.5, previous: 10, next: 12, nearest: 12 } as const;
  for (const snap of Object.keys(landings) as (keyof typeof landings)[]) {
    it(`lands on ${landings[snap]} for 11.5, snapped to ${snap}`, () => {
      const { player, clock, events } = aPlayer().playing().build();
      player.seekTo(11.5, snap);
      clock.advance(0);
      assert.deepEqual(events.of('seekCompleted'), [{ position: landings[snap] }]);
      assert.deepEqual(events.of('discontinuity'), [
        { from: 0, to: landings[snap], reason: 'seek' },
      ]);
    });
  }

  it('does not snap to the end of the item', () => {
    const { player, decoder } = aPlayer().playing({ duration: 10 }).build();
    player.seekTo(9.5, 'next');
    assert.equal(decoder.position, 8);
  });

  it('clamps to the item', () => {
    const { player, decoder } = aPlayer().playing({ duration: 10 }).build();
    player.seekTo(-5);
    player.seekTo(Infinity);
    assert.deepEqual(decoder.seeks, [0, 10]);
    assert.equal(player.state, 'ended');
  });

  it('stays paused if it was', () => {
    const { player, clock, events } = aPlayer().paused().build();
    player.seekTo(30);
    clock.advance(1);
    assert.deepEqual([events.states, player.progress.position], [[], 30]);
  });

  it('keeps the last seek made during loading', () => {
    const { player, decoder, clock } = aPlayer().build();
    player.load({ url: FAKE_URL });
    player.seekTo(10);
    player.seekTo(20);
    assert.equal(player.progress.position, 20);
    clock.advance(0);
    assert.deepEqual(decoder.seeks, [20]);
  });

  it('has no live edge to go to on demand', () => {
    const { player, decoder, clock } = aPlayer().build();
    player.load({ url: FAKE_URL });
    player.seekToLiveEdge();
    clock.advance(0);
    player.seekToLiveEdge();
    assert.deepEqual([player.state, decoder.seeks], ['playing', []]);
  });
});

describe('when playback fails', () => {
  const fatal = new PlayerError('DRM_FAILED', 'No.');

  it('frees the decoder and reports the error once', () => {
    const { player, decoder, events } = aPlayer().playing().build();
    decoder.fail(fatal);
    assert.deepEqual([player.state, player.error, decoder.source], ['error', fatal, undefined]);
    assert.deepEqual(events.of('error'), [fatal]);
  });

  it('tries again where it failed', () => {
    const { player, decoder, clock } = aPlayer().playing().build();
    clock.advance(33);
    decoder.fail(fatal);
    player.retry();
    clock.advance(0);
    assert.deepEqual([player.state, player.error, decoder.position], ['playing', undefined, 33]);
  });

  it('turns a policy that throws into an error with that cause', () => {
    const cause = new Error('broken policy');
    const { player, clock } = aPlayer().playing().build();
    player.setPolicies({
      loadControl: {
        shouldStart: () => true,
        bufferLimits() {
          throw cause;
        },
      },
    });
    clock.advance(1);
    assert.deepEqual([player.error?.kind, player.error?.cause], ['unexpected', cause]);
  });

  it('keeps the code and the message when the error is sent as JSON', () => {
    assert.deepEqual(JSON.parse(JSON.stringify(fatal)), {
      name: 'PlayerError',
      code: 'DRM_FAILED',
      kind: 'drm',
      message: 'No.',
    });
  });
});
