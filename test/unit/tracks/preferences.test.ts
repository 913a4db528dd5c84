import assert from 'node:assert/strict';
import { FakePersistence } from '../../../src/testing/fake-persistence';
import { aPlayer, FAKE_URL } from '../../../src/testing/player-builder';

const KEY = 'smp-tv.tracks';
const codec = 'mp4a.40.2';
const stream = {
  audio: [
    { id: 'en', language: 'eng', role: 'main', codec },
    { id: 'ad', language: 'eng', role: 'description', codec },
    { id: 'fr', language: 'fre', role: 'main', codec },
  ],
  text: [
    { id: 'en', language: 'en', role: 'subtitle' },
    { id: 'sdh', language: 'en', role: 'caption' },
    { id: 'forced', language: 'fr', role: 'forced' },
  ],
} as const;

const launch = (persistence = new FakePersistence()) =>
  aPlayer().withOptions({ persistence }).playing(stream).build();
const playing = ({ decoder }) => [decoder.audioId, decoder.textId];
const stored = (persistence) => JSON.parse(persistence.read(KEY));

describe('when the viewer picks tracks', () => {
  it('switches at once, and starts with the same after a relaunch', () => {
    const first = launch();
    first.player.selectAudio('ad');
    first.player.selectText('sdh');
    assert.deepEqual(playing(first), ['ad', 'sdh']);
    assert.deepEqual(playing(launch(first.persistence)), ['ad', 'sdh']);
  });

  it('keeps the forced subtitles of the audio when subtitles are turned off', () => {
    const rig = launch();
    rig.player.selectText('en');
    rig.player.selectAudio('fr');
    rig.player.selectText(undefined);
    assert.deepEqual(playing(rig), ['fr', 'forced']);
  });

  it("follows the TV's caption setting until the viewer has chosen", () => {
    const rig = launch();
    rig.platform.setCaptions(true);
    assert.deepEqual(playing(rig), ['en', 'sdh']);
    rig.player.selectText(undefined);
    assert.deepEqual(playing(rig), ['en', undefined]);
    rig.player.setPreferences({ subtitles: undefined });
    assert.deepEqual(playing(rig), ['en', 'sdh']);
  });

  it('stores them in the documented form', () => {
    const { player, persistence } = launch();
    player.selectAudio('fr');
    assert.deepEqual(stored(persistence), {
      version: 1,
      audioLanguages: ['fre'],
      audioDescription: false,
    });
  });
});

describe('when the store of preferences is not as it was left', () => {
  for (const content of ['', '{"vers', 'null', '[1]', '"text"', '{"audioLanguages":["fr"]}']) {
    it(`plays with the defaults and saves again after finding ${content || 'nothing'}`, () => {
      const rig = launch(new FakePersistence({ [KEY]: content }));
      assert.deepEqual([rig.player.state, rig.player.preferences], ['playing', {}]);
      rig.player.setPreferences({ maxHeight: 720 });
      assert.deepEqual(stored(rig.persistence), { version: 1, maxHeight: 720 });
    });
  }

  it('uses the good fields beside bad ones, and keeps those it does not know', () => {
    const fields = {
      version: 1,
      audioLanguages: ['fr'],
      textLanguages: [1],
      maxHeight: '9',
      hdr: true,
    };
    const { player, persistence } = launch(new FakePersistence({ [KEY]: JSON.stringify(fields) }));
    assert.deepEqual(player.preferences, { audioLanguages: ['fr'] });
    player.setPreferences({ subtitles: true });
    assert.deepEqual(stored(persistence), { ...fields, subtitles: true });
  });

  it("leaves a later release's data alone, and holds the choice until the app closes", () => {
    const later = '{"version":2,"audioLanguages":["fr"]}';
    const { player, persistence } = launch(new FakePersistence({ [KEY]: later }));
    player.setPreferences({ subtitles: true });
    assert.deepEqual([player.preferences, persistence.read(KEY)], [{ subtitles: true }, later]);
  });

  it('holds a choice while it is full, and saves it once there is room', () => {
    const rig = launch();
    rig.persistence.full = true;
    rig.player.selectAudio('fr');
    rig.player.load({ url: FAKE_URL });
    rig.clock.advance(0);
    assert.equal(rig.decoder.audioId, 'fr');
    rig.persistence.full = false;
    rig.player.selectText('en');
    assert.deepEqual(playing(launch(rig.persistence)), ['fr', 'en']);
  });

  it("loses neither player's change when two share it", () => {
    const one = launch();
    const other = launch(one.persistence);
    one.player.selectAudio('fr');
    other.player.selectText('sdh');
    assert.deepEqual(playing(launch(one.persistence)), ['fr', 'sdh']);
  });
});
