import assert from 'node:assert/strict';
import { Link } from '../../../src/origin/http/link';
import { boxes, download, statusOf, textAt, useStillOrigin } from './support';

describe("the origin's network", () => {
  const context = useStillOrigin();
  const segment = (path = 'red/n1') =>
    new URL(`dash/${path}.m4s`, context.origin.demo.clip.dash).href;

  it('journals what each request was for and how it ended', async () => {
    const { length } = await download(segment('green/n3'));
    const [{ kind, track, rung, position, status, bytes, finished }] = context.origin.journal;
    assert.deepEqual(
      [kind, track, rung, position, status, bytes, finished],
      ['fragment', 'video', 'green', 4, 200, length, true],
    );
    assert.deepEqual(context.origin.requests({ path: /red/ }), []);
  });

  it('strikes only the matching requests, and only as often as asked', async () => {
    context.origin.faults.add({ match: { rung: 'green' }, status: 503, times: 2 });
    const statuses = [];
    for (const rung of ['red', 'green', 'green', 'green'])
      statuses.push(await statusOf(segment(`${rung}/n1`)));
    assert.deepEqual(statuses, [200, 503, 503, 200]);
  });

  it('hangs until the client gives up, and serves again once the fault is removed', async () => {
    const remove = context.origin.faults.add({ effect: 'hang' });
    await assert.rejects(fetch(segment(), { signal: AbortSignal.timeout(50) }), /timeout/);
    remove();
    assert.equal(await statusOf(segment()), 200);
  });

  for (const effect of ['reset', 'truncate'] as const) {
    it(`breaks the connection on "${effect}"`, async () => {
      context.origin.faults.add({ effect });
      await assert.rejects(download(segment()), TypeError);
      assert.equal(context.origin.journal[0].finished, false);
    });
  }

  it('shortens or corrupts a body without any sign in the headers', async () => {
    const whole = await download(segment());
    context.origin.faults.add({ effect: 'shorten', times: 1 });
    context.origin.faults.add({ effect: 'corrupt', times: 1 });
    assert.deepEqual(await download(segment()), whole.subarray(0, whole.length / 2));
    const corrupt = await download(segment());
    assert.deepEqual(boxes(corrupt, 'moof'), boxes(whole, 'moof'));
    assert.ok(!corrupt.equals(whole));
  });

  it('redirects, and shows a captive portal', async () => {
    const { faults, demo } = context.origin;
    faults.add({ match: { path: /clip/ }, redirect: demo.short.dash });
    faults.add({ match: { path: /short/ }, effect: 'portal' });
    assert.match(await textAt(demo.clip.dash), /^<!DOCTYPE html>/);
  });

  it('cuts the transfers under way in an outage, but not on a mirror', async () => {
    const { origin } = context;
    const mirror = await origin.mirror();
    origin.link.shape({ bandwidth: 8000 });
    const response = await fetch(segment());
    origin.faults.outage(true);
    await assert.rejects(response.arrayBuffer());
    await assert.rejects(fetch(segment()));
    assert.equal(await statusOf(segment().replace(origin.url, mirror.url)), 200);

    origin.faults.outage(false);
    assert.equal(await statusOf(segment(), { method: 'HEAD' }), 200);
  });

  // These give lower bounds only, which no busy machine can break.
  it('adds latency, delay and the time that a shared link needs', async () => {
    context.origin.link.shape({ bandwidth: 8_000_000, latency: 0.05 });
    context.origin.faults.add({ delay: 0.05 });
    const start = performance.now();
    const bodies = await Promise.all([download(segment()), download(segment())]);
    assert.ok(performance.now() - start > 95 + Buffer.concat(bodies).length / 1000);
  });

  it('applies a new bandwidth to a transfer under way', async () => {
    const link = new Link();
    link.shape({ bandwidth: 8000 });
    const sizes = [];
    for await (const slice of link.carry(new Uint8Array(1000), new AbortController().signal)) {
      if (sizes.push(slice.length) === 2) link.shape({});
    }
    assert.deepEqual(sizes, [10, 10, 980]);
  });
});
