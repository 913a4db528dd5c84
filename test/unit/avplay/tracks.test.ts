import assert from 'node:assert/strict';
import { anAvplayer, DASH, forbidMisuse, playing, SMOOTH } from './rig';

type Rig = ReturnType<typeof anAvplayer>;
const languages = (tracks: readonly { language: string }[]) => tracks.map((one) => one.language);
const shown = ({ events }: Rig) =>
  events
    .of('cues')
    .at(-1)
    ?.map(({ text }) => text) ?? [];

describe('tracks on AVPlay', () => {
  forbidMisuse();

  it('reports the rung that the set has chosen, and that no other can be', async () => {
    const { player, set, clock, events } = await playing();
    set.stream.chosen.VIDEO = 0;
    set.stream.news.bitrateChanged(16e6);
    await clock.elapse(1);
    assert.deepEqual(
      events.of('bitrate').map(({ rung }) => rung.bitrate),
      [2e6, 16e6],
    );
    assert.deepEqual(
      events.of('videoSize').map(({ height }) => height),
      [720, 2160],
    );
    assert.equal(player.tracks.alwaysAdaptive, true);
  });

  it("applies the viewer's language once it plays", async () => {
    const { player, set, clock } = anAvplayer();
    player.setPreferences({ audioLanguages: ['fr'] });
    player.load(SMOOTH);
    await clock.elapse(1);
    assert.deepEqual([player.tracks.selected.audio?.language, set.stream.chosen.AUDIO], ['fr', 3]);
  });

  for (const [when, hold] of Object.entries({
    paused: ({ player }: Rig) => player.pause(),
    buffering: ({ set }: Rig) => void (set.link = 'slow'),
  })) {
    it(`changes audio that was chosen while ${when}, once it runs again`, async () => {
      const rig = await playing();
      const { player, set, clock } = rig;
      hold(rig);
      await clock.elapse(1);
      player.selectAudio('audio-3');
      set.link = 'up';
      player.play();
      await clock.elapse(1);
      assert.equal(set.stream.chosen.AUDIO, 3);
    });
  }

  for (const [tizen, audio] of [
    [4, ['en']],
    [5, ['en', 'fr']],
  ] as const) {
    it(`offers only what Tizen ${tizen} can choose in DASH`, async () => {
      const { player } = await playing(DASH, { tizen });
      assert.deepEqual(
        [languages(player.tracks.audio), languages(player.tracks.text)],
        [audio, ['en']],
      );
    });
  }

  it('tries again a track that the set refused at first', async () => {
    const { player, avplay, set, clock, events } = await playing();
    const { setSelectTrack } = avplay;
    avplay.setSelectTrack = () => assert.fail();
    player.selectAudio('audio-3');
    avplay.setSelectTrack = setSelectTrack;
    await clock.elapse(1);
    assert.deepEqual([set.stream.chosen.AUDIO, events.of('warning')], [3, []]);
  });

  it('warns of a track that the set refuses, and plays on without its text', async () => {
    const { player, avplay, set, clock, events } = await playing();
    avplay.setSelectTrack = () => assert.fail();
    player.selectText('text-5');
    set.stream.news.text('In the language before', 1000);
    await clock.elapse(5);
    assert.deepEqual(events.of('cues'), []);
    assert.deepEqual(
      events.of('warning').map(({ code }) => code),
      ['SUBTITLES_FAILED'],
    );
    assert.equal(player.state, 'playing');
  });

  describe("the stream's own text", () => {
    async function showing(markup: string, duration = 2000) {
      const rig = await playing();
      rig.player.selectText('text-5');
      rig.set.stream.news.text(markup, duration);
      await rig.clock.elapse(0.1);
      return rig;
    }

    it('shows for its duration, which a pause does not use up', async () => {
      const rig = await showing('Hallo');
      rig.player.pause();
      await rig.clock.elapse(10);
      rig.player.play();
      await rig.clock.elapse(1.5);
      assert.deepEqual(shown(rig), ['Hallo']);
      await rig.clock.elapse(0.8);
      assert.deepEqual(shown(rig), []);
    });

    it('keeps breaks and italics, and leaves other markup as text', async () => {
      const { events } = await showing(
        '<font color="red">A &amp;lt; &#66;</font><br/><i>C</i> <img src=x onerror=alert(1)>',
      );
      assert.deepEqual(events.of('cues')[0][0].spans, [
        { text: 'A &lt; B' },
        { text: '\nC', italic: true },
        { text: ' <img src=x onerror=alert(1)>' },
      ]);
    });

    it('goes with a seek', async () => {
      const rig = await showing('Hallo', 0);
      rig.player.seekTo(0);
      await rig.clock.elapse(0.1);
      assert.deepEqual([rig.events.of('cues').length, shown(rig)], [2, []]);
    });

    it('stays off on a set that sends it though told to be silent', async () => {
      const rig = await showing('Hallo');
      rig.avplay.setSilentSubtitle = () => {};
      rig.player.selectText(undefined);
      rig.set.stream.news.text('Noch da', 2000);
      await rig.clock.elapse(0.1);
      assert.deepEqual(shown(rig), []);
    });
  });

  it('shows a side-loaded file on time, with no flicker', async () => {
    const { player, loader, set, clock } = anAvplayer();
    loader.script(/\.srt/, { status: 200, body: '1\n00:00:05,130 --> 00:00:07,370\nHola' });
    player.setPreferences({ subtitles: true, textLanguages: ['es'] });
    const changes: [string | undefined, number][] = [];
    player.on('cues', ([cue]) =>
      changes.push([cue?.text, Math.round(set.stream.position() / 100)]),
    );
    player.load({ ...DASH, subtitles: [{ url: 'https://cdn.test/es.srt', language: 'es' }] });
    await clock.elapse(10);
    assert.deepEqual(
      changes.map(([text]) => text),
      ['Hola', undefined],
    );
    assert.ok(Math.abs(changes[0][1] - 51) <= 1 && Math.abs(changes[1][1] - 74) <= 1, `${changes}`);
  });
});
