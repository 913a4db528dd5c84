import assert from 'node:assert/strict';
import { anApp } from '../ui/app-rig';
import { NativeDecoder, TrickPlayDecoder } from './native-decoder';
import {
  aNativePlayer,
  assertNear,
  FILM,
  MISSING,
  nativeBuilder,
  playingNatively,
  TRAILER,
} from './native-rig';

describe('on a decoder with only the base', () => {
  describe('the states', () => {
    it('go from loading to the end, with no request of ours', () => {
      const { player, clock, events } = aNativePlayer({ stream: { duration: 10 } });
      player.load(FILM);
      clock.advance(5.5);
      assertNear(player.progress.position, 5);
      clock.advance(6);
      assert.deepEqual(events.states, ['loading', 'playing', 'ended']);
      assert.deepEqual(events.of('loadStarted'), []);
      assert.equal(events.of('decoderReady')[0].name, 'native');
    });

    it('wait paused after a paused load, and follow play and pause', () => {
      const { player, engine, clock } = playingNatively({}, { playWhenReady: false });
      assert.deepEqual([player.state, engine.position], ['paused', 0]);
      player.play();
      clock.advance(5);
      assert.equal(player.state, 'playing');
      player.pause();
      clock.advance(5);
      assert.deepEqual([player.state, engine.position], ['paused', 5]);
    });

    it('buffer for as long as a seek takes, which has no fragment to snap to', () => {
      const { player, clock, events } = playingNatively();
      player.seekTo(101, 'previous');
      clock.advance(0.25);
      assert.deepEqual([player.state, player.reason], ['buffering', 'seek']);
      assert.deepEqual(events.of('seekCompleted'), []);
      clock.advance(0.25);
      assert.equal(player.state, 'playing');
      assert.deepEqual(events.of('seekCompleted'), [{ position: 101 }]);
    });

    it('hold a seek back until it is prepared', () => {
      const { player, clock } = aNativePlayer();
      player.load(FILM);
      player.seekTo(100);
      clock.advance(2);
      assertNear(player.progress.position, 101);
    });

    it('buffer when it runs dry, and play on as soon as it is ready', () => {
      const { player, native, clock } = playingNatively();
      native.setLink('slow', 2);
      clock.advance(3);
      assert.deepEqual([player.state, player.reason], ['buffering', 'starved']);
      native.setLink('up');
      clock.advance(0);
      assert.equal(player.state, 'playing');
    });

    it('end in its error for an item that it cannot have', () => {
      const { player } = playingNatively({}, MISSING);
      assert.deepEqual([player.state, player.error?.code], ['error', 'HTTP_STATUS']);
    });

    it('keep to a clip, and call back at a position within it', () => {
      const { player, engine, clock } = playingNatively({}, { clip: { start: 100, end: 110 } });
      const calls: number[] = [];
      player.schedule(4, () => calls.push(engine.position));
      clock.advance(20);
      assert.equal(player.state, 'ended');
      assert.deepEqual([...calls, engine.position].map(Math.round), [104, 110]);
    });
  });

  describe('a playlist', () => {
    const stream = { duration: 5 };

    it('plays each item, and passes over one that fails', () => {
      const { player, clock, events } = aNativePlayer({ stream, failedItem: () => 'skip' });
      player.playlist.set([FILM, MISSING, FILM]);
      clock.advance(15);
      const reasons = events.of('transition').map(({ reason }) => reason);
      assert.deepEqual(reasons, ['playlist-changed', 'auto', 'skipped-error']);
      assert.deepEqual([player.state, player.progress.position], ['ended', 5]);
    });

    it('repeats an item without loading it again', () => {
      const { player, engine, clock, events } = playingNatively({ stream });
      player.playlist.setRepeat('one');
      clock.advance(12);
      const reasons = events.of('transition').map(({ reason }) => reason);
      assert.deepEqual([reasons, engine.loads, player.state], [['repeat', 'repeat'], 1, 'playing']);
    });

    it('alternates with a full decoder, and never holds both', () => {
      const { player, engine, full, clock, events } = aNativePlayer({ stream });
      const held: string[] = [];
      player.on('progress', () => {
        const names = Object.entries({ native: engine, full })
          .filter(([, decoder]) => decoder.builds > 0 && !decoder.released)
          .map(([name]) => name)
          .join('+');
        if (names !== held.at(-1)) held.push(names);
      });
      player.playlist.set([FILM, TRAILER, FILM, TRAILER]);
      clock.advance(25);
      assert.deepEqual(held, ['native', 'full', 'native', 'full']);
      assert.deepEqual([player.state, events.of('warning')], ['ended', []]);
    });

    it('plays an item that was preloaded to no effect', () => {
      const { player, engine, clock } = aNativePlayer();
      player.preload(FILM);
      clock.advance(5);
      assert.equal(engine.loads, 0);
      player.load(FILM);
      clock.advance(1);
      assert.equal(player.state, 'playing');
    });
  });

  describe('the place', () => {
    it('is kept through standby', () => {
      const { player, engine, platform, clock } = playingNatively({}, { startPosition: 100 });
      platform.suspend();
      assert.equal(engine.source, undefined);
      clock.advance(60);
      platform.resume();
      clock.advance(0.5);
      assert.deepEqual([player.state, engine.position], ['playing', 100.5]);
    });

    it("is the app's resume point", async () => {
      const { builder, native } = nativeBuilder();
      const { press, clock, view, player } = await anApp({ builder });
      press('ok');
      clock.advance(150.5);
      press('stop');
      const [{ title, tiles }] = view().home!.rows;
      assert.deepEqual([title, tiles[0].progress], ['Continue watching', 0.25]);
      press('ok', 'ok');
      clock.advance(0.5);
      assert.equal(player.state, 'playing');
      assertNear(native.engine.position, 150, 5);
    });
  });

  describe('tracks that are listed only once it plays', () => {
    const audio = ['en', 'fr'].map(
      (id) => ({ id, language: id, role: 'main', codec: 'aac' }) as const,
    );
    const text = [{ id: 'de', language: 'de', role: 'subtitle' }] as const;
    const stream = { audio, text };

    it("are then announced, and chosen by the viewer's preferences", () => {
      const { player, engine, clock, events } = aNativePlayer({ stream });
      player.setPreferences({ audioLanguages: ['fr'], textLanguages: ['de'], subtitles: true });
      player.load({ ...FILM, playWhenReady: false });
      clock.advance(1);
      assert.deepEqual([player.state, player.tracks.audio], ['paused', []]);
      player.play();
      clock.advance(0);
      assert.deepEqual([engine.audioId, engine.textId], ['fr', 'de']);
      const { selected } = events.of('tracks').at(-1)!;
      assert.deepEqual([selected.audio?.id, selected.text?.id], ['fr', 'de']);
    });

    for (const early of [false, true]) {
      it(`are chosen again after a reload${early ? ', also when they come early' : ''}`, () => {
        const { player, native, engine, platform, clock } = playingNatively({ stream });
        player.selectAudio('fr');
        player.selectText('de');
        native.listsTracksEarly = early;
        platform.suspend();
        platform.resume();
        clock.advance(1);
        assert.deepEqual([engine.loads, engine.audioId, engine.textId], [2, 'fr', 'de']);
      });
    }

    it('report the rungs that it chooses, and offer no fixed one', () => {
      const { player, native, clock, events } = aNativePlayer();
      player.load(FILM);
      clock.advance(1);
      player.selectRung('low');
      native.bandwidth = 5e6;
      clock.advance(1);
      const changes = events.of('bitrate').map(({ rung, reason }) => `${rung.id} ${reason}`);
      assert.deepEqual(changes, ['middle initial', 'high adaptive']);
      assert.deepEqual([player.tracks.selected.rung?.id, player.tracks.adaptive], ['high', true]);
    });
  });

  describe('speed and volume', () => {
    it('stay as they are, and apply to the next decoder that has them', () => {
      const { player, engine, full, clock } = playingNatively();
      player.setSpeed(2);
      player.setVolume(0.5);
      player.setMuted(true);
      clock.advance(10);
      assert.deepEqual([player.speed, engine.position], [1, 10.5]);
      assert.deepEqual([player.state, player.volume, player.muted], ['playing', 0.5, true]);
      player.load(TRAILER);
      clock.advance(1);
      assert.deepEqual([player.speed, full.speed, full.volume, full.muted], [2, 2, 0.5, true]);
    });

    it('take the nearest speed that a decoder lists', () => {
      const { player, engine } = playingNatively({ Decoder: TrickPlayDecoder });
      const speeds = [0.5, 1.25, 3.5, 100].map((speed) => {
        player.setSpeed(speed);
        return `${player.speed} ${engine.speed}`;
      });
      assert.deepEqual(speeds, ['1 1', '1 1', '4 4', '16 16']);
    });

    it('reach a decoder that has volume alone, before it loads and after', () => {
      const heard: [number, boolean][] = [];
      class WithVolume extends NativeDecoder {
        setVolume = (volume: number, muted: boolean) => void heard.push([volume, muted]);
      }
      const { player, events } = aNativePlayer({ Decoder: WithVolume });
      player.setVolume(0.25);
      player.load(FILM);
      player.setMuted(true);
      assert.deepEqual(heard, [
        [0.25, false],
        [0.25, true],
      ]);
      assert.deepEqual(events.of('volume').at(-1), { volume: 0.25, muted: true });
    });
  });
});
