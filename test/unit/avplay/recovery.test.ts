import assert from 'node:assert/strict';
import { defaultLoadErrorHandling } from '../../../src/core';
import { anAvplayer, assertNear, DASH, forbidMisuse, LIVE, playing, SMOOTH } from './rig';

describe('recovery on AVPlay', () => {
  forbidMisuse();

  describe('when the connection is lost', () => {
    for (const link of ['down', 'silent'] as const) {
      it(`waits four minutes on a link that is ${link}, and goes on as it was`, async () => {
        const { player, set, clock, events, setLink } = await playing({
          ...SMOOTH,
          startPosition: 100,
        });
        player.selectAudio('audio-3');
        player.selectText('text-5');
        setLink(link);
        await clock.elapse(240);
        assert.deepEqual([player.state, player.reason], ['buffering', 'network']);
        assertNear(player.progress.position, 101.2);
        setLink('up');
        await clock.elapse(3.5);
        assert.equal(player.state, 'playing');
        assertNear(player.progress.position, 103, 1.5);
        assert.deepEqual([set.stream.chosen.AUDIO, set.stream.chosen.TEXT], [3, 5]);
        assert.deepEqual([events.of('recovery'), events.of('decoderReady').length], [[], 1]);
      });
    }

    it('says so at once, if the TV knows', async () => {
      const { player, platform, clock, setLink } = await playing();
      setLink('down');
      platform.setOnline(false);
      await clock.elapse(1);
      assert.equal(player.reason, 'network');
    });

    it('does not take buffering that has timed out for playback', async () => {
      const { set, clock, events } = await playing();
      events.clear();
      set.link = 'slow';
      await clock.elapse(28);
      assert.deepEqual([events.states, events.of('recovery')], [['buffering'], []]);
    });

    it('takes a seek and a pause meanwhile', async () => {
      const { player, set, clock, setLink } = await playing();
      setLink('down');
      player.seekTo(500);
      await clock.elapse(60);
      player.seekTo(700);
      player.pause();
      await clock.elapse(10);
      setLink('up');
      await clock.elapse(4);
      assert.deepEqual([player.state, set.stream.position()], ['paused', 700e3]);
    });

    it('waits after standby too', async () => {
      const { player, platform, set, clock } = await playing({ ...SMOOTH, startPosition: 100 });
      platform.suspend();
      set.link = 'down';
      platform.resume();
      await clock.elapse(60);
      assert.equal(player.reason, 'network');
      set.link = 'up';
      await clock.elapse(4);
      assert.ok(player.state === 'playing' && player.progress.position > 101);
    });

    it("gives up when the app's policy does, and can be retried", async () => {
      const loadErrorHandling = defaultLoadErrorHandling({ maxOutage: 30 });
      const { player, clock, setLink } = await playing(SMOOTH, { loadErrorHandling });
      setLink('down');
      await clock.elapse(62);
      assert.equal(player.error?.code, 'NETWORK_FAILED');
      setLink('up');
      player.retry();
      await clock.elapse(2);
      assert.equal(player.state, 'playing');
    });

    it('gives up after five minutes, if only AVPlay is cut off', async () => {
      const { player, set, clock } = await playing();
      set.link = 'down';
      await clock.elapse(320);
      assert.equal(player.state, 'buffering');
      await clock.elapse(10);
      assert.equal(player.error?.code, 'NETWORK_FAILED');
    });

    it('is as patient with each new outage', async () => {
      const { player, set, clock } = await playing();
      for (let outage = 0; outage < 2; outage++) {
        set.link = 'down';
        await clock.elapse(200);
        set.link = 'up';
        await clock.elapse(10);
      }
      assert.equal(player.state, 'playing');
    });
  });

  it('soon gives up on a server that has never answered', async () => {
    const { player, clock, setLink } = anAvplayer();
    setLink('down');
    player.load(DASH);
    await clock.elapse(10);
    assert.equal(player.error?.code, 'NETWORK_FAILED');
  });

  for (const status of [404, 503]) {
    it(`moves to another CDN after a ${status}`, async () => {
      const { player, set, clock } = await playing({
        ...DASH,
        fallbackUrls: ['https://b.test/film.mpd'],
      });
      set.statusOf = (url) => (url === DASH.url ? status : undefined);
      await clock.elapse(2);
      assert.deepEqual([player.state, set.stream.url], ['playing', 'https://b.test/film.mpd']);
    });
  }

  describe('when a token has expired', () => {
    async function denying(denied: RegExp) {
      const reasons: string[] = [];
      const rig = await playing(
        { ...DASH, startPosition: 100 },
        {
          resolve: (item, { reason }) => ({
            ...item,
            url: `${DASH.url}?t=${reasons.push(reason)}`,
          }),
        },
      );
      rig.set.statusOf = (url) => (denied.test(url) ? 403 : undefined);
      return { ...rig, reasons };
    }

    for (const part of ['manifest', 'media']) {
      it(`asks the app for another, and goes on from the same place, if it is for the ${part}`, async () => {
        const { player, loader, clock, reasons } = await denying(/t=1/);
        if (part === 'manifest') loader.script(/t=1/, { status: 403 });
        await clock.elapse(3);
        assert.deepEqual([player.state, reasons], ['playing', ['play', 'expired']]);
        assertNear(player.progress.position, 103, 1);
      });
    }

    it('gives up if the new one is denied too', async () => {
      const { player, clock, reasons } = await denying(/t=/);
      await clock.elapse(15);
      assert.deepEqual([player.error?.status, reasons], [403, ['play', 'expired']]);
    });
  });

  it('rebuilds itself after a fault in decoding', async () => {
    const { player, set, clock, events } = await playing();
    set.stream.news.failed('GENEREIC');
    await clock.elapse(2);
    assert.deepEqual(
      events
        .of('recovery')
        .map(({ action }) => action)
        .pop(),
      'rebuild-decoder',
    );
    assert.equal(player.state, 'playing');
  });

  for (const [name, status, code] of [
    ['NO_SUCH_FILE', undefined, 'HTTP_STATUS'],
    ['CONNECTION_FAILED', 403, 'HTTP_STATUS'],
    ['CONNECTION_FAILED', undefined, 'NETWORK_FAILED'],
    ['INVALID_URI', undefined, 'INVALID_ITEM'],
    ['NOT_SUPPORTED_FILE', undefined, 'UNSUPPORTED_FORMAT'],
    ['GENEREIC', undefined, 'DECODING_FAILED'],
  ] as const) {
    it(`ends in ${code} after ${name} ${status ?? 'alone'}, with no token`, async () => {
      const { player, set, avplay, clock, events } = anAvplayer();
      const open = set.open.bind(set);
      set.open = (url, drm, news) => (news.failed(name, status), open(url, drm, news));
      player.load({ url: `${DASH.url}?token=SECRET` });
      await clock.elapse(15);
      assert.deepEqual([player.error?.code, avplay.getState()], [code, 'NONE']);
      assert.ok(player.error!.message.includes(name));
      assert.doesNotMatch(JSON.stringify(events.of('error')), /SECRET/);
    });
  }

  describe('of a live stream', () => {
    it('winds back, and goes live again no nearer the edge than it began', async () => {
      const { player, set, clock } = await playing(LIVE);
      player.seekTo(0);
      await clock.elapse(2);
      assertNear(player.progress.behindLive!, 49, 1);
      player.seekToLiveEdge();
      await clock.elapse(2);
      assertNear((set.stream.extent().window![1] - set.stream.position()) / 1000, 6.5, 0.7);
    });

    for (const [action, behind] of [
      ['live-edge', 0.5],
      ['window-start', 49.5],
    ] as const) {
      it(`plays from the ${action} after a long pause, if the policy says so`, async () => {
        const { player, clock, events } = await playing(LIVE, { behindLiveWindow: () => action });
        player.pause();
        await clock.elapse(90);
        player.play();
        await clock.elapse(3);
        assert.deepEqual([player.state, events.of('behindLiveWindow').length], ['playing', 1]);
        assertNear(player.progress.behindLive!, behind, 1);
      });
    }

    for (const countsAfresh of [false, true]) {
      async function afterOutage(duration: number) {
        const rig = anAvplayer();
        rig.set.countsAfresh = countsAfresh;
        rig.player.load(LIVE);
        await rig.clock.elapse(10);
        rig.setLink('down');
        await rig.clock.elapse(duration);
        assert.deepEqual(rig.events.of('behindLiveWindow'), []);
        rig.setLink('up');
        await rig.clock.elapse(5);
        assert.equal(rig.player.state, 'playing');
        return { ...rig.player.progress, incidents: rig.events.of('behindLiveWindow').length };
      }
      const clock = countsAfresh ? 'that restarts' : 'that runs on';

      it(`keeps its place through a short outage, on a clock ${clock}`, async () => {
        const { behindLive, incidents } = await afterOutage(30);
        assertNear(behindLive!, 32, 2);
        assert.equal(incidents, 0);
      });

      it(`asks the policy once after a long outage, on a clock ${clock}`, async () => {
        const { behindLive, incidents } = await afterOutage(200);
        assertNear(behindLive!, 0.5, 1);
        assert.equal(incidents, 1);
      });
    }
  });
});
