import assert from 'node:assert/strict';
import { download, smoothFragments, statusOf, textAt, useStillOrigin, uuidBox } from './support';

const SECOND = 10_000_000n;

describe("the origin's live channels", () => {
  const context = useStillOrigin();
  const aChannel = (options = {}) =>
    context.origin.channel({ window: 6, fragmentDuration: 1, rungs: ['red'], ...options });

  it('slide their window as time passes', async () => {
    const { smooth, dash } = aChannel({ age: 10 });
    const before = await smoothFragments(smooth);
    context.pass(3);
    const after = await smoothFragments(smooth);
    assert.deepEqual([after.length, after[0].time], [6, before[0].time + 3n * SECOND]);
    assert.match(await textAt(dash), /type="dynamic"[^]*<S t="630000" d="90000" r="5"/);
  });

  it('use Smooth times that no double can hold, and refuse a rounded one', async () => {
    const fragments = await smoothFragments(aChannel().smooth);
    assert.equal(await statusOf(fragments[0].url), 200);
    assert.equal(await statusOf(fragments.urlAt(BigInt(Number(fragments[0].time)))), 404);
  });

  it('announce Smooth fragments that answer 412 until they are ready', async () => {
    const fragments = await smoothFragments(aChannel().smooth);
    const last = fragments.at(-1)!;
    const fragment = await download(last.url);
    assert.equal(uuidBox(fragment, '6d1d9b05')!.readBigUInt64BE(4), last.time);
    const tfrf = uuidBox(fragment, 'd4807ef2')!;
    assert.equal(tfrf[4], 2);

    const next = fragments.urlAt(tfrf.readBigUInt64BE(5));
    assert.equal(await statusOf(next), 412);
    context.pass(1);
    assert.equal(await statusOf(next), 200);
  });

  it('answer 404 behind the window', async () => {
    const [{ url }] = await smoothFragments(aChannel().smooth);
    context.pass(2);
    assert.equal(await statusOf(url), 404);
  });

  it('can start empty', async () => {
    const { smooth } = aChannel({ age: -1 });
    assert.equal((await smoothFragments(smooth)).length, 0);
    context.pass(2);
    assert.equal((await smoothFragments(smooth)).length, 1);
  });

  it('can start video later than audio', async () => {
    const { smooth } = aChannel({ age: 3, videoDelay: 0.7 });
    const [[video], [audio]] = [await smoothFragments(smooth), await smoothFragments(smooth, 'en')];
    assert.equal(video.time - audio.time, 7_000_000n);
    assert.equal(await statusOf(video.url), 200);
  });

  it('leave a gap out of both the manifest and the look-ahead', async () => {
    const fragments = await smoothFragments(
      aChannel({ age: 6, gap: { start: 2, duration: 2 } }).smooth,
    );
    assert.deepEqual(
      fragments.map(({ time }) => (time - fragments[0].time) / SECOND),
      [0n, 1n, 4n, 5n],
    );
    const tfrf = uuidBox(await download(fragments[1].url), 'd4807ef2')!;
    assert.equal(tfrf.readBigUInt64BE(5), fragments[2].time);
  });

  it('send time backwards when the encoder restarts', async () => {
    const channel = aChannel();
    const [old] = await smoothFragments(channel.smooth);
    channel.restart();
    context.pass(2);
    assert.deepEqual(
      (await smoothFragments(channel.smooth)).map(({ time }) => time),
      [0n, SECOND],
    );
    assert.equal(channel.edge(), 2);
    assert.notEqual(await statusOf(old.url), 200);
  });

  it('turn into on-demand titles when they end', async () => {
    const channel = aChannel({ age: 10 });
    channel.end();
    context.pass(60);
    assert.match(await textAt(channel.smooth), /Duration="60000000">/);
    assert.match(await textAt(channel.dash), /type="static" mediaPresentationDuration="PT10S"/);
    const fragment = await download((await smoothFragments(channel.smooth))[0].url);
    assert.equal(uuidBox(fragment, 'd4807ef2'), undefined);
  });

  it("tell DASH players the origin's own time, unless told not to", async () => {
    const [, timeUrl] = /<UTCTiming [^>]*value="(.*?)"/.exec(await textAt(aChannel().dash))!;
    assert.match(await textAt(timeUrl), /^2030-01-01T/);
    assert.match((await fetch(timeUrl, { method: 'HEAD' })).headers.get('date')!, /Jan 2030/);
    assert.doesNotMatch(await textAt(aChannel({ utcTiming: false }).dash), /UTCTiming/);
  });
});
