import assert from 'node:assert/strict';
import fc from 'fast-check';
import { formatTicks, hasMedia, parseManifest, Presentation } from '../../../src/smooth';
import { parseTicks } from '../../../src/smooth/manifest/ticks';
import { c, manifest, streamIndex } from './builders';

const EPOCH = 17654321098765433n;
const D = 20000000n;

function present(text: string) {
  const parsed = parseManifest(text);
  return new Presentation(parsed, parsed.streams, 0);
}

const rounded = (...values: number[]) => values.map((value) => Number(value.toFixed(4)));

describe('an on-demand presentation', () => {
  // https://github.com/xbmc/inputstream.adaptive/issues/1324
  it('has one origin for streams that start at different times, on different timescales', () => {
    const { tracks } = present(
      manifest(
        {},
        streamIndex('video', { chunks: c({ t: 17000000007000000n, d: D }) }),
        streamIndex('audio', {
          chunks: c({ t: 17e8 * 48000, d: 96000 }),
          attributes: { TimeScale: 48000 },
        }),
      ),
    );
    assert.deepEqual(
      rounded(...tracks.flatMap(({ start, end }) => [start, end])),
      [0.7, 2.7, 0, 2],
    );
  });

  it('ends with its audio and video, whatever the manifest and the subtitles say', () => {
    const subtitles = streamIndex('text', { chunks: c({ d: 9e8 }) });
    assert.equal(present(manifest({ Duration: 8e8 }, streamIndex('video'), subtitles)).duration, 6);
  });

  it('goes by the declared duration when the last fragment has none', () => {
    const video = streamIndex('video', { chunks: c({ t: 0 }) + c({ t: D }) });
    assert.equal(present(manifest({ Duration: 3e7 }, video)).duration, 3);
  });

  it('is refused if its times go backwards, since a part would be lost unseen', () => {
    const video = streamIndex('video', { chunks: c({ t: D, d: D }) + c({ t: 0, d: D }) });
    assert.throws(() => present(manifest({}, video)), { message: /go backwards/ });
  });

  it('finds the fragment after a gap for a position inside it', () => {
    const [track] = present(
      manifest({}, streamIndex('video', { chunks: c({ d: D }) + c({ t: 3n * D, d: D }) })),
    ).tracks;
    assert.deepEqual(
      [0, 1.9, 2, 5, 7, 8].map((position) => track.find(position)),
      [0, 0, 1, 1, 1, 2],
    );
  });
});

interface Listed {
  zero?: bigint;
  live?: boolean;
  audioZero?: bigint;
  text?: string;
}

/** A manifest of the two-second fragments from number `from` up to `to`. */
function listing(
  from: number,
  to: number,
  { zero = EPOCH, live = true, audioZero = zero, text = '' }: Listed = {},
) {
  const chunks = (start: bigint) =>
    to > from ? c({ t: start + BigInt(from) * D, d: D, r: to - from }) : '';
  const streams = [
    streamIndex('video', { chunks: chunks(zero) }),
    streamIndex('audio', { chunks: chunks(audioZero) }),
  ];
  return parseManifest(manifest({ IsLive: String(live) }, ...streams, text));
}

function aChannel(from = 0, to = 15, options?: Listed) {
  const first = listing(from, to, options);
  const presentation = new Presentation(first, first.streams, 0);
  const range = (now: number) => {
    const { start, end } = presentation.advance(now);
    return rounded(start, end);
  };
  const refresh = (now: number, ...args: Parameters<typeof listing>) => {
    presentation.update(listing(...args), now);
    return range(now);
  };
  return { presentation, video: presentation.tracks[0], range, refresh };
}

const announced = (...numbers: number[]) =>
  numbers.map((number) => ({
    time: parseTicks(String(EPOCH + BigInt(number) * D))!,
    duration: Number(D),
  }));

describe('the date of a live presentation', () => {
  const NOW = 1_800_000_000;
  const ticks = (seconds: number) => BigInt(seconds) * 10_000_000n;
  const dated = (zero: number, date: () => number) => {
    const first = listing(0, 15, { zero: ticks(zero) });
    return new Presentation(first, first.streams, 0, date);
  };

  for (const [name, zero, date, expected] of [
    ['is its times, counted from 1970', NOW - 50, NOW, NOW - 50],
    ['is its times, counted from 1900', NOW - 50 + 2208988800, NOW, NOW - 50],
    ['is its times, counted from year 1', NOW - 50 + 62135596800, NOW, NOW - 50],
    ['is its times, on a TV that is an hour out', NOW - 50, NOW + 3600, NOW - 50],
    ['is its times, on a TV that has no date', NOW - 50 + 2208988800, 90, NOW - 50],
    ["is estimated for times from an encoder's start", 86_400, NOW, NOW - 30],
    ['is estimated for a recording that goes out again', NOW - 1e7, NOW, NOW - 30],
  ] as const) {
    it(name, () => {
      assert.deepEqual(rounded(dated(zero, () => date).dateAt(0)!), [expected]);
    });
  }

  it('is estimated once for each run of the encoder', () => {
    let date = NOW;
    const presentation = dated(5000, () => date);
    date += 3.7;
    presentation.update(listing(1, 16, { zero: ticks(5000) }), 3.7);
    for (const now of [20, 22, 24]) {
      date = NOW + now;
      presentation.update(listing(0, now / 2 - 8, { zero: 0n }), now);
    }
    assert.deepEqual(
      [0, 31, 32, 35].map((position) => presentation.dateAt(position)),
      [NOW - 30, NOW + 1, NOW + 16, NOW + 19],
    );
  });
});

describe('a live presentation', () => {
  it('cannot start until there are fragments', () => {
    assert.deepEqual(
      [0, 1].map((count) => hasMedia(listing(0, count).streams, true)),
      [false, true],
    );
  });

  it('starts three fragments behind the newest, or less in a tiny window', () => {
    assert.deepEqual(aChannel(0, 15).range(0), [0, 24]);
    assert.deepEqual(aChannel(0, 3).range(0), [0, 3]);
    assert.deepEqual(aChannel(0, 1).range(0), [0, 0]);
  });

  it('slides evenly between refreshes, whenever they come', () => {
    const { range, refresh } = aChannel();
    assert.deepEqual(refresh(0.5, 1, 16), [0.5, 24.5]);
    assert.deepEqual(range(1.5), [1.5, 25.5]);
    assert.deepEqual(refresh(3.9, 2, 17), [3.9, 27.9]);
  });

  it('keeps the numbers and positions of its fragments as the list moves on', () => {
    const { video, refresh } = aChannel();
    const before = video.at(10);
    refresh(6, 3, 18);
    assert.deepEqual([video.fragments.first, video.fragments.next], [3, 18]);
    assert.deepEqual(video.at(10), before);
  });

  it('extends a long list without changing the manifest that it came from', () => {
    const first = listing(0, 256);
    const presentation = new Presentation(first, first.streams, 0);
    presentation.update(listing(130, 600), 688);
    const [video] = presentation.tracks;
    assert.deepEqual([video.start, video.at(256).start, video.end], [260, 512, 1200]);
    assert.deepEqual(first, listing(0, 256));
  });

  it('stands still in an outage, then catches up with a list that has no overlap', () => {
    const { video, range, refresh } = aChannel();
    assert.deepEqual(range(100), range(599));
    assert.ok(range(599)[1] <= video.end);
    assert.deepEqual(refresh(600, 300, 315), [600, 624]);
    assert.equal(video.at(video.find(0)).start, 600);
  });

  it('catches up after a standby in which the steady clock stood still', () => {
    assert.deepEqual(aChannel().refresh(1, 1800, 1815), [3600, 3624]);
  });

  it('ignores an older list from a stale cache', () => {
    const { video, refresh } = aChannel(10, 25);
    refresh(1, 8, 23);
    refresh(2, 2, 17);
    assert.deepEqual(refresh(3, 11, 26), [3, 27]);
    assert.deepEqual([video.fragments.next, video.end], [16, 32]);
  });

  // https://github.com/shaka-project/shaka-player/issues/1251
  for (const [cache, lag, count, length] of [
    ['12 s behind', 6, 4, 15],
    ['further behind than the window is long', 20, 9, 15],
    ['five minutes behind', 150, 4, 15],
    ['that has the first fragments of the channel', 13, 4, 2],
  ] as const) {
    it(`ignores several lists running from a cache ${cache}`, () => {
      const { video, refresh } = aChannel(200, 215);
      for (let n = 0; n < count; n++) refresh(2 + 2 * n, 215 - lag + n - length, 215 - lag + n);
      assert.deepEqual([video.fragments.next, video.end], [15, 30]);
      refresh(2 + 2 * count, 201 + count, 216 + count);
      assert.equal(video.end, 32 + 2 * count);
    });
  }

  it('ignores one old copy however old it is, and however often it comes', () => {
    const { video, refresh } = aChannel(9000, 9015);
    for (let now = 2; now < 100; now += 2) refresh(now, 0, 15);
    assert.equal(video.end, 30);
  });

  it('ignores a copy from before a restart', () => {
    const { video, refresh } = aChannel();
    refresh(2, 0, 1, { zero: 0n });
    refresh(4, 0, 15);
    refresh(6, 0, 3, { zero: 0n });
    assert.deepEqual([video.start, video.end], [30, 36]);
  });

  for (const [clock, zero, refreshes] of [
    ['a little behind, off the old times', EPOCH - 10n * D - 7n, 2],
    ['minutes behind', EPOCH - 150n * D, 11],
    ['hours behind', EPOCH - 9000n * D, 2],
  ] as const) {
    it(`follows a standby encoder that has a full window and a clock ${clock}`, () => {
      const { video, refresh } = aChannel();
      for (let n = 1; n <= refreshes; n++) refresh(2 * n, n, 15 + n, { zero });
      assert.deepEqual(rounded(video.start), [30]);
    });
  }

  for (const [where, zero] of [
    ['back to zero', 0n],
    ['forward by years', 2n * EPOCH],
  ] as const) {
    it(`joins on an encoder whose time goes ${where}, with the viewer still inside the window`, () => {
      const { video, refresh } = aChannel();
      refresh(2, 0, 0);
      const [start, end] = refresh(4, 0, 1, { zero });
      const first = video.at(video.fragments.first);
      assert.deepEqual([formatTicks(first.time), ...rounded(first.start)], [String(zero), 30]);
      assert.ok(start < 24 && end >= 26 && end < 30, `${start} to ${end}`);
    });
  }

  it('believes in a short step back the second time that it sees it', () => {
    const { video, refresh } = aChannel(0, 15, { zero: 0n });
    refresh(2, 0, 1, { zero: 0n });
    assert.equal(video.end, 30);
    refresh(4, 0, 2, { zero: 0n });
    assert.deepEqual([video.start, video.end], [30, 34]);
  });

  it('waits for both audio and video to restart', () => {
    const { presentation, refresh } = aChannel();
    refresh(2, 0, 1, { zero: 0n, audioZero: EPOCH + 15n * D });
    refresh(4, 0, 2, { zero: 0n });
    assert.deepEqual(
      presentation.tracks.map(({ start }) => start),
      [30, 30],
    );
  });

  it('leaves behind subtitles that are still listed from before a restart', () => {
    const text = (t: bigint) => streamIndex('text', { chunks: c({ t, d: D }) });
    const { presentation, refresh } = aChannel(0, 15, { text: text(EPOCH) });
    refresh(2, 0, 1, { zero: 0n, text: text(EPOCH) });
    refresh(4, 0, 2, { zero: 0n, text: text(D) });
    assert.deepEqual(rounded(presentation.tracks[2].start), [32]);
  });

  it('lets neither empty nor lagging subtitles set the window', () => {
    for (const chunks of ['', c({ t: EPOCH - 50n * D, d: D })]) {
      assert.deepEqual(
        aChannel(0, 15, { text: streamIndex('text', { chunks }) }).range(0),
        [0, 24],
      );
    }
  });

  it('goes on from tfrf when a refresh is overdue, and does not hold those fragments twice', () => {
    const { video, range, refresh } = aChannel();
    video.announce(announced(14, 15, 16));
    const endAt = (now: number) => range(now) && video.end;
    assert.deepEqual([endAt(2), endAt(4.5), endAt(6.5)], [30, 32, 34]);
    refresh(7, 3, 18);
    assert.deepEqual([video.fragments.next, video.end], [18, 36]);
  });

  it('goes on from tfrf at once in a long window, whose big manifest is fetched seldom', () => {
    const { presentation, video, range } = aChannel(0, 43200);
    video.announce(announced(43200, 99999));
    range(2);
    assert.deepEqual([video.end, video.isLookingAhead], [86402, false]);
    assert.equal(presentation.window!.idleRefreshInterval, 30);
  });

  it('becomes a recording on the same timeline', () => {
    const { presentation, video, refresh } = aChannel(10, 25);
    video.announce(announced(25, 26));
    refresh(2, 0, 26, { live: false });
    assert.deepEqual([presentation.window, presentation.duration, video.start], [undefined, 32, 0]);
  });

  it('ends with what it holds if the recording is numbered from zero', () => {
    const { presentation, refresh } = aChannel();
    refresh(2, 0, 16, { live: false, zero: 0n });
    assert.equal(presentation.duration, 30);
  });

  it('holds just the window after a day of refreshes', () => {
    const { video, refresh, range } = aChannel();
    for (let number = 10; number <= 43200; number += 10) refresh(2 * number, number, number + 15);
    assert.deepEqual([video.fragments.count, ...range(86400)], [15, 86400, 86424]);
  });

  it('never moves its window or its fragments back, whatever the server lists', () => {
    const anyRefresh = fc.record({
      wait: fc.nat(20),
      from: fc.nat(60),
      count: fc.nat(15),
      zero: fc.constantFrom(EPOCH, EPOCH, 0n, 7n * D + 1n),
    });
    fc.assert(
      fc.property(fc.array(anyRefresh, { maxLength: 12 }), (refreshes) => {
        const { video, refresh } = aChannel();
        let [now, start, end, lastStart] = [0, 0, 0, 0];
        for (const { wait, from, count, zero } of refreshes) {
          const range = refresh((now += wait), from, from + count, { zero });
          const newest = video.at(video.fragments.next - 1).start;
          assert.ok(range[0] >= start && range[1] >= end && range[0] <= range[1]);
          assert.ok(
            newest >= lastStart && range[1] <= video.end + 1e-3,
            `${range} of ${video.end}`,
          );
          [start, end, lastStart] = [range[0], range[1], newest];
        }
      }),
      { seed: 4, numRuns: 150 },
    );
  });
});
