import assert from 'node:assert/strict';
import { defaultTrackSelector, type AudioTrack, type TrackSelector } from '../../../src/core';
import { AudioSwitcher } from '../../../src/core/supply/audio-switcher';
import { aPlayer } from '../../../src/test-kit';

const picture = (id: string, bitrate: number, height: number) => ({
  id,
  bitrate,
  height,
  codec: 'avc1',
});
const sound = (id: string, bitrate: number) => ({ id, bitrate, codec: 'mp4a.40.2' });
const spoken = (language: string, more: Partial<AudioTrack> = {}): AudioTrack => ({
  ...{ id: language, language, role: 'main', codec: 'mp4a.40.2' },
  ...more,
});
const ids = (rungs: readonly { id: string }[]) => rungs.map(({ id }) => id);

describe('when an item has several pictures', () => {
  const video = [
    {
      id: 'signer',
      language: 'bfi',
      role: 'sign',
      rungs: [picture('s1', 3e5, 360), picture('s2', 2e6, 1080)],
    },
    {
      id: 'film',
      language: 'und',
      role: 'main',
      rungs: [picture('f1', 3e5, 360), picture('f2', 1e6, 720)],
    },
  ] as const;

  it('plays the main one, and another at once when asked, within the limits', async () => {
    const { player, decoder, clock } = aPlayer().overNetwork().playing({ video }).build();
    player.setPreferences({ maxHeight: 720 });
    await clock.elapse(5);
    assert.deepEqual(
      [player.tracks.selected.video?.id, ids(player.tracks.rungs)],
      ['film', ['f1', 'f2']],
    );
    player.selectRung('f2');
    player.selectVideo('signer');
    await clock.elapse(1);
    assert.deepEqual([ids(player.tracks.rungs), player.tracks.adaptive], [['s1', 's2'], true]);
    const ahead = decoder.fragments.filter(({ end }) => end > decoder.position);
    assert.deepEqual([...new Set(ahead.map(({ rungId }) => rungId))], ['s1']);
  });

  it('starts on the one that a selector names', () => {
    const trackSelector: TrackSelector = (input) => ({
      ...defaultTrackSelector(input),
      video: input.tracks.video?.find(({ role }) => role === 'sign'),
    });
    const { decoder } = aPlayer().withOptions({ trackSelector }).playing({ video }).build();
    assert.equal(decoder.rungId, 's1');
  });

  it('ignores an id that it does not know', () => {
    const { player } = aPlayer().playing({ video }).build();
    player.selectVideo('nobody');
    assert.equal(player.tracks.selected.video?.id, 'film');
  });
});

describe('when the manifest names defaults', () => {
  const audio = [spoken('fr'), spoken('de', { default: true })];
  const text = ['de', 'it', 'cy'].map((id) => ({
    id,
    language: id,
    role: 'subtitle' as const,
    default: id === 'it',
  }));

  it('takes them until the viewer prefers a language that there is', () => {
    const { player, decoder } = aPlayer().playing({ audio, text }).build();
    assert.deepEqual([decoder.audioId, decoder.textId], ['de', undefined]);
    player.setPreferences({ subtitles: true, audioLanguages: ['es'] });
    assert.deepEqual([decoder.audioId, decoder.textId], ['de', 'it']);
    player.setPreferences({ audioLanguages: ['fr'], textLanguages: ['cy'] });
    assert.deepEqual([decoder.audioId, decoder.textId], ['fr', 'cy']);
  });
});

describe('when audio comes in several bitrates beside video', () => {
  const levels = [sound('lean', 38e3), sound('rich', 448e3)];
  const stream = { rungs: [picture('only', 3e5, 180)], audio: [spoken('en', { rungs: levels })] };

  it('steps down while the link cannot carry it, and up again', async () => {
    const bandwidth = (now: number) => (now > 20 && now < 60 ? 6e5 : 4e6);
    const { decoder, clock, events } = aPlayer().overNetwork({ bandwidth }).playing(stream).build();
    await clock.elapse(120);
    assert.deepEqual(
      events.of('tracks').map(({ selected }) => selected.audioRung?.id),
      ['rich', 'lean', 'rich'],
    );
    assert.deepEqual([decoder.audioRungId, decoder.rungId], ['rich', 'only']);
  });

  it('counts downloads that shared the link together', () => {
    const switcher = new AudioSwitcher(() => ({ video: 3e5, speed: 1 }));
    switcher.allow(levels, 1e6);
    for (let start = 0; start < 10; start += 2) {
      switcher.delivered({ bytes: 75e3, elapsed: 1.2, latency: 0 }, start + 1.2);
      switcher.delivered({ bytes: 112e3, elapsed: 1.5, latency: 0 }, start + 1.5);
      assert.equal(switcher.current?.id, 'rich');
    }
  });
});

describe('when a rung is something else in one period', () => {
  it('reports what is playing', () => {
    const inBreak = { bitrate: 2e5, height: 270, codec: 'vp09' };
    const rungs = [{ ...picture('only', 1e6, 720), periods: { break: inBreak } }];
    const periods = ['first', 'break', 'last'].map((id, at) => ({
      id,
      start: at * 10,
      end: at * 10 + 10,
    }));
    const { clock, events } = aPlayer().playing({ rungs, periods, duration: 30 }).build();
    clock.advance(25);
    assert.deepEqual(
      events.of('tracks').map(({ selected }) => selected.rung?.height),
      [270, 720],
    );
  });
});

describe('when a decoder can load no more until it has played on', () => {
  it('plays what there is, though it is less than the load control asks for', () => {
    const { player, decoder, clock } = aPlayer().playing().build();
    decoder.starve();
    clock.advance(1);
    decoder.starve(1);
    clock.advance(0.3);
    assert.equal(player.state, 'buffering');
    const status = decoder.status.bind(decoder);
    decoder.status = () => ({ ...status(), bufferFull: true });
    clock.advance(0.3);
    assert.equal(player.state, 'playing');
  });
});

describe('when two rungs are alike', () => {
  it('plays the first, and the second only once that fails', async () => {
    const rungs = [picture('first', 3e5, 360), picture('spare', 3e5, 360)];
    const { decoder, loader, clock } = aPlayer().overNetwork().playing({ rungs }).build();
    await clock.elapse(10);
    assert.deepEqual(loader.sent({ rungId: 'spare' }), []);
    loader.script({ rungId: 'first' }, { status: 404 });
    await clock.elapse(20);
    assert.equal(decoder.rungId, 'spare');
  });
});
