import assert from 'node:assert/strict';
import { anAvplayer, assertNear, CLIP, DASH, forbidMisuse, HLS, playing, SMOOTH } from './rig';

describe('playback on AVPlay', () => {
  forbidMisuse();

  for (const [format, item] of Object.entries({ smooth: SMOOTH, dash: DASH, hls: HLS })) {
    it(`plays ${format} from its start position, and leaves the requests to the set`, async () => {
      const { player, events, loader } = await playing({ ...item, startPosition: 100 });
      assert.deepEqual(events.states, ['loading', 'buffering', 'playing']);
      assert.deepEqual([player.timeline!.format, player.progress.duration], [format, 3600]);
      assertNear(player.progress.position, 101.2);
      assert.ok(events.of('progress').every(({ position }) => position >= 100));
      assert.deepEqual(loader.requests, []);
    });
  }

  it('opens the manifest of a publishing point', async () => {
    const { set } = await playing({ url: 'https://cdn.test/film.ism?token=1' });
    assert.equal(set.stream.url, 'https://cdn.test/film.ism/Manifest?token=1');
  });

  for (const [tizen, property] of [
    [4, ['SET_MODE_4K', 'TRUE']],
    [5, ['ADAPTIVE_INFO', 'FIXED_MAX_RESOLUTION=3840X2160']],
  ] as const) {
    it(`asks Tizen ${tizen} for 4K in the way that it knows`, async () => {
      const { argumentsOf } = await playing(SMOOTH, { tizen });
      assert.deepEqual(argumentsOf('setStreamingProperty'), [property]);
    });
  }

  it('loads paused, with the size of the picture', async () => {
    const { player, set } = await playing({ ...SMOOTH, playWhenReady: false });
    assert.deepEqual([player.state, set.stream.isPlaying], ['paused', false]);
    assert.deepEqual(player.diagnostics().videoSize, { width: 1280, height: 720 });
  });

  it('holds commands through a slow seek, and then carries out the last of each', async () => {
    const { player, set, clock, argumentsOf } = await playing();
    set.seekTime = 2000;
    for (const position of [100, 200, 300]) player.seekTo(position);
    player.selectText('text-5');
    player.pause();
    await clock.elapse(5);
    assert.deepEqual(
      argumentsOf('seekTo').map(([position]) => position),
      [100e3, 300e3],
    );
    assert.deepEqual([player.progress.position, set.stream.isPlaying], [300, false]);
    assert.equal(set.stream.chosen.TEXT, 5);
  });

  it('stops AVPlay at the end, and plays again after a seek back', async () => {
    const { player, avplay, clock } = await playing(CLIP);
    await clock.elapse(30);
    assert.deepEqual([player.state, player.progress.position], ['ended', 30]);
    assert.equal(avplay.getState(), 'NONE');
    player.seekTo(10);
    await clock.elapse(2);
    assert.equal(player.state, 'playing');
    assertNear(player.progress.position, 11.2);
  });

  it('ends on a seek to the very end', async () => {
    const { player, clock } = await playing(CLIP);
    player.seekTo(30);
    await clock.elapse(1);
    assert.equal(player.state, 'ended');
  });

  it('plays a clip', async () => {
    const { player, set, clock } = await playing({ ...SMOOTH, clip: { start: 50, end: 55 } });
    await clock.elapse(5);
    assert.deepEqual([player.state, set.stream.isPlaying], ['ended', false]);
    assertNear(set.stream.position() / 1000, 55);
  });

  it('takes late news of one item for none of the next', async () => {
    const { player, set, clock, events, argumentsOf } = await playing();
    player.load(DASH);
    await clock.elapse(0.1);
    (argumentsOf('setListener').at(-1)![0] as { onerror(name: string): void }).onerror(
      'PLAYER_ERROR_NOT_SUPPORTED_FILE',
    );
    await clock.elapse(5);
    assert.deepEqual([player.state, set.streams.length, events.of('error')], ['playing', 2, []]);
    assertNear(player.progress.position, 4.5);
  });

  it('keeps the picture where the element is', async () => {
    const { page, set, clock, argumentsOf } = await playing();
    page.rect = [960, 0, 960, 540];
    await clock.elapse(2);
    assert.deepEqual([set.rect, argumentsOf('setDisplayRect').length], [page.rect, 2]);
  });

  it('frees the set on standby, and comes back to the same place and language', async () => {
    const { player, platform, avplay, set, clock } = await playing({ ...HLS, startPosition: 60 });
    player.selectAudio('audio-3');
    platform.suspend();
    assert.equal(avplay.getState(), 'NONE');
    await clock.elapse(3600);
    platform.resume();
    await clock.elapse(2);
    assert.deepEqual([player.state, set.stream.chosen.AUDIO], ['playing', 3]);
    assertNear(player.progress.position, 62.4);
  });

  it('leaves no timer and no surface after release', async () => {
    const { player, clock, page } = await playing();
    player.release();
    await clock.elapse(1);
    assert.deepEqual([clock.pendingTimers, page.showsPicture], [0, false]);
  });

  describe('beside Shaka', () => {
    const decoderOf = async (...args: Parameters<typeof playing>) =>
      (await playing(...args)).events.of('decoderReady').map(({ name }) => name === 'avplay');
    const widevine = { widevine: { licenseUrl: 'https://drm.test' } };

    for (const [what, item] of Object.entries({
      headers: { ...DASH, headers: { Authorization: 'x' } },
      'an inline manifest': { ...DASH, manifest: '<MPD/>' },
      ClearKey: { ...DASH, drm: { clearkey: { keys: {} } } },
      'Widevine in Smooth': { ...SMOOTH, drm: widevine },
      'a format that nothing tells': { url: 'https://cdn.test/play?id=1' },
      'a blob': { url: 'blob:https://app.test/1', format: 'dash' as const },
    })) {
      it(`leaves it an item with ${what}`, async () => {
        assert.deepEqual(await decoderOf(item), [false]);
      });
    }

    it('leaves it everything where there is no AVPlay', async () => {
      assert.deepEqual(await decoderOf(DASH, { hasAvplay: false }), [false]);
    });

    it("follows the app's rule", async () => {
      const accepts = ({ id }: { id?: string }) => id === 'uhd';
      assert.deepEqual(await decoderOf(DASH, { accepts }), [false]);
      assert.deepEqual(await decoderOf({ ...DASH, id: 'uhd' }, { accepts }), [true]);
    });

    it('alternates in a playlist, and shows its surface only in its turn', async () => {
      const { player, page, clock, avplay, decoder } = anAvplayer();
      player.playlist.set([CLIP, { ...DASH, headers: { a: 'b' }, clip: { end: 10 } }, CLIP]);
      const seen = [];
      for (const wait of [25, 10, 10]) {
        await clock.elapse(wait);
        seen.push([avplay.getState(), page.showsPicture, decoder.playing]);
      }
      const [native, other] = [
        ['PLAYING', true, false],
        ['NONE', false, true],
      ];
      assert.deepEqual(seen, [native, other, native]);
    });

    it('waits until the element has let go of the hardware', async () => {
      const { player, host, clock, avplay } = anAvplayer();
      void host.inTurn(() => new Promise<void>((done) => clock.after(2, done)));
      player.load(SMOOTH);
      await clock.elapse(1.9);
      assert.equal(avplay.getState(), 'NONE');
      await clock.elapse(1);
      assert.equal(player.state, 'playing');
    });

    it('keeps the element, and the next item, waiting until a last seek is over', async () => {
      const { player, host, set, clock, avplay } = await playing();
      set.seekTime = 2000;
      player.seekTo(100);
      player.stop();
      const stateAtItsTurn = host.inTurn(() => avplay.getState());
      player.load(DASH);
      await clock.elapse(4);
      assert.deepEqual([await stateAtItsTurn, player.state], ['NONE', 'playing']);
    });
  });
});
