import assert from 'node:assert/strict';
import { TELEVISIONS } from '../../support/track-page';
import { audioSet, AVC, m3u8, mpd, rendition, representation, role } from './rig';
import { useHandWrittenStreams, variant, videoSet } from './rig';

describe('the tracks that a manifest offers', () => {
  const rig = useHandWrittenStreams();
  const { page } = rig;
  const fetched = () =>
    [...new Set(rig.origin.requests({ kind: 'fragment' }).map((r) => r.rung ?? r.track))].sort();
  const roles = () => page.run(() => player.tracks.video!.map((track) => track.role));
  const showOther = () =>
    page.run(() =>
      player.selectVideo(player.tracks.video!.find((track) => track.role !== 'main')!.id),
    );
  const english = (group: string, id = 'en', name = 'English') =>
    rendition('AUDIO', group, id, `NAME="${name}",LANGUAGE="en"`);

  it('starts DASH on the main roles, ignores trick play, and changes the picture while paused', async () => {
    const trick =
      '<EssentialProperty schemeIdUri="http://dashif.org/guidelines/trickmode" value="2"/>';
    const sets = [
      videoSet('green', 'id="1"', role('sign')),
      videoSet('red', 'id="2"', role('main')),
      videoSet('blue', 'id="3"', trick),
      audioSet('en', 'lang="en"'),
      audioSet('fr', 'lang="fr"', role('main')),
    ];
    await page.start(rig.serve('mpd', mpd(30, sets)));
    await page.waitForPitch(880);
    assert.deepEqual(
      [fetched(), await roles()],
      [
        ['fr', 'red'],
        ['sign', 'main'],
      ],
    );
    await page.run(() => player.pause());
    await showOther();
    await page.waitForColour('green');
    await page.waitForRung(360);
  });

  it('starts HLS on the default camera, and changes to another', async () => {
    const lines = [
      rendition('VIDEO', 'v', 'green', 'NAME="Goal"'),
      rendition('VIDEO', 'v', 'red', 'NAME="Pitch",DEFAULT=YES'),
      english('a'),
      variant('red', 'VIDEO="v",AUDIO="a"'),
    ];
    await page.start(rig.serve('m3u8', m3u8(...lines)));
    await page.waitForColour('red');
    assert.deepEqual(
      await page.run(() => player.tracks.video!.map((t) => [t.label, t.role, t.rungs.length])),
      [
        ['Goal', 'alternate', 1],
        ['Pitch', 'main', 1],
      ],
    );
    await showOther();
    await page.waitForColour('green');
    await page.waitForAdvance();
  });

  it("plays Smooth's first video stream, and changes to the second", async () => {
    const manifest = String(await rig.read('/streams/t/smooth.ism/Manifest'));
    const [video] = /<StreamIndex[^>]*"video".*?<\/StreamIndex>/s.exec(manifest)!;
    const only = (height: number) =>
      video.replace(new RegExp(`<QualityLevel(?![^>]*"${height}")[^>]*>`, 'g'), '');
    const body = manifest.replace(
      video,
      only(180) + only(360).replace('Name="video"', 'Name="goal"'),
    );
    await page.start({
      ...rig.serve('xml', body.replace(/Url="/g, '$&smooth.ism/')),
      format: 'smooth',
    });
    await page.waitForAdvance();
    assert.deepEqual(
      [fetched(), await roles()],
      [
        ['en', 'red'],
        ['main', 'alternate'],
      ],
    );
    await showOther();
    await page.waitForColour('green');
  });

  it('starts HLS on the default audio, though another is listed first', async () => {
    const french = rendition('AUDIO', 'a', 'fr', 'NAME="French",LANGUAGE="fr",DEFAULT=YES');
    await page.start(rig.serve('m3u8', m3u8(english('a'), french, variant('red', 'AUDIO="a"'))));
    await page.waitForPitch(880);
    assert.deepEqual(fetched(), ['fr', 'red']);
  });

  for (const [name, profile] of [['a desktop'], ['a TV', TELEVISIONS['Tizen 8']]] as const) {
    it(`plays on in WebM Opus after MP4 AAC on ${name}`, async () => {
      const sets = [videoSet('red'), audioSet('en', 'lang="en"'), audioSet('opus', 'lang="fr"')];
      await page.start(rig.serve('mpd', mpd(12, sets)), { profile });
      await page.waitForPitch(440);
      await page.run(() => player.selectAudio(player.tracks.audio[1].id));
      await page.waitForPitch(880);
      await page.waitForAdvance();
      assert.deepEqual(await page.events('recovery'), []);
    });
  }

  it('keeps to one of two ladders in different codecs', async () => {
    const sets = [videoSet('vp9'), videoSet('red green'), audioSet('en')];
    await page.start(rig.serve('mpd', mpd(12, sets)));
    await page.waitForRung(360);
    assert.deepEqual(await page.run(() => player.tracks.rungs.map(({ codec }) => codec)), [
      AVC,
      AVC,
    ]);
    assert.deepEqual(
      rig.origin.requests(({ path }) => path.includes('vp9')),
      [],
    );
  });

  it('adapts between avc1 and avc3', async () => {
    const sets = [
      videoSet('red'),
      videoSet(representation('green', 'codecs="avc3.4d401f"')),
      audioSet('en'),
    ];
    await page.start(rig.serve('mpd', mpd(30, sets)));
    await page.waitForRung(360);
    assert.deepEqual(fetched(), ['en', 'green', 'red']);
  });

  it('moves through HLS audio groups with the rung, past AC-3 and a variant with no picture', async () => {
    const lines = [
      english('lo', 'en', 'audio_0'),
      english('hi', 'en-ad', 'audio_1'),
      english('dolby', 'fr'),
      '#EXT-X-STREAM-INF:BANDWIDTH=38000,CODECS="mp4a.40.2",AUDIO="lo"\nhls-en.m3u8',
      variant('red', 'AUDIO="lo"', { audio: 'mp4a.40.5' }),
      variant('green', 'AUDIO="dolby"', { audio: 'ac-3', extra: 384_000 }),
      variant('green', 'AUDIO="hi"'),
    ];
    await page.start(rig.serve('m3u8', m3u8(...lines)));
    await page.waitForRung(360);
    await page.waitForPitch(660);
    const { rungs, audio } = await page.run(() => player.tracks);
    assert.deepEqual([rungs.map(({ height }) => height), audio.length], [[180, 360], 1]);
  });

  it('changes audio group at a seek, while the old sound is still being dropped', async () => {
    const lines = [
      english('lo'),
      english('hi', 'en-ad'),
      variant('red', 'AUDIO="lo"'),
      variant('green', 'AUDIO="hi"'),
    ];
    await page.open();
    await page.run(() => {
      player.setPolicies({ trackSelection: { select: ({ rungs }) => rungs[window['rung'] ?? 0] } });
    });
    await page.load({ ...rig.serve('m3u8', m3u8(...lines)), startPosition: 20 });
    await page.waitForPitch(440);
    await page.waitFor(() => video.buffered.end(0) > 59);
    await page.run(() => {
      const { remove } = SourceBuffer.prototype;
      let calls = 0;
      // Shaka clears the audio first.
      SourceBuffer.prototype.remove = function (start, end) {
        setTimeout(() => remove.call(this, start, end), calls++ ? 0 : 500);
      };
      Object.assign(window, { rung: 1 });
      player.seekTo(0);
    });
    await page.waitForPitch(660);
    await page.waitForAdvance();
    assert.deepEqual(await page.events('recovery'), []);
  });

  it('plays every rung with a language that only one HLS group has', async () => {
    const lines = [
      english('lo'),
      rendition('AUDIO', 'lo', 'fr', 'NAME="French",LANGUAGE="fr"'),
      english('hi'),
      variant('red', 'AUDIO="lo"'),
      variant('green', 'AUDIO="hi"'),
    ];
    await page.start(rig.serve('m3u8', m3u8(...lines)), {
      preferences: { audioLanguages: ['fr'] },
    });
    await page.waitForRung(360);
    await page.waitForPitch(880);
    assert.deepEqual(fetched(), ['fr', 'green', 'red']);
  });

  describe('in HLS with no CODECS or RESOLUTION', () => {
    const bare = (...names: string[]) =>
      rig.serve(
        'm3u8',
        m3u8(
          ...names.map(
            (name, at) =>
              `#EXT-X-STREAM-INF:BANDWIDTH=${(at + 1) * 64_000}\ndash/ts-${name}/p.m3u8`,
          ),
        ),
      );

    it('climbs a muxed ladder whose lowest variant is sound alone', async () => {
      await page.start(bare('en', 'red', 'green'));
      await page.waitForColour('green');
      await page.waitForPitch(440);
      assert.equal(await page.run(() => player.tracks.rungs.length), 2);
      assert.deepEqual(await page.events('recovery'), []);
    });

    it('climbs a radio ladder', async () => {
      await page.start(bare('en', 'fr'));
      await page.waitForPitch(880);
      assert.deepEqual([await roles(), await page.events('recovery')], [[], []]);
    });
  });

  it('lists the rungs of the language that a radio plays', async () => {
    const french = representation('fr', 'bandwidth="48000"') + representation('rich');
    await page.start(
      rig.serve('mpd', mpd(30, [audioSet('en', 'lang="en"'), audioSet(french, 'lang="fr"')])),
    );
    const bitrates = () => page.run(() => player.tracks.rungs.map(({ bitrate }) => bitrate));
    await page.waitForPitch(440);
    assert.deepEqual(await bitrates(), [38_000]);
    await page.run(() => player.selectAudio(player.tracks.audio[1].id));
    await page.waitForPitch(880);
    assert.deepEqual(await bitrates(), [48_000, 448_000]);
  });

  it('shows a fixed rung after a seek back into what another had buffered', async () => {
    await page.start(rig.serve('mpd', mpd(3, [videoSet('red green'), audioSet('en')])), {
      preferences: { maxHeight: 180 },
    });
    await page.waitFor(() => player.progress.buffered > 2.9);
    await page.run(() => (player.selectRung(player.tracks.rungs[1].id), player.seekTo(0)));
    await page.waitForRung(360);
    await page.playThrough();
  });
});
