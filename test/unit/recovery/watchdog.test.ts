import assert from 'node:assert/strict';
import { PlayerError } from '../../../src/core';
import { aPlayer, FakePlatform, type PlayerRig } from '../../../src/test-kit';

const remedies = ({ events }: PlayerRig) => events.of('recovery').map(({ action }) => action);

// https://github.com/shaka-project/shaka-player/issues/3344
describe('when the clock stands still with media buffered', () => {
  const ladders = [
    ['seek', ['nudge']],
    ['another rung', ['nudge', 'exclude-rung']],
    ['rebuild', ['nudge', 'exclude-rung', 'rebuild-decoder']],
  ] as const;
  for (const [cure, steps] of ladders) {
    it(`goes no further than ${steps.at(-1)} if that sets it going`, () => {
      const rig = aPlayer().playing().build();
      rig.clock.advance(30);
      rig.decoder.freeze(cure);
      rig.clock.advance(20);
      assert.deepEqual([remedies(rig), rig.player.state], [steps, 'playing']);
      const { position } = rig.decoder;
      assert.ok(position > 40 && position < 50, `kept its place, at ${position}`);
      assert.ok(!rig.events.states.includes('loading'));
    });
  }

  it('ends in an error if nothing does', () => {
    const { player, decoder, clock } = aPlayer().playing().build();
    decoder.freeze('nothing');
    clock.advance(20);
    assert.equal(player.error?.code, 'PLAYBACK_STUCK');
  });

  it('starts from the gentlest remedy again once playback has been healthy', () => {
    const rig = aPlayer().playing().build();
    for (let round = 0; round < 3; round++) {
      rig.decoder.freeze('seek');
      rig.clock.advance(10);
    }
    assert.deepEqual(remedies(rig), ['nudge', 'nudge', 'nudge']);
  });

  it('takes it for the end, if that is a few frames away', () => {
    const { player, decoder, clock } = aPlayer().playing({ duration: 10 }).build();
    clock.advance(9.9);
    decoder.freeze('nothing');
    clock.advance(3);
    assert.equal(player.state, 'ended');
  });

  it('does nothing while paused, or while a slow licence is on its way', async () => {
    const rig = aPlayer().overNetwork().playing({ keySystem: 'widevine' }).build();
    rig.loader.script({ kind: 'license' }, { delay: 12 });
    await rig.clock.elapse(13);
    assert.equal(rig.player.state, 'playing');
    rig.player.pause();
    await rig.clock.elapse(20);
    assert.deepEqual(remedies(rig), []);
  });
});

describe('when the clock sets off a moment after a long wait', () => {
  function setOff({ decoder, clock }: PlayerRig) {
    clock.advance(1);
    decoder.freeze(undefined as never);
    clock.advance(10);
  }

  function seekingWhile({ decoder }: PlayerRig, isSeeking: () => boolean) {
    const status = decoder.status.bind(decoder);
    decoder.status = () => ({ ...status(), seeking: isSeeking() });
  }

  it('does not hold a wait for media against it', () => {
    const rig = aPlayer().playing().build();
    rig.decoder.starve();
    rig.clock.advance(5);
    rig.decoder.freeze('seek');
    rig.decoder.feed();
    setOff(rig);
    assert.deepEqual([remedies(rig), rig.player.state], [[], 'playing']);
  });

  it('does not hold a slow seek against it', () => {
    const rig = aPlayer().playing().build();
    const until = rig.clock.now() + 4;
    seekingWhile(rig, () => rig.clock.now() < until);
    rig.decoder.freeze('seek');
    rig.clock.advance(4);
    setOff(rig);
    assert.deepEqual([remedies(rig), rig.player.state], [[], 'playing']);
  });

  it('still nudges a decoder that goes in and out of a seek for ever', () => {
    const rig = aPlayer().playing().build();
    seekingWhile(rig, () => rig.clock.now() % 2 < 1);
    rig.decoder.freeze('seek');
    rig.clock.advance(8);
    assert.deepEqual(remedies(rig), ['nudge']);
  });
});

describe('when the clock stands still on a TV', () => {
  const onTv = () => {
    const platform = new FakePlatform({ device: { platform: 'tizen' } });
    const rig = aPlayer().withOptions({ platform }).playing().build();
    rig.clock.advance(11.5);
    return rig;
  };

  it('gives the set time to get going by itself, and then nudges it', () => {
    const rig = onTv();
    rig.decoder.freeze('seek');
    rig.clock.advance(5);
    assert.deepEqual(remedies(rig), []);
    rig.clock.advance(2);
    assert.deepEqual([remedies(rig), rig.player.state], [['nudge'], 'playing']);
  });

  it('does not take the replay from a key frame for a cure', () => {
    const rig = onTv();
    const { decoder, clock } = rig;
    const seekTo = decoder.seekTo.bind(decoder);
    decoder.seekTo = (position) => seekTo(position - (position % 6));
    for (let step = 0; step < 300 && remedies(rig).length < 2; step++) {
      if (decoder.position > 11.45) decoder.freeze('seek');
      clock.advance(0.1);
    }
    assert.deepEqual(remedies(rig), ['nudge', 'exclude-rung']);
  });

  it('goes back to normal speed, if it is another that the set cannot play', () => {
    const rig = onTv();
    const { decoder, player, clock } = rig;
    player.setSpeed(2);
    for (let step = 0; step < 300; step++) {
      if (decoder.speed !== 1) decoder.freeze('seek');
      clock.advance(0.1);
    }
    assert.deepEqual(remedies(rig), ['nudge', 'normal-speed']);
    assert.deepEqual([player.state, player.speed], ['playing', 1]);
  });
});

describe('when the decoder has stopped asking for media', () => {
  it('is rebuilt in the end', () => {
    const rig = aPlayer().playing().build();
    rig.decoder.starve(5);
    rig.clock.advance(60);
    assert.deepEqual([remedies(rig).at(-1), rig.player.state], ['rebuild-decoder', 'playing']);
  });
});

describe('when media will not decode', () => {
  async function playingWith(isUndecodable, stream = {}) {
    const trackSelection = { select: ({ rungs }) => rungs.at(-1) };
    const builder = aPlayer().withOptions({ trackSelection }).overNetwork();
    const rig = builder.playing({ duration: 30, ...stream }).build();
    rig.decoder.isUndecodable = isUndecodable;
    await rig.clock.elapse(35);
    return rig;
  }

  it('plays on from the same place without that rung', async () => {
    const rig = await playingWith(({ rungId, start }) => rungId === 'high' && start === 10);
    assert.deepEqual([remedies(rig), rig.player.state], [['exclude-rung'], 'ended']);
    assert.deepEqual(rig.decoder.fragments[0], { start: 10, end: 12, rungId: 'middle' });
  });

  it('jumps over a fragment that is bad in every rung', async () => {
    const rig = await playingWith(({ start }) => start === 10);
    assert.deepEqual(remedies(rig), ['exclude-rung', 'rebuild-decoder', 'skip-fragment']);
    assert.deepEqual(rig.events.of('discontinuity'), [{ from: 10, to: 12.1, reason: 'skip' }]);
    assert.deepEqual([rig.events.of('warning').length, rig.player.state], [1, 'ended']);
  });

  it('lets a live stream move past such a fragment', async () => {
    const rig = await playingWith(({ start }) => start === 10010, { window: 30 });
    assert.deepEqual([rig.player.state, rig.events.of('behindLiveWindow')], ['playing', []]);
  });

  it('ends in that error if nothing decodes', async () => {
    const rig = await playingWith(() => true);
    assert.equal(rig.player.error?.code, 'DECODING_FAILED');
  });

  it('keeps the viewer’s tracks and pause through the reload', () => {
    const audio = ['en', 'fr'].map((id) => ({ id, language: id, role: 'main', codec: 'aac' }));
    const { player, decoder, clock } = aPlayer().playing({ audio }).paused().build();
    player.selectAudio('fr');
    decoder.fail(new PlayerError('DECODING_FAILED', 'Bad.'));
    clock.advance(1);
    assert.deepEqual([player.state, decoder.audioId, decoder.loads], ['paused', 'fr', 2]);
  });
});
