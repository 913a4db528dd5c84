import assert from 'node:assert/strict';
import { parseManifest, readFragment } from '../../../src/smooth';
import {
  assertRefused,
  c,
  manifest,
  PLAYREADY,
  playReadyObject,
  protection,
  streamIndex,
  type StreamOptions,
} from './builders';
import { box, fragment, PIFF, u32, u64 } from './mp4';

const withVideo = (options: StreamOptions) => manifest({}, streamIndex('video', options));
const withHeader = (data: Buffer) =>
  manifest({}, streamIndex('video'), protection([PLAYREADY, data]));
const good = withVideo({});

describe('a bad manifest is refused with its cause', () => {
  const cases: Record<string, [string, RegExp]> = {
    'an empty file': [' \n', /is empty/],
    'a sign-in page': ['<!DOCTYPE html><html lang=en><body>Sign in<br>', /web page/],
    'an HLS playlist': ['#EXTM3U\n\x1b[2J', /not XML, and begins "#EXTM3U\?\?\[2J"/],
    'a DASH manifest': ['<MPD></MPD>', /root element is "MPD"/],
    'entity expansion': [`<!DOCTYPE a [<!ENTITY b "c">]>${good}`, /entities/],
    'crossed tags': [good.replace('</StreamIndex>', '</c>'), /closing tag "c"/],
    'an unquoted value': [good.replace('"900"', '900'), /"Bitrate" in "QualityLevel"/],
    'no streams': [manifest({}), /no StreamIndex/],
    'no template': [withVideo({ attributes: { Url: undefined } }), /no Url/],
    'no type': [withVideo({ attributes: { Type: undefined } }), /no Type/],
    'no bitrate': [withVideo({ levels: [{ Bitrate: undefined }] }), /no Bitrate/],
    'a time that is no number': [withVideo({ chunks: c({ t: '1e9', d: 1 }) }), /t="1e9"/],
    'a time beyond 64 bits': [withVideo({ chunks: c({ t: 2n ** 64n, d: 1 }) }), /64-bit/],
    'a negative duration': [withVideo({ chunks: c({ d: -1 }) }), /d="-1"/],
    'an endless duration': [withVideo({ chunks: c({ d: 2n ** 60n }) }), /2\^53/],
    'no way to know a time': [withVideo({ chunks: c({ t: 0 }) + c({ d: 1 }) }), /no "t"/],
    'a timescale of zero': [withVideo({ attributes: { TimeScale: 0 } }), /TimeScale="0"/],
    'odd hex': [withVideo({ levels: [{ CodecPrivateData: 'abc' }] }), /CodecPrivateData="abc"/],
    'a header that is not base64': [withHeader(Buffer.of(0)).replace('AA==', '*'), /not base64/],
    'a cut PlayReady Object': [
      withHeader(playReadyObject('').subarray(0, 30)),
      /PlayReady.*cut off/,
    ],
    'a short key id': [withHeader(playReadyObject('<KID>AAAA</KID>')), /key id "AAAA"/],
  };
  for (const [name, [text, cause]] of Object.entries(cases)) {
    it(name, () => assertRefused(() => parseManifest(text), 'MANIFEST_MALFORMED', cause));
  }

  // https://github.com/Orange-OpenSource/hasplayer.js/issues/87
  it('a composite manifest', () => {
    const clip = `<Clip Url="a.ism/Manifest" ClipBegin="0" ClipEnd="1">${streamIndex('video')}</Clip>`;
    assertRefused(() => parseManifest(manifest({}, clip, clip)), 'UNSUPPORTED_FORMAT', /composite/);
  });

  it('a file cut off anywhere', () => {
    for (let length = 1; length < good.length; length++) {
      assertRefused(() => parseManifest(good.slice(0, length)), 'MANIFEST_MALFORMED', /cut off/);
    }
  });
});

describe('a manifest past a limit is refused with its name', () => {
  const cases: Record<string, () => string | Uint8Array> = {
    'bytes in a manifest': () => new Uint8Array(32 * 2 ** 20 + 1),
    'levels of XML nesting': () => manifest({}, '<a>'.repeat(40)),
    'attributes on an element': () => manifest({}, `<a ${'b="" '.repeat(200)}/>`),
    'characters in a value': () => manifest({ a: 'b'.repeat(2 ** 20 + 1) }),
    'streams in a manifest': () => manifest({}, streamIndex('video').repeat(129)),
    'quality levels in a manifest': () => withVideo({ levels: Array(513).fill({}) }),
    'custom attributes in a manifest': () => withVideo({ inLevel: '<Attribute/>'.repeat(4097) }),
    'protection headers in a manifest': () => manifest({}, '<ProtectionHeader/>'.repeat(33)),
    'fragments in a manifest': () => withVideo({ chunks: c({ d: 1, r: 4e9 }) }),
  };
  for (const [limit, make] of Object.entries(cases)) {
    it(limit, () =>
      assertRefused(() => parseManifest(make()), 'LIMIT_EXCEEDED', new RegExp(`\\d ${limit}`)),
    );
  }
});

describe('a bad fragment is refused with its cause', () => {
  const whole = fragment();
  const withTraf = (...children: Buffer[]) =>
    Buffer.concat([box('moof', box('traf', ...children)), box('mdat', Buffer.alloc(4))]);
  const tfhd = box('tfhd', u32(0, 1));
  const cases: Record<string, [Buffer, RegExp]> = {
    'nothing at all': [Buffer.alloc(0), /no "moof"/],
    'a web page': [Buffer.from('<html><body>Sign in</body></html>'), /claims \d+ bytes/],
    'half of the media': [whole.subarray(0, -3), /"mdat" claims 14 bytes, where 11 are left/],
    'no media': [whole.subarray(0, -14), /no "mdat"/],
    'a box smaller than its header': [Buffer.concat([u32(4), whole]), /claims 4 bytes/],
    'a 64-bit size that lies': [
      Buffer.concat([u32(1), Buffer.from('moof'), u64(2n ** 40n)]),
      /claims/,
    ],
    'no track header': [withTraf(), /no "tfhd"/],
    'fewer samples than it counts': [
      withTraf(tfhd, box('trun', u32(0x200, 3, 1))),
      /"trun" is cut short/,
    ],
    'samples larger than the media': [withTraf(tfhd, box('trun', u32(0x200, 1, 5))), /more bytes/],
    'too few IVs': [fragment({ after: [box(PIFF, u32(0, 1, 0, 0))] }), /1 IVs for 2 samples/],
    'IVs of 12 bytes': [fragment({ after: [box(PIFF, u32(0, 2), Buffer.alloc(24))] }), /neither/],
  };
  for (const [name, [bytes, cause]] of Object.entries(cases)) {
    it(name, () => assertRefused(() => readFragment(bytes), 'MEDIA_MALFORMED', cause));
  }

  it('four billion samples that take no room', () => {
    const bytes = withTraf(tfhd, box('trun', u32(0, 0xffffffff)));
    assertRefused(() => readFragment(bytes), 'LIMIT_EXCEEDED', /samples in a fragment/);
  });

  it('countless empty boxes', () => {
    const bytes = Buffer.concat(Array(5000).fill(box('free')));
    assertRefused(() => readFragment(bytes), 'LIMIT_EXCEEDED', /boxes side by side/);
  });

  it('but not one whose look-ahead is cut short, since that is only a hint', () => {
    const tfrf = box('d4807ef2ca3946958e5426cb9e46a79f', u32(0), Buffer.of(9), u32(5, 6, 7));
    assert.equal(readFragment(fragment({ after: [tfrf] })).following.length, 1);
  });
});
