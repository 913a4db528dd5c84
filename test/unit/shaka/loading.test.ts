import assert from 'node:assert/strict';
import { formatOfUrl } from '../../../src/media/manifest/format';
import { Trial } from '../../../src/testing/contracts/decoder/trial';
import { aTranslator, failureOf, MPD } from './translator-rig';

const NAMELESS = { url: 'https://cdn.test/watch?v=1' };

describe('the Shaka translator, finding the format', () => {
  it('goes by the path of a URL', () => {
    const formats = {
      'a.mpd?next=b.mp4': 'dash',
      'a.ism/manifest(format=mpd-time-csf)': 'dash',
      'a.ism/.mpd': 'dash',
      'a.ism/Manifest(format=m3u8-aapl)': 'hls',
      'a.M3U8#t=1': 'hls',
      'a.isml/Manifest': 'smooth',
      'a.ism/manifest(filter=x)': 'smooth',
      'a.mp4': 'progressive',
      'a.mpd/manifest': undefined,
    };
    for (const [path, format] of Object.entries(formats))
      assert.equal(formatOfUrl(`https://cdn.test/${path}`), format, path);
  });

  const utf16 = (text: string) => new Uint8Array(Buffer.from(`\ufeff${text}`, 'utf16le')).buffer;
  for (const [format, body] of [
    ['dash', `\ufeff${MPD}`],
    ['smooth', utf16('<?xml version="1.0"?><SmoothStreamingMedia/>')],
    ['hls', '\ufeff#EXTM3U\n'],
    ['progressive', '\0\0\0\x18ftypisom'],
  ] as const) {
    it(`knows ${format} by its content, from one request`, async () => {
      const rig = aTranslator();
      rig.loader.script({ kind: 'manifest' }, { body });
      assert.equal((await rig.load(NAMELESS).prepared()).timeline.format, format);
      assert.equal(rig.loader.sent({ kind: 'manifest' }).length, 1);
    });
  }

  const padding = `<!--${' '.repeat(5000)}-->`;
  for (const [format, type, body] of [
    ['dash', 'video/vnd.mpeg.dash.mpd', MPD],
    ['dash', 'video/mp4', MPD],
    ['dash', 'text/plain', padding + MPD],
    ['dash', 'application/dash+xml', padding + MPD + padding],
    ['dash', 'application/octet-stream', MPD + ' '.repeat(3e6)],
    ['hls', 'audio/x-mpegURL', '#EXTM3U\n'],
    ['hls', 'video/mp2t', '#EXTM3U\n'],
  ] as const) {
    it(`knows ${format} of ${body.length} bytes that is served as ${type}`, async () => {
      const rig = aTranslator();
      const { fetch } = rig;
      const received = new TextEncoder().encode(body.slice(0, 100));
      rig.fetch = (request, onProgress) =>
        fetch(request, (progress: object) => onProgress?.({ ...progress, received } as never));
      rig.loader.script({ kind: 'manifest' }, { headers: { 'content-type': type }, body });
      assert.equal((await rig.load(NAMELESS).prepared()).timeline.format, format);
    });
  }

  it('believes the content over the name', async () => {
    const rig = aTranslator();
    rig.loader.script({ kind: 'manifest' }, { body: '#EXTM3U\n' });
    assert.equal((await rig.load().prepared()).timeline.format, 'hls');
  });

  for (const type of ['video/mp4', 'application/octet-stream']) {
    it(`stops downloading a film served as ${type}`, async () => {
      const rig = aTranslator();
      rig.loader.script({ kind: 'manifest' }, { headers: { 'content-type': type }, bytes: 1e9 });
      const trial = rig.load(NAMELESS);
      assert.equal((await trial.prepared()).timeline.format, 'progressive');
      assert.deepEqual(
        trial.exchanges.map(({ state }) => state),
        ['cancelled'],
      );
    });
  }

  it('believes a stated format over the URL', async () => {
    const trial = aTranslator().load({ url: 'https://cdn.test/a.mp4', format: 'dash' });
    assert.equal((await trial.prepared()).timeline.format, 'dash');
  });
});

describe('the Shaka translator, starting', () => {
  it('requests the first audio and video before Shaka has its init segments', async () => {
    const rig = aTranslator();
    const trial = rig.load({}, { hold: ({ kind }) => kind !== 'manifest' });
    await rig.wait(0.1);
    assert.deepEqual(
      trial.exchanges.slice(1).map(({ request }) => `${request.trackType} ${request.kind}`),
      ['audio fragment', 'video fragment', 'video init', 'audio init'],
    );
  });

  it('asks for the first video as it arrives only where it can start on a part', async () => {
    const streamed = async (trial: Trial) => {
      await trial.ready();
      return trial.exchanges
        .filter(({ request }) => request.streamed)
        .map(({ request }) => [request.trackType, request.time?.start]);
    };
    const choose = ({ rungs, audio, text }) => ({ rung: rungs[0], audio: audio[0], text: text[0] });
    assert.deepEqual(await streamed(aTranslator().load()), [['video', 0]]);
    const withText = (codecs: string) =>
      streamed(
        aTranslator({ text: [{ mimeType: 'application/mp4', codecs }] }).load({}, { choose }),
      );
    assert.deepEqual([await withText('stpp'), await withText('wvtt')], [[['video', 0]], []]);
    assert.deepEqual(await streamed(aTranslator().load({}, { startPosition: 29 })), []);
    assert.deepEqual(await streamed(aTranslator({ isLowLatency: true }).load()), []);
  });

  it('preloads the first fragments, and no more', async () => {
    const rig = aTranslator();
    rig.decoder.preload(new Trial(rig).source);
    await rig.wait(5);
    assert.deepEqual(
      rig.loader.sent({ kind: 'fragment' }).map(({ time }) => time?.start),
      [0, 0],
    );
  });

  it("requests a new rung's first fragment beside its init segment", async () => {
    const rig = aTranslator();
    const trial = rig.load();
    const { tracks } = await trial.ready();
    const sent = trial.exchanges.length;
    trial.hold = ({ trackType }) => trackType === 'video';
    rig.decoder.selectRung(tracks.rungs[1].id);
    await rig.wait(1);
    const held = trial.exchanges.slice(sent).filter(({ state }) => state === 'held');
    assert.deepEqual(
      held.map(({ request }) => [request.kind, request.rungId]),
      ['init', 'fragment'].map((kind) => [kind, tracks.rungs[1].id]),
    );
  });

  it('starts a channel on the fragments that it has just preloaded', async () => {
    const rig = aTranslator({ window: 30 });
    const trial = new Trial(rig);
    rig.decoder.preload(trial.source);
    await rig.wait(3);
    await trial.load().prepared();
    assert.equal(trial.fragments().length, 1);
    assert.equal(
      Math.floor(rig.decoder.status().position),
      trial.fragments()[0].request.time?.start,
    );
  });

  it('starts a channel preloaded long ago where the edge is by then', async () => {
    const rig = aTranslator({ window: 30 });
    const trial = new Trial(rig);
    rig.decoder.preload(trial.source);
    await rig.wait(60);
    await trial.load().ready();
    const { position, window } = rig.decoder.status();
    assert.ok(window.end - position < 2.5);
  });

  it('starts afresh where a preload has failed', async () => {
    const rig = aTranslator();
    const trial = new Trial(rig);
    rig.loader.script({ kind: 'manifest' }, { status: 503 }, 1);
    rig.decoder.preload(trial.source);
    await rig.wait(1);
    await trial.load().ready();
    assert.deepEqual(
      rig.engines.map(({ destroyed }) => destroyed),
      [true, false],
    );
  });

  it('keeps speed and volume across loads, within what an element takes', async () => {
    const rig = aTranslator();
    rig.decoder.setSpeed(100);
    rig.decoder.setVolume(7, true);
    await rig.load().prepared();
    await rig.load().prepared();
    assert.deepEqual([rig.engine.speed, rig.sound], [16, { volume: 1, muted: true }]);
  });

  it('says so when the browser refuses to play', async () => {
    const rig = aTranslator({ refusesToPlay: true });
    const trial = rig.load();
    rig.decoder.play();
    await trial.ready();
    assert.equal(trial.told('playRefused').length, 1);
  });

  it('has Shaka look often until the buffer is full, and then seldom', async () => {
    const rig = aTranslator();
    const trial = rig.load();
    await trial.ready();
    const filling = rig.engine.pollInterval!;
    await trial.until('to fill', () => rig.decoder.status().bufferedToEnd);
    assert.ok(rig.engine.pollInterval! > 5 * filling);
  });

  it('refuses a manifest that is cut off', async () => {
    const trial = aTranslator().load({ manifest: '<MPD><Period>' });
    assert.match((await failureOf(trial)).message, /cut off/);
  });
});
