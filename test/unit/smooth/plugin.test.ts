import assert from 'node:assert/strict';
import { parseManifest } from '../../../src/smooth';
import { c, KEY_ID, manifest, playReadyProtection, streamIndex } from './builders';
import { contentOf, fragment, sample, tfrf, tfxd } from './mp4';
import { MANIFEST_URL, usePlugin } from './plugin-rig';

const D = 20000000n;
const video = streamIndex('video');
const audio = streamIndex('audio');

const failsWith = (code: string, message: RegExp) => (error) => {
  assert.equal(error.data[0].code, code);
  assert.match(error.data[0].message, message);
  return true;
};

describe('the Smooth plugin, on demand', () => {
  const aPlugin = usePlugin();

  it('pairs each video level with each audio stream, under ids that name them', async () => {
    const { variants } = await aPlugin()
      .serve(
        manifest(
          {},
          streamIndex('video', { levels: [{ Bitrate: 1 }, { Bitrate: 2 }] }),
          streamIndex('audio', { attributes: { Name: 'main', Language: 'fra' } }),
          streamIndex('audio', { attributes: { Name: 'audio_ad', Language: 'fra' } }),
        ),
      )
      .start();
    assert.deepEqual(
      variants.map(
        (v) => `${v.video.originalId} ${v.audio.originalId} ${v.language} ${v.audio.roles}`,
      ),
      [
        'video-1 main-64 fr main',
        'video-2 main-64 fr main',
        'video-1 audio_ad-64 fr description',
        'video-2 audio_ad-64 fr description',
      ],
    );
  });

  it('resolves fragments against the URL after redirects, and stretches the last of a short track', async () => {
    const rig = aPlugin().serve(
      manifest({}, video, streamIndex('audio', { chunks: c({ d: D, r: 2 }) })),
    );
    rig.redirectTo = 'http://edge.test/b/Manifest?token=1';
    const index = await rig.indexOf((await rig.start()).variants[0].audio);
    const last = index.get(index.find(5.9));
    assert.deepEqual(
      [last.getUris(), last.getEndTime()],
      [['http://edge.test/b/Q(64)/F(audio=20000000)'], 6],
    );
    assert.equal(index.get(1), last);
  });

  it('takes a side-loaded manifest as text, bytes or parsed, and makes no request', async () => {
    const text = manifest({}, video);
    for (const given of [
      text,
      Buffer.from(text),
      new Uint8Array(Buffer.from(text)).buffer,
      parseManifest(text),
    ]) {
      const seen = [];
      const rig = aPlugin({ manifest: given, onManifest: (parsed) => seen.push(parsed) });
      assert.equal((await rig.start()).presentationTimeline.getDuration(), 6);
      assert.deepEqual([rig.requested, seen], [[], [parseManifest(text)]]);
    }
  });

  it('drops and reports the levels that the device cannot decode', async () => {
    Object.assign(globalThis, { MediaSource: { isTypeSupported: (type) => !/hvc1/.test(type) } });
    const dropped = [];
    const levels = [{ FourCC: 'HVC1' }, { FourCC: 'WVC1' }, {}];
    const rig = aPlugin({
      onUnsupported: (all) => dropped.push(...all.map(({ fourCC }) => fourCC)),
    });
    const { variants } = await rig.serve(manifest({}, streamIndex('video', { levels }))).start();
    assert.deepEqual(
      [variants.map((v) => v.video.codecs), dropped],
      [['avc1.4d401e'], ['HVC1', 'WVC1']],
    );
  });

  // https://github.com/androidx/media/issues/1701
  it('names the codec, in place of sound over a black screen, when no video is left', async () => {
    Object.assign(globalThis, { MediaSource: { isTypeSupported: (type) => !/hvc1/.test(type) } });
    const rig = aPlugin().serve(
      manifest({}, streamIndex('video', { levels: [{ FourCC: 'HVC1' }] }), audio),
    );
    await assert.rejects(rig.start(), failsWith('UNSUPPORTED_CODEC', /"HVC1" \(hvc1\./));
  });

  it('fails with a Shaka error that carries the cause', async () => {
    await assert.rejects(
      aPlugin().serve('<html>').start(),
      failsWith('MANIFEST_MALFORMED', /web page/),
    );
    const empty = manifest({}, streamIndex('video', { chunks: '' }));
    await assert.rejects(
      aPlugin().serve(empty).start(),
      failsWith('MANIFEST_MALFORMED', /no video fragments/),
    );
  });

  it('fails the request for a fragment that it cannot rewrite', async () => {
    const rig = aPlugin().serve(manifest({}, video));
    const index = await rig.indexOf((await rig.start()).variants[0].video);
    await assert.rejects(rig.download(index.get(0), fragment().subarray(0, 50)), {
      code: 'MEDIA_MALFORMED',
    });
  });

  // https://github.com/google/ExoPlayer/issues/5378
  it('offers three key systems for audio and video, and keeps subtitles clear', async () => {
    const rig = aPlugin().serve(manifest({}, video, streamIndex('text'), playReadyProtection));
    const {
      variants: [{ video: picture }],
      textStreams: [text],
    } = await rig.start();
    assert.deepEqual(
      picture.drmInfos.map((info) => `${info.keySystem} ${info.licenseServerUri}`),
      ['com.microsoft.playready https://licence.test/', 'com.widevine.alpha ', 'org.w3.clearkey '],
    );
    assert.deepEqual([...picture.keyIds], [KEY_ID.replaceAll('-', '')]);
    assert.deepEqual([picture.encrypted, text.encrypted, text.drmInfos], [true, false, []]);
    const segment = await rig.download(
      (await rig.indexOf(text)).get(0),
      fragment({ runs: [[sample('<tt/>')]] }),
    );
    assert.equal(contentOf(segment, 'tenc'), undefined);
  });

  it('marks forced subtitles by their name', async () => {
    const subtitles = ['en', 'en_Forced'].map((Name) =>
      streamIndex('text', { attributes: { Name } }),
    );
    const { textStreams } = await aPlugin()
      .serve(manifest({}, video, ...subtitles))
      .start();
    assert.deepEqual(
      textStreams.map(({ forced }) => forced),
      [false, true],
    );
  });

  it('reports sparse events once each as playback nears them, fetching a payload if it must', async () => {
    const chunks =
      c({ t: 0, d: D }, '<f>aGk=</f>') + c({ t: 50n * D, d: D }) + c({ t: 51n * D, d: D });
    const events = streamIndex('text', { chunks, attributes: { Name: 'ads', Subtype: 'DATA' } });
    const rig = aPlugin().serve(
      manifest({}, streamIndex('video', { chunks: c({ d: D, r: 60 }) }), events),
    );
    rig.files.set(
      'http://cdn.test/a.ism/Q(1)/F(text=1000000000)',
      fragment({ runs: [[sample('bye')]] }),
    );
    await rig.start();
    await rig.clock.elapse(1);
    assert.equal(rig.regions.length, 1);

    Object.assign(rig.media, { readyState: 4, currentTime: 90 });
    await rig.clock.elapse(1);
    assert.deepEqual(
      rig.regions
        .map((r) => [r.startTime, r.endTime, r.schemeIdUri, ...r.eventNode.children.map(atob)])
        .sort((a, b) => a[0] - b[0]),
      [
        [0, 2, 'ads', 'hi'],
        [100, 102, 'ads', 'bye'],
        [102, 104, 'ads'],
      ],
    );
  });
});

describe('the Smooth plugin, live', () => {
  const aPlugin = usePlugin();
  const listing = (from: number, to: number, IsLive = 'true', ...others: string[]) => {
    const chunks = to > from ? c({ t: BigInt(from) * D, d: D, r: to - from }) : '';
    return manifest({ IsLive }, streamIndex('video', { chunks }), ...others);
  };
  const rangeOf = ({ presentationTimeline: timeline }) =>
    [timeline.getSeekRangeStart(), timeline.getSeekRangeEnd()].map((value) =>
      Number(value.toFixed(2)),
    );
  const refreshes = (rig) => rig.requested.filter((url) => url === MANIFEST_URL).length - 1;

  it('refreshes once a fragment until it is stopped', async () => {
    const rig = aPlugin().serve(listing(0, 15));
    await rig.start();
    await rig.clock.elapse(6.1);
    await rig.parser.stop();
    await rig.clock.elapse(10);
    assert.equal(refreshes(rig), 3);
  });

  it('keeps its window when the date of the TV is set, and refreshes at once in case it slept', async () => {
    const rig = aPlugin().serve(listing(0, 15));
    const playing = await rig.start();
    rig.dateError = 3e11;
    assert.equal(rangeOf(playing)[0], 0);
    await rig.clock.elapse(1);
    assert.deepEqual([rangeOf(playing), refreshes(rig)], [[0, 25], 1]);
  });

  // https://github.com/shaka-project/shaka-player/issues/1823
  it('lets Shaka put a player that has fallen out of the window well inside it again', async () => {
    const rig = aPlugin().serve(listing(0, 15));
    const { presentationTimeline: timeline } = await rig.start();
    rig.media.readyState = 4;
    await rig.serve(listing(1, 16)).clock.elapse(2.25);
    assert.equal(timeline.getSafeSeekRangeStart(5).toFixed(2), '7.25');
  });

  it('changes the init segment when the encoder comes back with other settings', async () => {
    const rig = aPlugin().serve(listing(0, 15));
    const index = await rig.indexOf((await rig.start()).variants[0].video);
    const requestedBefore = index.get(14);
    await rig.serve(listing(1, 16).replace('674d401e', '67640028')).clock.elapse(2.1);
    const segment = await rig.download(requestedBefore, fragment());
    assert.equal(contentOf(segment, 'avcC').toString('hex', 1, 4), '640028');
  });

  it('reports a failed refresh as recoverable, and tries again', async () => {
    const rig = aPlugin().serve(listing(0, 15));
    const playing = await rig.start();
    await rig.serve('<html>').clock.elapse(2.1);
    assert.deepEqual(
      rig.errors.map(({ severity }) => severity),
      [rig.lib.util.Error.Severity.RECOVERABLE],
    );
    await rig.serve(listing(2, 17)).clock.elapse(2);
    assert.deepEqual(rangeOf(playing), [4, 28.1]);
  });

  it('refreshes from where a redirect led, then from its own URL, and fragments follow', async () => {
    const [first, second] = ['http://one.test/Manifest?t=1', 'http://two.test/Manifest'];
    const rig = aPlugin().serve(listing(0, 15));
    rig.redirectTo = first;
    const reference = (await rig.indexOf((await rig.start()).variants[0].video)).get(14);
    rig.files.set(first, listing(1, 16));
    await rig.clock.elapse(2.1);
    rig.files.delete(first);
    rig.redirectTo = second;
    await rig.serve(listing(2, 17)).clock.elapse(2);
    assert.deepEqual([rig.requested, rig.errors], [[MANIFEST_URL, first, first, MANIFEST_URL], []]);
    assert.match(reference.getUris()[0], /^http:..two.test/);
  });

  it('refreshes a long window seldom while tfrf supplies fragments, and soon when it does not', async () => {
    const rig = aPlugin().serve(listing(0, 5000));
    const index = await rig.indexOf((await rig.start()).variants[0].video);
    await rig.download(
      index.get(4999),
      fragment({ after: [tfxd(4999n * D, D), tfrf([5000n * D, D])] }),
    );
    assert.equal(index.get(5000), null);
    await rig.clock.elapse(10);
    assert.deepEqual([index.get(5000).getStartTime(), refreshes(rig)], [10000, 0]);

    assert.equal(index.get(5001), null);
    await rig.clock.elapse(0.5);
    assert.equal(refreshes(rig), 1);
  });

  it('ignores tfrf in a fragment whose own time is not that of the manifest', async () => {
    const rig = aPlugin().serve(listing(0, 15));
    const index = await rig.indexOf((await rig.start()).variants[0].video);
    await rig.download(
      index.get(14),
      fragment({ after: [tfxd(14n * D + 1n, D), tfrf([15n * D + 1n, D])] }),
    );
    await rig.clock.elapse(10);
    assert.equal(index.get(15), null);
  });

  it('gives the first fragment that is left in place of one that has just gone', async () => {
    const rig = aPlugin().serve(listing(0, 15));
    const index = await rig.indexOf((await rig.start()).variants[0].video);
    await rig.serve(listing(3, 18)).clock.elapse(2.1);
    assert.equal(index.get(1).getStartTime(), 6);
  });

  it('gives Shaka a place in subtitles that have no fragments yet', async () => {
    const rig = aPlugin().serve(listing(0, 15, 'true', streamIndex('text', { chunks: '' })));
    const iterator = (await rig.indexOf((await rig.start()).textStreams[0])).getIteratorForTime(24);
    assert.equal(iterator.next().value, null);
    await rig
      .serve(listing(1, 16, 'true', streamIndex('text', { chunks: c({ t: 15n * D, d: D }) })))
      .clock.elapse(2.1);
    assert.equal(iterator.current().getStartTime(), 30);
  });

  it('waits for an empty manifest to fill, unless it is stopped', async () => {
    const rig = aPlugin().serve(manifest({ IsLive: 'true' }));
    const starting = rig.start();
    await rig.clock.elapse(0.5);
    await rig.serve(listing(0, 0)).clock.elapse(2);
    await rig.serve(listing(0, 1)).clock.elapse(1);
    assert.ok((await starting).presentationTimeline.isLive());

    const other = aPlugin().serve(listing(0, 0));
    const abandoned = assert.rejects(other.start(), {
      code: other.lib.util.Error.Code.OPERATION_ABORTED,
    });
    await other.clock.elapse(0.5);
    await other.parser.stop();
    await abandoned;
  });

  it('sets the duration and stops refreshing when the channel ends', async () => {
    const rig = aPlugin().serve(listing(0, 15));
    const { presentationTimeline: timeline } = await rig.start();
    await rig.serve(listing(0, 16, 'false')).clock.elapse(10);
    assert.deepEqual(
      [timeline.isLive(), timeline.getDuration(), rig.durationUpdates, refreshes(rig)],
      [false, 32, 1, 1],
    );
  });
});
