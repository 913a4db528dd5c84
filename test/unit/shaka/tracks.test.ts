import assert from 'node:assert/strict';
import { LADDER } from './fake-presentation';
import { aTranslator, failureOf } from './translator-rig';

const HEVC = 'hvc1.1.6.L120.90';
const heightsOf = (tracks: readonly { height?: number }[]) => tracks.map(({ height }) => height);

describe("the Shaka translator's tracks", () => {
  it('lists each rung and each audio track once, with its role', async () => {
    const audio = [
      { language: 'en', bandwidth: 64_000 },
      { language: 'en', bandwidth: 128_000 },
      { language: 'en', roles: ['description'] },
      { language: 'fr', originalLanguage: 'fra', roles: ['commentary'] },
    ];
    const { tracks } = await aTranslator({ audio }).load().prepared();
    assert.deepEqual(heightsOf(tracks.rungs), [180, 360, 720]);
    assert.deepEqual(
      tracks.audio.map(({ language, role, bitrate }) => [language, role, bitrate]),
      [
        ['en', 'main', 128_000],
        ['en', 'description', 64_000],
        ['fra', 'commentary', 64_000],
      ],
    );
  });

  it('leaves out what the device cannot decode, and says why', async () => {
    const video = [...LADDER, { bandwidth: 8e6, height: 2160, codecs: HEVC }];
    const { tracks } = await aTranslator({ video, undecodable: /hvc1/ }).load().prepared();
    assert.deepEqual(heightsOf(tracks.rungs), [180, 360, 720]);
    assert.deepEqual(
      tracks.unsupported.map(({ codec, reason }) => [codec, reason]),
      [[HEVC, 'codec']],
    );
  });

  it('keeps to the taller of two ladders in different codecs', async () => {
    const video = [
      ...LADDER,
      ...[540, 2160].map((height) => ({ bandwidth: height * 4000, height, codecs: HEVC })),
    ];
    const { tracks } = await aTranslator({ video }).load().prepared();
    assert.deepEqual(heightsOf(tracks.rungs), [540, 2160]);
  });

  it('names the codecs when nothing can be decoded', async () => {
    const rig = aTranslator({ audio: [{ codecs: 'ec-3' }], undecodable: /ec-3/ });
    const { code, message } = await failureOf(rig.load());
    assert.equal(code, 'UNSUPPORTED_CODEC');
    assert.match(message, /ec-3/);
  });

  it('makes rungs of the audio where there is no video', async () => {
    const audio = [32_000, 96_000].map((bandwidth) => ({ bandwidth, language: 'en' }));
    const trial = aTranslator({ video: [], audio }).load();
    const { tracks } = await trial.ready();
    assert.deepEqual(
      tracks.rungs.map(({ bitrate }) => bitrate),
      [32_000, 96_000],
    );
    assert.equal(trial.fragments('audio')[0].request.rungId, tracks.rungs[0].id);
  });

  it('changes audio at once and keeps the video, even with a change of rung to come', async () => {
    const rig = aTranslator();
    const trial = rig.load();
    const { tracks } = await trial.ready();
    await rig.wait(2);
    rig.decoder.selectRung(tracks.rungs[2].id);
    rig.decoder.selectAudio(tracks.audio[1].id);
    const { audio, video } = rig.engine.lanes;
    assert.deepEqual([audio.stream?.language, audio.held?.end], ['fr', 0]);
    assert.equal(video.held?.end, 30);
  });

  it('keeps the first fragment when the rung changes before Shaka has asked for it', async () => {
    const rig = aTranslator();
    const trial = rig.load({}, { hold: ({ kind }) => kind === 'init' });
    const { tracks } = await trial.prepared();
    await rig.wait(0.1);
    rig.decoder.selectRung(tracks.rungs[2].id);
    trial.hold = undefined;
    for (const exchange of trial.exchanges) exchange.release();
    await rig.wait(1);
    assert.deepEqual(
      trial
        .fragments()
        .slice(0, 2)
        .map(({ request }) => [request.time?.start, request.rungId]),
      [
        [0, tracks.rungs[0].id],
        [2, tracks.rungs[2].id],
      ],
    );
  });

  it('reports a rung whose key is output-restricted, and goes on below it', async () => {
    const rig = aTranslator();
    const trial = rig.load({}, { choose: ({ rungs }) => ({ rung: rungs[2] }) });
    await trial.ready();
    for (const variant of rig.engine.presentation!.variants)
      variant.allowedByKeySystem = variant.video!.height! < 720;
    rig.engine.host.notify({ type: 'manifest' });
    const [{ rungs, unsupported }] = trial.told('tracksChanged');
    assert.deepEqual(heightsOf(rungs), [180, 360]);
    assert.deepEqual(
      unsupported.map(({ height, reason }) => [height, reason]),
      [[720, 'output-restricted']],
    );
    assert.equal(rig.engine.host.chooseVariant()?.video?.height, 360);
  });
});

describe("the Shaka translator's subtitles", () => {
  const withText = () => {
    const rig = aTranslator({ text: [{ language: 'en' }] });
    const load = () =>
      rig.load({}, { choose: ({ rungs, text }) => ({ rung: rungs[0], text: text[0] }) });
    return { rig, load };
  };

  it('lists side-loaded files after the streams, and leaves them out of Shaka', async () => {
    const { rig } = withText();
    const subtitles = [{ url: 'https://cdn.test/cy.srt', language: 'cy' }];
    const { tracks } = await rig
      .load({ subtitles }, { choose: ({ text }) => ({ text: text[1] }) })
      .ready();
    assert.deepEqual(
      tracks.text.map(({ language }) => language),
      ['en', 'cy'],
    );
    assert.equal(rig.subtitles.selected, tracks.text[1].id);
    assert.equal(rig.engine.lanes.text.stream, undefined);
  });

  it('warns of text that fails, plays on, and tries the text again', async () => {
    const { rig, load } = withText();
    rig.loader.script({ kind: 'text' }, { status: 404 }, 1);
    const trial = load();
    await trial.until('text', () => rig.engine.lanes.text.held);
    assert.deepEqual(
      trial.told('warned').map(({ code }) => code),
      ['SUBTITLES_FAILED'],
    );
  });

  it('does not let text that hangs stop the picture', async () => {
    const { rig, load } = withText();
    rig.loader.script(({ kind, time }) => kind === 'text' && time!.start > 0, { failure: 'hang' });
    const trial = load();
    await trial.ready();
    rig.decoder.play();
    const started = rig.clock.now();
    await trial.until('to play on', () => rig.decoder.status().position > 10);
    assert.ok(rig.clock.now() - started < 10.2);
  });
});
