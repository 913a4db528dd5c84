import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  formatTicks,
  fragmentUrl,
  isSmoothUrl,
  looksLikeSmooth,
  parseManifest,
  smoothManifestUrl,
  ticksBetween,
} from '../../../src/smooth';
import { addTicks, parseTicks, ticksFromBytes } from '../../../src/smooth/manifest/ticks';
import {
  c,
  element,
  manifest,
  parseStream,
  streamIndex,
  type StreamOptions,
  timesOf,
} from './builders';
import { u64 } from './mp4';

const SEEDED = { seed: 1, numRuns: 200 };

describe('exact times', () => {
  const anyTime = fc.bigInt(0n, 2n ** 64n - 1n);

  it('survive as text and as bytes, over all 64 bits', () => {
    fc.assert(
      fc.property(anyTime, (time) => {
        assert.equal(formatTicks(parseTicks(String(time))!), String(time));
        assert.equal(formatTicks(ticksFromBytes(u64(time))), String(time));
      }),
      SEEDED,
    );
  });

  it('add and subtract as BigInt does', () => {
    fc.assert(
      fc.property(anyTime, fc.integer({ min: -(2 ** 52), max: 2 ** 52 }), (time, amount) => {
        const start = parseTicks(String(time))!;
        const sum = addTicks(start, amount);
        assert.equal(formatTicks(sum), String(BigInt.asUintN(64, time + BigInt(amount))));
        assert.equal(ticksBetween(start, sum), amount);
      }),
      SEEDED,
    );
  });
});

describe("a stream's fragments", () => {
  const times = (...chunks: string[]) => timesOf(parseStream('video', { chunks: chunks.join('') }));

  // https://github.com/shaka-project/shaka-player/issues/7483
  it('count the first among the repeats, unlike those of DASH', () => {
    assert.deepEqual(times(c({ t: 5, d: 10, r: 2 })), ['5+10', '15+10']);
  });

  it('follow on from zero, but let an explicit time make a gap or an overlap', () => {
    assert.deepEqual(
      times(c({ d: 10 }), c({ n: 9, d: 11 }), c({ t: 30, d: 10 }), c({ t: 38, d: 10 })),
      ['0+10', '10+11', '30+10', '38+10'],
    );
  });

  it('last until the next when they have no duration', () => {
    assert.deepEqual(times(c({ t: 0, r: 2 }), c({ t: 20 }), c({ t: 25 })), [
      '0+10',
      '10+10',
      '20+5',
      '25+0',
    ]);
  });

  it('run on through zero from a time that an encoder wrapped round', () => {
    assert.deepEqual(times(c({ t: 2n ** 64n - 4n, d: 10, r: 2 })), [
      '18446744073709551612+10',
      '6+10',
    ]);
  });

  it('have the times that BigInt gives, for any mix of t, d and r', () => {
    const chunk = fc.record({
      gap: fc.option(fc.oneof(fc.bigInt(-1n, 1n), fc.bigInt(0n, 10n ** 17n)), { nil: undefined }),
      d: fc.oneof(fc.constant(20000000n), fc.bigInt(2n, 10n ** 11n)),
      r: fc.oneof(fc.integer({ min: 1, max: 4 }), fc.constant(127)),
    });
    fc.assert(
      fc.property(fc.bigInt(1n, 2n ** 62n), fc.array(chunk, { minLength: 1 }), (start, chunks) => {
        const expected: string[] = [];
        let time = start;
        const elements = chunks.map(({ gap, d, r }, index) => {
          time += gap ?? 0n;
          const t = index === 0 || gap !== undefined ? time : undefined;
          for (let i = 0; i < r; i++, time += d) expected.push(`${time}+${d}`);
          return c({ t, d, r });
        });
        assert.deepEqual(times(...elements), expected);
      }),
      SEEDED,
    );
  });
});

describe('the URL of a fragment', () => {
  const firstUrl = (Url: string, options: StreamOptions = {}) => {
    const stream = parseStream('video', { ...options, attributes: { Url } });
    return fragmentUrl(stream, stream.levels[0], stream.fragments.at(0).time);
  };

  // https://github.com/Dash-Industry-Forum/dash.js/issues/4774
  it('has a time above 2^53 to the last digit', () => {
    const chunks = c({ t: '17654321098765433', d: 1 });
    assert.equal(firstUrl('F({start time})', { chunks }), 'F(17654321098765433)');
  });

  // https://github.com/google/ExoPlayer/issues/2447
  it('takes either spelling of each field, and keeps a query', () => {
    assert.equal(firstUrl('Q({Bitrate})/F({start_time})?b={bitrate}&amp;c'), 'Q(900)/F(0)?b=900&c');
  });

  // https://github.com/google/ExoPlayer/issues/2478
  it("has the level's custom attributes, or else no comma for them", () => {
    const url = 'Q({bitrate},{CustomAttributes})';
    const pairs = [
      { Name: 'a', Value: '$1' },
      { Name: 'b', Value: '2' },
    ];
    const inLevel = element(
      'CustomAttributes',
      {},
      ...pairs.map((pair) => element('Attribute', pair)),
    );
    assert.equal(firstUrl(url, { inLevel }), 'Q(900,a=$1,b=2)');
    assert.equal(firstUrl(url), 'Q(900)');
  });
});

describe('the URL of a manifest', () => {
  it('gains /Manifest after a publishing point, before the query', () => {
    assert.equal(smoothManifestUrl('http://h/a.ism'), 'http://h/a.ism/Manifest');
    assert.equal(smoothManifestUrl('http://h/a.ISML/?t=1#x'), 'http://h/a.ISML/Manifest?t=1#x');
  });

  // https://github.com/google/ExoPlayer/issues/3230
  it('is otherwise left alone', () => {
    for (const url of ['http://h/a.ism/manifest(filter=x)', 'http://h/play?file=a.ism', 'a.ismc']) {
      assert.equal(smoothManifestUrl(url), url);
    }
  });

  it('is told from those of other formats', () => {
    const smooth = ['a.ism', 'a.isml/', 'a.ismc', 'h/Manifest?x.mpd', 'a.ism/manifest(filter=x)'];
    const others = [
      'a.ism/a.mpd',
      'a.ism/.m3u8',
      'h/manifest.mpd',
      'h/p?a.ism',
      'a.ism/manifest(format=mpd-time-csf)',
      'a.ism/manifest(filter=x,format=m3u8-aapl)',
    ];
    assert.deepEqual([...smooth, ...others].filter(isSmoothUrl), smooth);
  });
});

describe('a manifest', () => {
  const clean = manifest(
    { Duration: 6e7 },
    streamIndex('video'),
    streamIndex('audio', { attributes: { Name: 'français', Language: 'fr' } }),
  );
  const utf16 = (text: string) => Buffer.from(text, 'utf16le');
  const saved = {
    'in UTF-8 with a byte-order mark': Buffer.from(`\ufeff${clean}`),
    'in UTF-16 that claims to be UTF-8': utf16(
      `\ufeff<?xml version="1.0" encoding="utf-8"?>${clean}`,
    ),
    'in UTF-8 that claims to be UTF-16': Buffer.from(
      `<?xml version="1.0" encoding="utf-16"?>${clean}`,
    ),
    'in UTF-16 with no mark': utf16(clean),
    'in big-endian UTF-16': utf16(`\ufeff${clean}`).swap16(),
    'in Windows-1252': Buffer.from(clean, 'latin1'),
    'with CRLF, comments and padding': Buffer.from(
      `\r\n<!-- <c d="1"/> -->${clean.replaceAll('\n', '\r\n<!-- > -->')}\0\0`,
    ),
    'with single quotes and spaces': Buffer.from(clean.replace(/(\w)="([^"]*)"/g, "$1 = '$2'\n")),
    'with a namespace prefix': Buffer.from(clean.replace(/<(\/?)/g, '<$1s:')),
    'with character references': Buffer.from(
      clean.replace('ç', '&#xE7;').replace('"fr"', '"&#102;r"'),
    ),
  };
  for (const [how, bytes] of Object.entries(saved)) {
    it(`reads the same ${how}`, () => {
      assert.deepEqual(parseManifest(bytes), parseManifest(clean));
      assert.ok(looksLikeSmooth(bytes));
    });
  }

  it('is not mistaken for DASH', () => {
    assert.equal(looksLikeSmooth(Buffer.from('<?xml version="1.0"?><MPD></MPD>')), false);
  });

  it('gives its lengths in seconds, and lets a stream have its own timescale', () => {
    const { live, duration, dvrWindow, streams } = parseManifest(
      manifest(
        { TimeScale: 1000, Duration: 4500, IsLive: 'tRUE', DVRWindowLength: 30000 },
        streamIndex('video'),
        streamIndex('audio', { attributes: { TimeScale: 48000 } }),
      ),
    );
    assert.deepEqual([live, duration, dvrWindow], [true, 4.5, 30]);
    assert.deepEqual(
      streams.map(({ timescale }) => timescale),
      [1000, 48000],
    );
  });

  it('tells subtitles from events and trick-mode pictures, and gives each stream its own id', () => {
    const text = (Subtype?: string, FourCC = 'TTML') =>
      streamIndex('text', { attributes: { Subtype }, levels: [{ FourCC }] });
    const zoetrope = streamIndex('video', { attributes: { Subtype: 'ZOET' } });
    const { streams } = parseManifest(
      manifest({}, text('CAPT'), text(), text('SCMD'), text(undefined, ''), zoetrope),
    );
    assert.deepEqual(
      streams.map(({ id, kind }) => `${id} ${kind}`),
      ['text subtitles', 'text-2 subtitles', 'text-3 events', 'text-4 events', 'video other'],
    );
  });

  it('keeps the payloads of a sparse stream, and no size hints', () => {
    const chunks = c({ t: 1 }, '<f i="0" s="9"/>') + c({ t: 5 }, '<f><![CDATA[aG\nk=]]></f>');
    assert.deepEqual(parseStream('text', { chunks }).payloads, { 1: 'aGk=' });
  });
});
