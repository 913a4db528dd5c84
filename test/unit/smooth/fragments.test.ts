import assert from 'node:assert/strict';
import fc from 'fast-check';
import { formatTicks, readFragment, Rendition, type TrackKind } from '../../../src/smooth';
import { assertRefused, hex, KEY_ID, parseStream, PPS, SPS } from './builders';
import {
  box,
  boxesOf,
  contentOf,
  fragment,
  PIFF,
  sample,
  samplesOf,
  tfrf,
  tfxd,
  u32,
  u64,
} from './mp4';

const AT_TEN_SECONDS = { position: 10, streamTime: 1000, duration: 2 };
const NON_SYNC = 0x10000;

function aRendition(
  type: 'video' | 'audio' | 'text',
  { level = {}, isProtected = false, isFixed = false } = {},
) {
  const { kind, timescale, levels } = parseStream(type, { levels: [level] });
  const encryption = isProtected ? { keyId: KEY_ID, ivSize: 8, psshBoxes: [], isFixed } : undefined;
  const rendition = new Rendition({
    kind: kind as TrackKind,
    timescale,
    level: levels[0],
    encryption,
  });
  const rewrite = (bytes: Buffer, placement = AT_TEN_SECONDS) =>
    rendition.toSegment(readFragment(bytes), placement, rendition.init);
  return { rendition, rewrite };
}

const typesIn = (segment: Uint8Array) =>
  boxesOf(segment)
    .map(({ type }) => type)
    .join(' ');

describe('a rewritten fragment', () => {
  it('is of track 1, counts from its moof, and has its position in place of any other time', () => {
    const before = [box('tfdt', u32(0, 55)), tfxd(1n, 2n), tfrf([3n, 4n])];
    const segment = aRendition('video').rewrite(fragment({ before }), {
      ...AT_TEN_SECONDS,
      position: 86400.5,
    });
    assert.equal(typesIn(segment), 'moof mfhd traf tfhd tfdt trun mdat');
    assert.equal(hex(contentOf(segment, 'tfhd')), '0002000000000001');
    assert.equal(hex(contentOf(segment, 'tfdt')), `01000000${hex(u64(864005000000n))}`);
  });

  it('keeps the bytes and timing of every sample, however the offsets were written', () => {
    const anySample = fc.record({
      data: fc.uint8Array({ minLength: 1, maxLength: 20 }).map((bytes) => Buffer.from(bytes)),
      duration: fc.integer({ min: 1, max: 2 ** 31 - 1 }),
      offset: fc.integer(),
    });
    const anyOptions = fc.record({
      runs: fc.array(fc.array(anySample, { minLength: 1, maxLength: 5 }), {
        minLength: 1,
        maxLength: 3,
      }),
      dataOffset: fc.constantFrom('right', 'absent', 'zero', 'from-base'),
      padding: fc.nat(5),
    });
    fc.assert(
      fc.property(fc.array(anyOptions, { minLength: 1, maxLength: 2 }), (chunks) => {
        const bytes = chunks.map((chunk) =>
          fragment({ ...chunk, padding: chunk.dataOffset === 'right' ? chunk.padding : 0 }),
        );
        assert.deepEqual(
          samplesOf(aRendition('audio').rewrite(Buffer.concat(bytes))),
          chunks.flatMap(({ runs }) => runs.flat()).map((given) => ({ ...given, isSync: true })),
        );
      }),
      { seed: 2, numRuns: 150 },
    );
  });

  // https://github.com/google/ExoPlayer/issues/2101
  it('finds its samples when the data offset points before them', () => {
    const samples = samplesOf(aRendition('video').rewrite(fragment({ dataOffset: 'zero' })));
    assert.deepEqual(
      samples.map(({ data }) => String(data)),
      ['one', 'two'],
    );
  });

  it('times each further chunk from the end of the one before', () => {
    const segment = aRendition('video').rewrite(Buffer.concat([fragment(), fragment()]));
    const times = boxesOf(segment).filter(({ type }) => type === 'tfdt');
    assert.deepEqual(
      times.map(({ content }) => content.readUInt32BE(8)),
      [1e8, 1e8 + 200],
    );
  });

  it('takes sizes and flags from tfhd, and shares out the duration if there is none', () => {
    const traf = box(
      'traf',
      box('tfhd', u32(0x32, 9, 1, 2, NON_SYNC)),
      box('trun', u32(0x4, 2, 0)),
    );
    const segment = aRendition('video').rewrite(
      Buffer.concat([box('moof', traf), box('mdat', Buffer.from('abcd'))]),
    );
    assert.deepEqual(
      samplesOf(segment).map(({ data, duration, isSync }) => [String(data), duration, isSync]),
      [
        ['ab', 1e7, true],
        ['cd', 1e7, false],
      ],
    );
  });

  it('has one key frame where the server calls every frame one, and otherwise believes it', () => {
    const keyFrames = (type: 'video' | 'audio', ...flags: number[]) => {
      const runs = [flags.map((value) => sample('x', { flags: value }))];
      return samplesOf(aRendition(type).rewrite(fragment({ runs }))).map(({ isSync }) => isSync);
    };
    assert.deepEqual(keyFrames('video', 0, 0, 0), [true, false, false]);
    assert.deepEqual(keyFrames('video', 0, NON_SYNC, 0), [true, false, true]);
    assert.deepEqual(keyFrames('audio', NON_SYNC, NON_SYNC), [true, true]);
  });
});

describe('a live fragment', () => {
  it('tells its own time and those that follow, exactly', () => {
    const after = [
      tfxd(17654321098765433n, 20n),
      tfrf([17654321098765453n, 21n], [17654321098765474n, 22n]),
    ];
    const { own, following } = readFragment(fragment({ after }));
    assert.deepEqual(
      [own!, ...following].map(({ time, duration }) => `${formatTicks(time)}+${duration}`),
      ['17654321098765433+20', '17654321098765453+21', '17654321098765474+22'],
    );
  });
});

describe('an encrypted fragment', () => {
  const entry = (ivSize: number, subsamples?: number) =>
    Buffer.concat([
      Buffer.alloc(ivSize, 0xee),
      subsamples === undefined
        ? Buffer.of()
        : Buffer.concat([Buffer.of(0, subsamples), Buffer.alloc(6 * subsamples, 1)]),
    ]);
  const piff = (ivSize: number) => box(PIFF, u32(0, 2), entry(ivSize), entry(ivSize));
  const protectedVideo = () => aRendition('video', { isProtected: true });

  it('has one senc, which saiz and saio describe, whichever boxes it came with', () => {
    const anyCase = fc.record({
      ivSize: fc.constantFrom(8, 16),
      subsamples: fc.option(fc.tuple(fc.nat(4), fc.nat(4)), { nil: undefined }),
      types: fc.constantFrom([PIFF], ['senc'], [PIFF, 'senc']),
    });
    fc.assert(
      fc.property(anyCase, ({ ivSize, subsamples, types }) => {
        const entries = [0, 1].map((index) => entry(ivSize, subsamples?.[index]));
        const body = Buffer.concat([u32(subsamples ? 2 : 0, 2), ...entries]);
        const stale = [box('saiz', u32(0)), box('saio', u32(0, 1, 999))];
        const segment = protectedVideo().rewrite(
          fragment({ after: [...stale, ...types.map((type) => box(type, body))] }),
        );

        assert.match(typesIn(segment), /trun senc saiz saio mdat$/);
        assert.deepEqual(contentOf(segment, 'senc'), body);
        assert.deepEqual(
          [...contentOf(segment, 'saiz').subarray(9)],
          entries.map(({ length }) => length),
        );
        const start =
          boxesOf(segment).find(({ type }) => type === 'moof')!.start +
          contentOf(segment, 'saio').readUInt32BE(8);
        assert.equal(hex(segment.subarray(start, start + body.length - 8)), hex(body.subarray(8)));
        assert.deepEqual(
          samplesOf(segment).map(({ data }) => String(data)),
          ['one', 'two'],
        );
      }),
      { seed: 3, numRuns: 100 },
    );
  });

  it('gains a senc when only saio points at its IVs', () => {
    const ivs = Buffer.concat([entry(8), entry(8)]);
    const build = (offset: number) =>
      fragment({
        after: [
          box('saiz', u32(0), Buffer.of(8), u32(2)),
          box('saio', u32(0, 1, offset)),
          box('free', ivs),
        ],
      });
    const segment = protectedVideo().rewrite(build(build(0).indexOf(ivs)));
    assert.deepEqual(contentOf(segment, 'senc'), Buffer.concat([u32(0, 2), ivs]));
  });

  it('brings a corrected init segment for 16-byte IVs, only until the player has that one', () => {
    const { rewrite, rendition } = protectedVideo();
    assert.match(typesIn(rewrite(fragment({ after: [piff(8)] }))), /^moof/);
    assert.equal(contentOf(rewrite(fragment({ after: [piff(16)] })), 'tenc')[7], 16);
    assert.equal(contentOf(rendition.init!, 'tenc')[7], 16);
    assert.match(typesIn(rewrite(fragment({ after: [piff(16)] }))), /^moof/);
  });

  it("moves PIFF's override of the key into the init segment", () => {
    const override = Buffer.concat([u32(1, 0x108), Buffer.alloc(16, 7)]);
    const segment = protectedVideo().rewrite(
      fragment({ after: [box(PIFF, override, u32(2), entry(8), entry(8))] }),
    );
    assert.equal(hex(contentOf(segment, 'tenc').subarray(6)), `0108${'07'.repeat(16)}`);
    assert.equal(hex(contentOf(segment, 'senc')), `0000000000000002${'ee'.repeat(16)}`);
  });

  it('is declared clear when it has no IVs', () => {
    assert.equal(
      hex(contentOf(protectedVideo().rewrite(fragment()), 'tenc').subarray(6, 8)),
      '0000',
    );
  });

  it('says in a sample group how it differs, where the init segment must stay as it is', () => {
    const { rewrite } = aRendition('audio', { isProtected: true, isFixed: true });
    const groupOf = (after: Buffer[]) => {
      const segment = rewrite(fragment({ after }));
      assert.match(typesIn(segment), /^moof/);
      return contentOf(segment, 'sgpd') && hex(contentOf(segment, 'sgpd').subarray(18, 20));
    };
    assert.deepEqual([[], [piff(16)], [piff(8)]].map(groupOf), ['0000', '0110', undefined]);
  });

  it('keeps the boxes that rotate keys', () => {
    const options = { after: [piff(8), box('sgpd'), box('sbgp')], inMoof: [box('pssh', u32(1))] };
    const segment = protectedVideo().rewrite(fragment(options));
    assert.match(typesIn(segment), /sgpd sbgp pssh mdat$/);
    assert.equal(String(samplesOf(segment)[0].data), 'one');
  });
});

describe('video with no CodecPrivateData', () => {
  const level = { CodecPrivateData: '' };

  it('gets its init segment from the parameter sets in the first fragment', () => {
    const { rendition, rewrite } = aRendition('video', { level });
    const units = ['0910', SPS, PPS, '6588'].map((unit) => Buffer.from(unit, 'hex'));
    const data = Buffer.concat(units.flatMap((unit) => [u32(unit.length), unit]));
    assert.equal(rendition.init, undefined);
    assert.deepEqual(
      contentOf(rewrite(fragment({ runs: [[{ data }]] })), 'avcC'),
      contentOf(aRendition('video').rendition.init!, 'avcC'),
    );
  });

  it('fails plainly if the fragment has none either', () => {
    assertRefused(
      () => aRendition('video', { level }).rewrite(fragment()),
      'MEDIA_MALFORMED',
      /SPS/,
    );
  });
});

describe('a subtitle fragment at 10 s, whose stream time is 1000 s', () => {
  const documents = (...data: Buffer[]) =>
    samplesOf(
      aRendition('text').rewrite(fragment({ runs: [data.map((bytes) => ({ data: bytes }))] })),
    ).map((placed) => String(placed.data));
  const placed = (body: string, root = '') =>
    /<body>(.*)<\/body>/.exec(
      documents(Buffer.from(`<tt${root}><body>${body}</body></tt>`))[0],
    )![1];

  // https://github.com/Dash-Industry-Forum/dash.js/pull/1878
  it('shows a cue at 1 s at 11 s, and leaves its text alone', () => {
    assert.equal(
      placed(`<p id="a" begin='00:00:01.000' end="1500ms">begin="1s" $& é</p>`),
      '<p begin="11.000s" end="11.500s" id="a">begin="1s" $& é</p>',
    );
  });

  it('takes cues that fit only as stream times to be such', () => {
    assert.equal(
      placed('<p begin="00:16:41" end="00:16:43"/>'),
      '<p begin="11.000s" end="13.000s"/>',
    );
    assert.match(
      placed('<div begin="0s"><p begin="1001s"/></div>'),
      /<div begin="0s"><p begin="11.000s"/,
    );
  });

  it('moves only the outermost of nested times', () => {
    assert.equal(
      placed('<p begin="1s"><span begin="0.5s"/></p><p dur="1s"/>'),
      '<p begin="11.000s"><span begin="0.5s"/></p><p begin="10.000s" dur="1s"/>',
    );
  });

  it('counts frames and ticks at the rates of the document', () => {
    const rates = ' ttp:frameRate="25" ttp:tickRate="10000000"';
    assert.equal(
      placed('<p begin="00:00:00:05" end="15000000t"/>', rates),
      '<p begin="10.200s" end="11.500s"/>',
    );
  });

  it('writes an absurdly late time as a plain number', () => {
    assert.equal(placed(`<p end="${'9'.repeat(40)}s"/>`), '<p end="1000000000000.000s"/>');
  });

  it('may hold several documents: empty, padded or in UTF-16', () => {
    const utf16 = Buffer.from('\ufeff<tt>é</tt>', 'utf16le');
    assert.deepEqual(documents(Buffer.of(), Buffer.from('<tt></tt>\0\0'), utf16), [
      '',
      '<tt></tt>',
      '<tt>é</tt>',
    ]);
  });

  it('is refused if it is cut off or too big', () => {
    assertRefused(() => documents(Buffer.from('<tt><p>')), 'MEDIA_MALFORMED', /subtitles.*cut off/);
    assertRefused(() => documents(Buffer.alloc(2 ** 23 + 1)), 'LIMIT_EXCEEDED', /subtitle/);
  });
});
