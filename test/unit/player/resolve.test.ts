import assert from 'node:assert/strict';
import type { MediaItem, Resolve, ResolveContext } from '../../../src/core';
import type { PlayerSettings } from '../../../src/core/player/options';
import { aPlayer, type PlayerBuilder } from '../../../src/test-kit';

const FILM = { url: 'programme:film', id: 'film' };
const NEWS = { url: 'programme:news', id: 'news' };
const streamOf = ({ id }: MediaItem): MediaItem => ({ url: `https://cdn.test/${id}/manifest.mpd` });

/** A player whose `resolve` notes each question, and answers as `app.answer` does at the time. */
function gated(
  answer: Resolve = streamOf,
  builder: PlayerBuilder = aPlayer(),
  more: PlayerSettings = {},
) {
  const app = { answer, asked: [] as string[] };
  const resolve: Resolve = (item, context) => {
    app.asked.push(`${context.reason} ${item.id}`);
    return app.answer(item, context);
  };
  const rig = builder.withOptions({ resolve, ...more }).build();
  const after = (delay: number) => new Promise<void>((done) => rig.clock.after(delay, done));
  const slowly =
    (delay: number): Resolve =>
    (item) =>
      after(delay).then(() => streamOf(item));
  return { ...rig, app, after, slowly };
}

describe('resolve', () => {
  describe('when an item is loaded', () => {
    it("plays the answer laid over the item, and hands back the app's own object", async () => {
      const given = { ...FILM, startPosition: 100 };
      let seen: MediaItem | undefined;
      const { player, decoder, clock, events } = gated((item) => streamOf((seen = item)));
      player.load(given);
      await clock.elapse(2);
      assert.equal(player.state, 'playing');
      assert.deepEqual(decoder.source?.item, { ...given, ...streamOf(FILM) });
      assert.equal(decoder.position, 102);
      const handedBack = [
        seen,
        player.item,
        player.playlist.items[0],
        events.of('transition')[0]?.item,
      ];
      for (const item of handedBack) assert.equal(item, given);
    });

    it('stops the item before, and waits in `loading` with nothing requested', async () => {
      const { player, decoder, clock, loader, app, slowly } = gated(
        streamOf,
        aPlayer().overNetwork(),
      );
      player.load(FILM);
      await clock.elapse(5);
      app.answer = slowly(10);
      player.load(NEWS);
      const before = loader.requests.length;
      await clock.elapse(9);
      assert.deepEqual([player.state, decoder.source], ['loading', undefined]);
      assert.equal(loader.requests.length, before);
      await clock.elapse(4);
      assert.equal(player.state, 'playing');
    });

    it('keeps a pause and a seek that came while it waited', async () => {
      const { player, decoder, clock, app, slowly } = gated();
      app.answer = slowly(3);
      player.load(FILM);
      player.pause();
      player.seekTo(40);
      await clock.elapse(5);
      assert.deepEqual([player.state, decoder.position], ['paused', 40]);
    });

    it('drops a late answer for an item that is no longer wanted', async () => {
      const { player, decoder, clock, app, slowly } = gated();
      app.answer = slowly(5);
      player.load(FILM);
      await clock.elapse(1);
      app.answer = streamOf;
      player.load(NEWS);
      await clock.elapse(30);
      assert.deepEqual([decoder.loads, decoder.source?.item.id], [1, 'news']);
    });

    for (const end of ['stop', 'release'] as const) {
      it(`leaves nothing behind after ${end}`, async () => {
        const { player, decoder, clock, app, slowly } = gated();
        app.answer = slowly(5);
        player.load(FILM);
        await clock.elapse(1);
        player[end]();
        await clock.elapse(5);
        assert.deepEqual([player.state, decoder.loads, clock.pendingTimers], ['idle', 0, 0]);
      });
    }

    it('lets the hook call the player', async () => {
      const { player, decoder, clock, app } = gated();
      app.answer = (item) => (item === FILM ? player.load(NEWS) : streamOf(item));
      player.load(FILM);
      await clock.elapse(1);
      assert.deepEqual([player.state, decoder.source?.item.id], ['playing', 'news']);
    });

    it('does not ask about what is no item', async () => {
      const { player, clock, app } = gated();
      player.load(null as unknown as MediaItem);
      await clock.elapse(0);
      assert.deepEqual([player.error?.code, app.asked], ['INVALID_ITEM', []]);
    });
  });

  describe('when it gives nothing to play', () => {
    const thrown = new Error('No rights at https://api.test/play?token=s3cret with token=s3cret');
    const cases: [string, Resolve, RegExp, unknown?][] = [
      ['nothing', () => undefined, /gave nothing to play for programme:film/],
      ['an answer with no url', () => ({ drm: {} }) as MediaItem, /bad item.*`url`/],
      ['a bad field', () => ({ url: 'a', drm: 'x' }) as MediaItem, /`drm` must be an object/],
      ['a rejection', () => Promise.reject(thrown), /No rights/, thrown],
      [
        'a throw',
        () => {
          throw thrown;
        },
        /No rights/,
        thrown,
      ],
      ['silence', () => new Promise(() => undefined), /no answer in 20 s/],
    ];
    for (const [name, answer, message, cause] of cases) {
      it(`reports ${name} as RESOLVE_FAILED`, async () => {
        const { player, decoder, clock, events } = gated(answer);
        player.load(FILM);
        await clock.elapse(20);
        const [error, ...more] = events.of('error');
        assert.deepEqual([error?.code, more, decoder.loads], ['RESOLVE_FAILED', [], 0]);
        assert.match(error!.message, /^`resolve` /);
        assert.match(error!.message, message);
        assert.doesNotMatch(error!.message, /s3cret/);
        if (cause) assert.equal(error!.cause, cause);
      });
    }

    it('times out only once the viewer has answered', async () => {
      const { player, clock, app, after } = gated();
      app.answer = (_item, { waitForViewer }: ResolveContext) =>
        waitForViewer(after(300)).then(() => new Promise(() => undefined));
      player.load(FILM);
      await clock.elapse(319);
      assert.equal(player.state, 'loading');
      await clock.elapse(1);
      assert.equal(player.error?.code, 'RESOLVE_FAILED');
    });

    it('lets the playlist pass over the item', async () => {
      const refusesFilm: Resolve = (item) => (item === FILM ? undefined : streamOf(item));
      const { player, clock } = gated(refusesFilm, aPlayer(), { failedItem: () => 'skip' });
      player.playlist.set([FILM, NEWS]);
      await clock.elapse(1);
      assert.deepEqual([player.state, player.item], ['playing', NEWS]);
    });
  });

  describe('when an item starts in another way', () => {
    const short = () => aPlayer().withStream({ duration: 10 });

    it('is asked on auto-advance and on each move', async () => {
      const { player, clock, app } = gated(streamOf, short());
      player.playlist.set([FILM, NEWS]);
      await clock.elapse(12);
      player.playlist.previous();
      await clock.elapse(0);
      assert.deepEqual(app.asked.slice(0, 4), [
        'play film',
        'preload news',
        'play news',
        'play film',
      ]);
    });

    it('is asked on a repeat, which starts from the beginning', async () => {
      const { player, decoder, clock, app, events } = gated(streamOf, short());
      player.playlist.setRepeat('one');
      player.load({ ...FILM, startPosition: 6 });
      await clock.elapse(5);
      assert.deepEqual(app.asked, ['play film', 'play film']);
      assert.deepEqual([player.state, decoder.position], ['playing', 1]);
      assert.equal(events.of('transition')[1]?.reason, 'repeat');
    });

    it('is asked after standby, and nothing is loaded until it answers', async () => {
      const { player, decoder, clock, platform, app, after } = gated();
      player.load(FILM);
      await clock.elapse(30);
      platform.suspend();
      app.answer = () => after(5).then(() => ({ url: 'https://other.test/film.ism' }));
      platform.resume();
      await clock.elapse(4);
      assert.deepEqual([player.state, decoder.loads, player.progress.position], ['loading', 1, 30]);
      await clock.elapse(3);
      assert.deepEqual([player.state, decoder.position], ['playing', 32]);
      assert.equal(decoder.source?.item.url, 'https://other.test/film.ism');
    });

    it('is not asked in standby, and takes no answer from before it', async () => {
      const { player, decoder, clock, platform, app, slowly } = gated();
      app.answer = slowly(2);
      player.load(FILM);
      await clock.elapse(1);
      platform.suspend();
      await clock.elapse(60);
      player.load(NEWS);
      await clock.elapse(60);
      assert.deepEqual([player.state, player.reason, decoder.loads], ['paused', 'suspended', 0]);
      platform.resume();
      await clock.elapse(3);
      assert.deepEqual([player.state, app.asked], ['playing', ['play film', 'play news']]);
    });

    it('is asked when an item that ended before standby is sought back into', async () => {
      const { player, decoder, clock, platform, app } = gated(streamOf, short());
      player.load(FILM);
      await clock.elapse(11);
      platform.suspend();
      platform.resume();
      app.answer = () => undefined;
      player.seekTo(2);
      await clock.elapse(1);
      assert.deepEqual([player.error?.code, decoder.loads], ['RESOLVE_FAILED', 1]);
    });

    it('is asked on each retry, and the place outlasts its refusals', async () => {
      const { player, decoder, clock, platform, app } = gated();
      player.load(FILM);
      await clock.elapse(30);
      app.answer = () => undefined;
      platform.suspend();
      platform.resume();
      await clock.elapse(1);
      player.retry();
      await clock.elapse(1);
      assert.equal(player.state, 'error');
      app.answer = streamOf;
      player.retry();
      await clock.elapse(1);
      assert.deepEqual([app.asked.length, decoder.position], [4, 31]);
    });

    it("is not asked for the player's own recovery", async () => {
      const { player, decoder, clock, app } = gated();
      player.load(FILM);
      await clock.elapse(5);
      decoder.freeze('rebuild');
      await clock.elapse(20);
      assert.deepEqual([player.state, decoder.builds, app.asked], ['playing', 2, ['play film']]);
    });
  });

  describe('when an item is preloaded', () => {
    const online = () => aPlayer().overNetwork();
    const protectedBy =
      (token: string): Resolve =>
      (item) => ({
        ...streamOf(item),
        drm: { widevine: { licenseUrl: `https://license.test/${token}`, headers: { token } } },
      });

    it('uses the preload, even if that is cancelled while the answer is awaited', async () => {
      const { player, clock, loader, app, slowly } = gated(streamOf, online());
      const cancel = player.preload(FILM);
      await clock.elapse(1);
      app.answer = slowly(1);
      player.load(FILM);
      cancel();
      await clock.elapse(4);
      assert.deepEqual([player.state, app.asked], ['playing', ['preload film', 'play film']]);
      assert.equal(loader.sent({ kind: 'manifest' }).length, 1);
    });

    it('starts afresh from another answer', async () => {
      const { player, clock, loader, app } = gated(streamOf, online());
      player.preload(FILM);
      await clock.elapse(1);
      app.answer = () => streamOf(NEWS);
      player.load(FILM);
      await clock.elapse(3);
      assert.equal(loader.sent({ kind: 'manifest' })[1]?.url, streamOf(NEWS).url);
    });

    const refusals: [string, Resolve][] = [
      ['declined', () => undefined],
      ['failed', () => Promise.reject(new Error('No'))],
    ];
    for (const [name, answer] of refusals) {
      it(`requests nothing and says nothing once it is ${name}`, async () => {
        const { player, clock, loader, events, app } = gated(answer, online());
        player.preload(FILM);
        await clock.elapse(30);
        assert.deepEqual([app.asked, loader.requests, events.all], [['preload film'], [], []]);
      });
    }

    it('drops an answer that comes after the cancel', async () => {
      const { player, clock, loader, app, slowly } = gated(streamOf, online());
      app.answer = slowly(2);
      const cancel = player.preload(FILM);
      await clock.elapse(1);
      cancel();
      await clock.elapse(5);
      assert.deepEqual(loader.requests, []);
    });

    it("does not even ask with `preload: 'off'`", async () => {
      const { player, decoder, clock, app } = gated(
        streamOf,
        aPlayer().withStream({ duration: 10 }),
        { preload: 'off' },
      );
      player.playlist.set([FILM, NEWS]);
      player.preload(NEWS);
      await clock.elapse(5);
      assert.deepEqual([app.asked, decoder.preloading], [['play film'], undefined]);
    });

    it("takes no licence until the play with 'without-license', and then by that answer", async () => {
      const builder = online().withStream({ keySystem: 'widevine' });
      const { player, clock, loader, app } = gated(protectedBy('early'), builder, {
        preload: 'without-license',
      });
      player.preload(FILM);
      await clock.elapse(60);
      assert.deepEqual(
        loader.requests.map(({ kind }) => kind),
        ['manifest'],
      );
      app.answer = protectedBy('real');
      player.load(FILM);
      await clock.elapse(3);
      assert.deepEqual([player.state, loader.sent({ kind: 'manifest' }).length], ['playing', 1]);
      assert.deepEqual(
        loader.sent({ kind: 'license' }).map(({ url, headers }) => [url, headers.token]),
        [['https://license.test/real', 'real']],
      );
    });
  });
});
