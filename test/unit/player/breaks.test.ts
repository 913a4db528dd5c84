import assert from 'node:assert/strict';
import { PlayerError, watchSessions, type SessionSummary } from '../../../src/core';
import { aPlayer, type FakeDecoder } from '../../../src/test-kit';

const urlOf = (id: string) => `https://cdn.test/${id}/manifest.mpd`;
const advert = (id: string) => ({ id, url: urlOf(id) });
const breakOf = (at: number, ...ids: string[]) => ({ at, items: ids.map(advert) });
const film = (...breaks) => ({ id: 'film', url: urlOf('film'), breaks });
const refused = () => new PlayerError('DRM_FAILED', 'No licence.');

function seekElement(decoder: FakeDecoder, position: number) {
  decoder.seekTo(position);
  decoder.listener!.controlled!({ position });
}

/** Adverts last 10 s, and the film 600 s. */
function withAdverts(builder = aPlayer()) {
  for (const id of ['a', 'b', 'c']) builder.withStream({ duration: 10 }, urlOf(id));
  const rig = builder.withStream({ window: 60 }, urlOf('news')).build();
  const on = () => `${rig.decoder.source?.item.id} at ${Math.round(rig.decoder.position)}`;
  return { ...rig, on, wait: (time: number) => rig.clock.elapse(time) };
}

describe('breaks', () => {
  it('plays a pre-roll’s items in turn, with the programme as the item throughout', async () => {
    const { player, events, on, wait } = withAdverts();
    const item = film(breakOf(0, 'a', 'b'));
    player.load(item);
    await wait(3);
    assert.deepEqual([on(), player.item, player.progress.duration], ['a at 3', item, 10]);
    await wait(10);
    assert.deepEqual(player.break, { at: 0, item: advert('b'), index: 1, count: 2 });
    await wait(10);
    assert.deepEqual([on(), player.break], ['film at 3', undefined]);
    assert.deepEqual(
      events.of('break').map((now) => now?.item.id),
      ['a', 'b', undefined],
    );
    assert.equal(events.of('transition').length, 1);
    assert.ok(!events.states.includes('ended') && !events.states.includes('idle'));
  });

  it('stops for a mid-roll at its very moment, once, and goes on from there', async () => {
    const { player, decoder, on, wait } = withAdverts();
    player.load(film(breakOf(20.1, 'a')));
    await wait(25);
    assert.equal(on(), 'a at 5');
    await wait(10);
    assert.ok(Math.abs(decoder.source!.startPosition! - 20.1) < 0.06);
    player.seekTo(15);
    await wait(10);
    assert.equal(on(), 'film at 25');
  });

  it('plays the last break that a seek passes over, and then goes where the seek was to', async () => {
    const { player, on, wait } = withAdverts();
    player.load(film(breakOf(100, 'a'), breakOf(200, 'b'), breakOf(400, 'c')));
    await wait(1);
    player.seekTo(300);
    await wait(2);
    assert.equal(on(), 'b at 2');
    await wait(10);
    assert.equal(on(), 'film at 302');
    player.seekTo(150);
    await wait(2);
    assert.equal(on(), 'a at 2');
  });

  it('takes a seek during a break as the place for the programme to go on from', async () => {
    const { player, on, wait } = withAdverts();
    player.load(film(breakOf(0, 'a')));
    await wait(2);
    player.seekTo(90);
    await wait(2);
    assert.equal(on(), 'a at 4');
    await wait(7);
    assert.equal(on(), 'film at 91');
  });

  it('resumes with the pre-roll, but with no mid-roll that lies behind', async () => {
    const { player, on, wait } = withAdverts();
    player.load({ ...film(breakOf(0, 'a'), breakOf(100, 'b')), startPosition: 150 });
    await wait(2);
    assert.equal(on(), 'a at 2');
    await wait(10);
    assert.equal(on(), 'film at 152');
  });

  it('owes a viewer who left during a mid-roll that break alone', async () => {
    const { player, on, wait } = withAdverts();
    player.load({ ...film(breakOf(0, 'a'), breakOf(100, 'b')), startPosition: 100.2 });
    await wait(2);
    assert.equal(on(), 'b at 2');
    await wait(10);
    assert.equal(on(), 'film at 102');
  });

  it('plays a break that the very end lies behind, however it was reached', async () => {
    for (const byElement of [false, true]) {
      const { player, decoder, on, wait } = withAdverts();
      player.load(film(breakOf(100, 'a')));
      await wait(1);
      if (byElement) seekElement(decoder, 600);
      else player.seekTo(Infinity);
      await wait(2);
      assert.equal(on(), 'a at 2');
      await wait(10);
      assert.deepEqual([player.state, on()], ['ended', 'film at 600']);
    }
  });

  for (const at of [599.999, 600, 601, Infinity]) {
    it(`plays a break at ${at} of 600 s before the item is over`, async () => {
      const { player, events, on, wait } = withAdverts();
      const item = { ...film(breakOf(at, 'a')), startPosition: 595 };
      player.playlist.set([item, { ...item, id: 'sequel' }]);
      await wait(7);
      assert.equal(on(), 'a at 2');
      await wait(10);
      assert.equal(on(), 'sequel at 597');
      await wait(20);
      assert.deepEqual([player.state, on()], ['ended', 'sequel at 600']);
      assert.equal(events.of('break').length, 4);
    });
  }

  it('takes a post-roll for the last break that a seek to the end passes over', async () => {
    const { player, on, wait } = withAdverts();
    player.playlist.set([film(breakOf(100, 'a'), breakOf(Infinity, 'b')), advert('c')]);
    await wait(1);
    player.seekTo(600);
    await wait(2);
    assert.equal(on(), 'b at 2');
  });

  it('plays a break that a seek passed over before the programme had loaded', async () => {
    const { player, on, wait } = withAdverts();
    player.load(film(breakOf(100, 'a')));
    player.seekTo(150);
    await wait(2);
    assert.equal(on(), 'a at 2');
    await wait(10);
    assert.equal(on(), 'film at 152');
  });

  it('counts from the start of a clip, and plays once in an item that repeats', async () => {
    const { player, events, on, wait } = withAdverts();
    player.playlist.setRepeat('one');
    player.load({ ...film(breakOf(5, 'a'), breakOf(20, 'b')), clip: { start: 100, end: 120 } });
    await wait(7);
    assert.equal(on(), 'a at 2');
    await wait(43);
    assert.equal(on(), 'film at 110');
    assert.equal(events.of('break').length, 4);
  });

  it('starts from the beginning when loaded again during a break', async () => {
    const { player, on, wait } = withAdverts();
    const item = film(breakOf(20, 'a'));
    player.load(item);
    await wait(28);
    player.load(item);
    await wait(2);
    assert.equal(on(), 'film at 2');
  });

  it('undoes a seek that is made on the element', async () => {
    const { player, decoder, on, wait } = withAdverts();
    player.load(film(breakOf(0, 'a')));
    await wait(2);
    seekElement(decoder, 10);
    await wait(2);
    assert.equal(on(), 'a at 4');
  });

  it('plays at normal speed, whatever the programme’s', async () => {
    const { player, on, wait } = withAdverts();
    player.setSpeed(2);
    player.load(film(breakOf(0, 'a')));
    await wait(4);
    assert.equal(on(), 'a at 4');
    await wait(8);
    assert.equal(on(), 'film at 4');
  });

  it('keeps the programme’s place when asked for a live edge', async () => {
    const { player, on, wait } = withAdverts();
    player.load(film(breakOf(100, 'a')));
    await wait(1);
    player.seekTo(200);
    player.seekToLiveEdge();
    await wait(12);
    assert.equal(on(), 'film at 202');
  });

  it('leaves subtitles off that were turned off meanwhile', async () => {
    const text = [{ id: 'en', language: 'en', role: 'subtitles' }];
    const { player, decoder, on, wait } = withAdverts(aPlayer().withStream({ text } as never));
    player.load(film(breakOf(3, 'a')));
    await wait(1);
    player.selectText('en');
    await wait(4);
    player.setPreferences({ subtitles: false });
    await wait(10);
    assert.deepEqual([on(), decoder.textId], ['film at 5', undefined]);
  });

  it('sends an advert’s server none of the programme’s headers', async () => {
    const { player, loader, wait } = withAdverts(aPlayer().overNetwork());
    player.load({ ...film(breakOf(10, 'a')), headers: { Authorization: 'secret' } });
    await wait(25);
    const sent = (to: RegExp) => [
      ...new Set(loader.sent(to).map((one) => one.headers.Authorization)),
    ];
    assert.deepEqual([sent(/film/), sent(/\/a\//)], [['secret'], [undefined]]);
  });

  it('joins a channel at its live edge after a pre-roll', async () => {
    const { player, on, wait } = withAdverts();
    player.load({ ...advert('news'), breaks: [breakOf(0, 'a'), breakOf(5, 'b')] });
    await wait(2);
    assert.equal(on(), 'a at 2');
    await wait(30);
    assert.equal(player.break, undefined);
    assert.ok(player.progress.behindLive! < 1, `${player.progress.behindLive}`);
  });

  it('keeps the viewer’s tracks, and the app’s callbacks, for the programme', async () => {
    const audio = ['en', 'fr'].map((id) => ({ id, language: id, role: 'main', codec: 'mp4a' }));
    const { player, decoder, wait } = withAdverts(aPlayer().withStream({ audio } as never));
    const called: unknown[] = [];
    player.load(film(breakOf(3, 'a')));
    player.schedule(5, () => called.push(decoder.source?.item.id));
    await wait(1);
    player.selectAudio('fr');
    await wait(20);
    assert.deepEqual([decoder.audioId, called], ['fr', ['film']]);
  });

  it('can be paused, and comes back from standby to the same advert', async () => {
    const { player, platform, on, wait } = withAdverts();
    player.load(film(breakOf(0, 'a')));
    await wait(4);
    player.pause();
    await wait(60);
    platform.suspend();
    await wait(60);
    platform.resume();
    player.play();
    await wait(2);
    assert.equal(on(), 'a at 6');
  });

  it('has the programme’s start in hand before the break ends', async () => {
    const { player, loader, decoder, wait } = withAdverts(aPlayer().overNetwork());
    player.load(film(breakOf(0, 'a')));
    await wait(8);
    assert.ok(player.break);
    assert.equal(decoder.preloading?.item.id, 'film');
    await wait(8);
    assert.equal(player.break, undefined);
    assert.equal(loader.sent(/film/).filter(({ kind }) => kind === 'manifest').length, 1);
  });

  describe('that go wrong', () => {
    it('passes over an item that fails or is no item, with a warning', async () => {
      const { player, decoder, events, on, wait } = withAdverts();
      player.load(film({ at: 0, items: [{}, advert('a'), null, advert('b')] }));
      await wait(2);
      decoder.fail(refused());
      await wait(2);
      assert.equal(on(), 'b at 2');
      assert.deepEqual(
        events.of('warning').map(({ code }) => code),
        ['INVALID_ITEM', 'DRM_FAILED', 'INVALID_ITEM'],
      );
      assert.deepEqual(events.of('error'), []);
    });

    for (const reply of [{ failure: 'hang' }, { failure: 'refused' }, { status: 404 }] as const) {
      it(`waits no more than 8 s for a server that gives ${JSON.stringify(reply)}`, async () => {
        const { player, loader, decoder, wait } = withAdverts(aPlayer().overNetwork());
        loader.script(/\/a\//, reply);
        player.load(film(breakOf(0, 'a')));
        await wait(10);
        assert.deepEqual([player.state, decoder.source?.item.id], ['playing', 'film']);
      });
    }

    it('passes over a live item, which would never end', async () => {
      const { player, events, on, wait } = withAdverts();
      player.load(film(breakOf(0, 'news', 'a')));
      await wait(3);
      assert.equal(on(), 'a at 3');
      assert.match(events.of('warning')[0].message, /has no end/);
    });

    it('loads the programme afresh if its preload failed', async () => {
      const { player, loader, decoder, wait } = withAdverts(aPlayer().overNetwork());
      const mend = loader.script(/film/, { status: 404 });
      player.load(film(breakOf(0, 'a')));
      await wait(9.9);
      mend();
      await wait(10);
      assert.deepEqual([player.state, decoder.source?.item.id], ['playing', 'film']);
    });

    it('plays the programme whatever `breaks` holds', async () => {
      for (const breaks of [7, 'soon', [null], [{ at: '5', items: [] }], [{ at: 0 }]]) {
        const { player, events, on, wait } = withAdverts();
        player.load({ ...film(), breaks } as never);
        await wait(2);
        assert.equal(on(), 'film at 2');
        assert.match(events.of('warning')[0].message, /`breaks` must list/);
      }
    });

    it('retries a programme that failed after a break where it was, with no break again', async () => {
      const { player, decoder, on, wait } = withAdverts();
      player.load(film(breakOf(0, 'a')));
      await wait(15);
      decoder.fail(refused());
      await wait(1);
      player.retry();
      await wait(1);
      assert.equal(on(), 'film at 6');
    });
  });

  describe('behind `resolve`', () => {
    it('may come with the answer, and ask it nothing', async () => {
      const asked: string[] = [];
      const resolve = (item, { reason }) => (asked.push(reason), film(breakOf(0, 'a', 'b')));
      const { player, on, wait } = withAdverts(aPlayer().withOptions({ resolve }));
      player.load({ id: 'film', url: 'programme:film' });
      await wait(22);
      assert.deepEqual([on(), asked], ['film at 2', ['play']]);
    });

    it('still play when a later answer leaves them out', async () => {
      const answers = [film(breakOf(20, 'a')), advert('film')];
      const resolve = () => answers.shift();
      const { player, platform, on, wait } = withAdverts(aPlayer().withOptions({ resolve }));
      player.load(advert('film'));
      await wait(2);
      platform.suspend();
      platform.resume();
      await wait(20);
      assert.equal(on(), 'a at 2');
    });

    for (const isRenewed of [true, false]) {
      it(`play on while an expired token is ${isRenewed ? 'renewed' : 'refused'}`, async () => {
        const resolve = (item, { reason }) => {
          if (reason === 'play') return { url: `${item.url}?token=old` };
          return isRenewed ? { url: `${item.url}?token=new` } : undefined;
        };
        const rig = withAdverts(aPlayer().overNetwork().withOptions({ resolve }));
        const { player, loader, decoder, wait } = rig;
        loader.script(/token=old/, { status: 403 });
        player.load(film(breakOf(0, 'a')));
        await wait(9);
        assert.deepEqual([player.break?.index, decoder.loads], [0, 1]);
        await wait(6);
        assert.deepEqual(
          [player.state, player.error?.code, player.break],
          isRenewed ? ['playing', undefined, undefined] : ['error', 'RESOLVE_FAILED', undefined],
        );
      });
    }

    it('never lead past a refusal by a seek after the end and a standby', async () => {
      let allowed = true;
      const resolve = (item) => (allowed ? item : undefined);
      const { player, platform, decoder, wait } = withAdverts(aPlayer().withOptions({ resolve }));
      player.load(film(breakOf(100, 'a'), breakOf(200, 'b')));
      await wait(1);
      player.seekTo(599);
      await wait(15);
      platform.suspend();
      allowed = false;
      platform.resume();
      player.seekTo(150);
      await wait(30);
      assert.deepEqual([player.error?.code, decoder.source], ['RESOLVE_FAILED', undefined]);
    });

    it('never lead out of an error by a seek', async () => {
      const resolve = (item) => item;
      const { player, decoder, wait } = withAdverts(aPlayer().withOptions({ resolve }));
      player.load(film(breakOf(100, 'a')));
      await wait(1);
      decoder.fail(refused());
      player.seekTo(150);
      await wait(30);
      assert.deepEqual([player.state, decoder.source], ['error', undefined]);
    });

    it('never lead past a refusal on the return from standby', async () => {
      let allowed = true;
      const resolve = (item) => (allowed ? item : undefined);
      const { player, platform, decoder, wait } = withAdverts(aPlayer().withOptions({ resolve }));
      player.load(film(breakOf(0, 'a')));
      await wait(2);
      platform.suspend();
      allowed = false;
      platform.resume();
      await wait(30);
      assert.deepEqual([player.error?.code, decoder.source], ['RESOLVE_FAILED', undefined]);
    });
  });

  it('leaves the programme one session, with none of their time or stalls', async () => {
    const rig = withAdverts();
    const summaries: SessionSummary[] = [];
    watchSessions(rig.player, (summary) => summaries.push(summary), rig);
    rig.player.load(film(breakOf(0, 'a'), breakOf(20, 'b')));
    await rig.wait(2);
    rig.decoder.starve();
    await rig.wait(3);
    rig.decoder.feed();
    await rig.wait(48);
    const { position } = rig.player.progress;
    rig.player.stop();
    const [{ id, playTime, stalls, startupTime }, ...others] = summaries;
    assert.deepEqual([id, stalls, others], ['film', 0, []]);
    assert.ok(Math.abs(playTime - position) < 0.5, `${playTime} against ${position}`);
    assert.ok(startupTime! < 0.5, `${startupTime}`);
  });
});
