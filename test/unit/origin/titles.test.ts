import assert from 'node:assert/strict';
import { FULL_LADDER, RUNGS } from '../../../src/origin';
import {
  boxes,
  download,
  samplesOf,
  smoothFragments,
  statusOf,
  textAt,
  useStillOrigin,
} from './support';

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

describe("the origin's on-demand titles", () => {
  const context = useStillOrigin();

  for (const rung of FULL_LADDER) {
    it(`send the ${rung} rung at its declared bitrate`, async () => {
      const fragment = await download(
        `dash/${rung}/n7.m4s`,
        context.origin.title({ rungs: [rung] }).dash,
      );
      assert.ok(Math.abs((fragment.length * 8) / 2 / RUNGS[rung].bitrate - 1) < 0.02);
    });
  }

  it('show each frame of a fragment once, from a key frame at its very start', async () => {
    const samples = samplesOf(await download('dash/red/n1.m4s', context.origin.demo.clip.dash));
    const shown = samples.map(({ compositionOffset }, index) => index + compositionOffset / 3600);
    assert.notDeepEqual(shown, [...samples.keys()], 'there are B-frames');
    assert.deepEqual(
      [...shown].sort((a, b) => a - b),
      [...samples.keys()],
    );
    assert.deepEqual(
      shown.filter((_, index) => samples[index].isSync),
      [0, 25],
    );
  });

  it('loop their pictures once a minute and their sound every 8 seconds', async () => {
    const { dash } = context.origin.title({ duration: 80, fragmentDuration: 1 });
    const media = async (path: string) => boxes(await download(`dash/${path}.m4s`, dash), 'mdat');
    assert.deepEqual(await media('red/n61'), await media('red/n1'));
    assert.notDeepEqual(await media('red/n31'), await media('red/n1'));
    assert.deepEqual(await media('en/n9'), await media('en/n1'));
  });

  it('keep sound within one frame of the picture for ten hours', async () => {
    const { smooth } = context.origin.title({ duration: 36_000 });
    const [video, audio] = [await smoothFragments(smooth), await smoothFragments(smooth, 'en')];
    assert.equal(audio.length, 18_000);
    assert.ok(
      audio.every(({ time }, index) => Math.abs(Number(time - video[index].time)) < 213_334),
    );
  });

  it('cut the last fragment short where the duration demands it', async () => {
    const fragments = await smoothFragments(context.origin.title({ duration: 5 }).smooth);
    assert.deepEqual(
      fragments.map(({ duration }) => duration),
      [20_000_000n, 20_000_000n, 10_000_000n],
    );
    assert.equal(await statusOf(fragments.urlAt(60_000_000n)), 404);
  });

  it('write Smooth as IIS does, with samples that fill the listed duration exactly', async () => {
    for (const { url, duration } of await smoothFragments(context.origin.demo.short.smooth, 'en')) {
      const fragment = await download(url);
      assert.deepEqual(boxes(fragment, 'tfdt'), []);
      assert.notEqual(boxes(fragment, 'tfhd')[0].readUInt32BE(4), 1);
      assert.equal(sum(samplesOf(fragment).map((sample) => sample.duration)), Number(duration));
    }
  });

  it('divide into DASH periods that carry on from one another', async () => {
    const manifest = await textAt(context.origin.title({ duration: 8, periods: 2 }).dash);
    assert.match(
      manifest,
      /<Period id="1" start="PT4S">[^]*Offset="360000"[^]*<S t="360000" d="180000" r="1"/,
    );
  });

  it('list the same segments for HLS', async () => {
    const { hls } = context.origin.demo.short;
    assert.match(await textAt(hls), /RESOLUTION=640x360,AUDIO="audio"\nhls-green.m3u8/);
    assert.match(await textAt('hls-green.m3u8', hls), /dash\/green\/n3.m4s\n#EXT-X-ENDLIST/);
  });

  it('index a progressive file so that its chunks hold the same samples', async () => {
    const { mp4, dash } = context.origin.demo.short;
    const file = await download(mp4);
    const [{ data }] = samplesOf(await download('dash/green/n2.m4s', dash));
    const thirdChunk = boxes(file, 'stco')[0].readUInt32BE(8 + 4 * 2);
    assert.deepEqual(file.subarray(thirdChunk, thirdChunk + 1000), data.subarray(0, 1000));
  });

  it('time subtitles from the fragment in Smooth, and from the stream in DASH', async () => {
    const { smooth, dash } = context.origin.demo.film;
    const { url } = (await smoothFragments(smooth, 'text-en'))[5];
    assert.match(await textAt(url), /begin="00:00:01.000"[^\n]*>en 11</);
    assert.match(await textAt('dash/text-en/n6.m4s', dash), /begin="00:00:11.000"[^\n]*>en 11</);
    assert.match(await textAt('dash/text-fr/n3.vtt', dash), /04.800\nfr 4 &lt;b&gt;&amp;/);
    assert.match(
      await textAt('/subtitles/de.srt', dash),
      /\n3\n00:00:02,000 --> 00:00:02,800\n<i>de 2/,
    );
  });

  it('carry timed events in the manifests and in the video', async () => {
    const { smooth, dash } = context.origin.title({ duration: 4, events: true });
    assert.match(await textAt(dash), /presentationTime="3" duration="1">event 3</);
    assert.ok(
      (await textAt(smooth)).includes(`<c t="30000000" d="10000000"><f>${btoa('event 3')}`),
    );
    const [plain, id3] = boxes(await download('dash/red/n2.m4s', dash), 'emsg');
    assert.equal(plain.readBigUInt64BE(8), 3n);
    assert.match(id3.toString(), /ID3[^]*TXXX[^]*event 3$/);
  });

  it('name the option that is wrong', () => {
    assert.throws(() => context.origin.title({ duration: 1.5 }), /duration must be a whole number/);
    assert.throws(() => context.origin.title({ name: 'a/b' }), /name/);
  });
});
