import assert from 'node:assert/strict';
import { keySystemOffers, parseManifest, type TrackKind } from '../../../src/smooth';
import { initSegment } from '../../../src/smooth/media/init-segment';
import {
  hex,
  KEY_GUID,
  KEY_ID,
  manifest,
  parseStream,
  PLAYREADY,
  playReadyObject,
  playReadyProtection,
  PPS,
  protection,
  SPS,
  streamIndex,
  WIDEVINE,
} from './builders';
import { box, boxesOf, contentOf, u32 } from './mp4';

function build(type: 'video' | 'audio' | 'text', attributes = {}, inLevel?: string) {
  const { kind, timescale, levels } = parseStream(type, { levels: [attributes], inLevel });
  const init = initSegment({ kind: kind as TrackKind, timescale, level: levels[0] });
  return { codec: levels[0].codec, init, content: (name: string) => hex(contentOf(init, name)) };
}

describe('the init segment of a quality level', () => {
  it('describes H.264 as track 1, at the timescale of its stream', () => {
    const { codec, init, content } = build('video', { FourCC: 'avc1', NALUnitLengthField: 2 });
    assert.equal(codec, 'avc1.4d401e');
    assert.equal(content('avcC'), `014d401efde10018${SPS}010004${PPS}`);
    assert.equal(contentOf(init, 'tkhd').readUInt32BE(12), 1);
    assert.equal(contentOf(init, 'mdhd').readUInt32BE(12), 1e7);
    assert.equal(contentOf(init, 'avc1').readUInt32BE(24), (640 << 16) + 360);
  });

  // https://github.com/androidx/media/issues/1701
  it('describes HEVC from its SPS, without the bytes that prevent start codes', () => {
    const [vps, sps, pps] = ['40010c01', '420101222000000300b00000030000030099a0', '4401c172'];
    const CodecPrivateData = ['', vps, sps, pps].join('00000001');
    const { codec, content } = build('video', { FourCC: 'HVC1', CodecPrivateData });
    assert.equal(codec, 'hvc1.2.4.H153.B0');
    assert.equal(
      content('hvcC'),
      `012220000000b0000000000099f000fcfdfafa00000303` +
        `2000010004${vps}2100010013${sps}2200010004${pps}`,
    );
  });

  it("takes HEVC's codec string from a custom attribute when there is no SPS", () => {
    const stated = '<Attribute Name="codecs" Value="hev1.1.6.L93.90"/>';
    assert.equal(
      build('video', { FourCC: 'hev1', CodecPrivateData: '' }, stated).codec,
      'hev1.1.6.L93.90',
    );
  });

  const aac: Record<string, [object, string, string]> = {
    'AAC with a configuration': [{ CodecPrivateData: '2b118800' }, 'mp4a.40.5', '2b118800'],
    'AAC with none': [
      { CodecPrivateData: '', SamplingRate: 44100, Channels: 6 },
      'mp4a.40.2',
      '1230',
    ],
    'AAC at an unusual rate': [
      { CodecPrivateData: '', SamplingRate: 50000 },
      'mp4a.40.2',
      '178061a810',
    ],
    'HE-AAC with none': [
      { FourCC: 'AACH', CodecPrivateData: '', SamplingRate: 24000 },
      'mp4a.40.5',
      '1310',
    ],
    // https://github.com/Dash-Industry-Forum/dash.js/issues/828
    'audio that has only a format tag': [{ FourCC: '', AudioTag: 255 }, 'mp4a.40.2', '1190'],
  };
  for (const [name, [attributes, codec, configuration]] of Object.entries(aac)) {
    it(`describes ${name}`, () => {
      const built = build('audio', attributes);
      assert.equal(built.codec, codec);
      assert.match(
        built.content('esds'),
        new RegExp(`4015.*050${configuration.length / 2}${configuration}060102$`),
      );
    });
  }

  it('describes E-AC-3 alike from FourCCData, from CodecPrivateData and from neither', () => {
    const level = { FourCC: 'EC-3', Bitrate: 384000, Channels: 6, CodecPrivateData: '' };
    const payload = '0c00200f00';
    for (const source of [
      { FourCCData: payload },
      { CodecPrivateData: '11'.repeat(22) + payload },
      {},
    ]) {
      const { codec, content } = build('audio', { ...level, ...source });
      assert.deepEqual([codec, content('dec3')], ['ec-3', payload]);
    }
  });

  it('describes AC-3 from its rate, channels and bitrate', () => {
    const { codec, content } = build('audio', {
      FourCC: 'AC-3',
      Bitrate: 384000,
      Channels: 6,
      CodecPrivateData: '',
    });
    assert.deepEqual([codec, content('dac3')], ['ac-3', '103dc0']);
  });

  // https://github.com/canalplus/rx-player/pull/1078
  it('describes DFXP as TTML', () => {
    const { codec, init } = build('text', { FourCC: 'DFXP' });
    assert.equal(codec, 'stpp');
    assert.match(contentOf(init, 'stpp').toString(), /ns\/ttml/);
  });

  // https://github.com/shaka-project/shaka-player/issues/7509
  it('leaves the default sample flags at zero, so that audio counts as sync', () => {
    assert.equal(contentOf(build('audio').init, 'trex').readUInt32BE(20), 0);
  });

  it('cannot be built for VC-1, WMA, or a codec of the wrong kind', () => {
    assert.throws(() => build('video', { FourCC: 'WVC1' }), {
      code: 'UNSUPPORTED_CODEC',
      message: /WVC1/,
    });
    assert.throws(() => build('audio', { FourCC: '', AudioTag: 354 }), { message: /WMAP/ });
    assert.throws(() => build('audio', { FourCC: 'H264' }), { message: /H264/ });
  });

  it('names the key, the IV size and the real format when protected', () => {
    const encryption = { keyId: KEY_ID, ivSize: 16, psshBoxes: [box('pssh', u32(0))] };
    const init = initSegment({
      kind: 'audio',
      timescale: 1,
      level: parseStream('audio').levels[0],
      encryption,
    });
    assert.match(
      boxesOf(init)
        .map(({ type }) => type)
        .join(' '),
      /enca esds sinf frma schm schi tenc .* pssh$/,
    );
    assert.equal(contentOf(init, 'frma').toString(), 'mp4a');
    assert.equal(hex(contentOf(init, 'tenc')), `0000000000000110${KEY_ID.replaceAll('-', '')}`);
  });
});

describe("a manifest's protection", () => {
  const read = (element: string) =>
    parseManifest(manifest({}, streamIndex('video'), element)).protection!;
  const plain = (uuid: string) => uuid.replaceAll('-', '');
  const otherGuid = Buffer.alloc(16, 7).toString('base64');
  const versions = {
    '4.0': [`<KID>${KEY_GUID}</KID>`, [KEY_ID]],
    '4.1': [`<PROTECTINFO><KID ALGID="AESCTR" VALUE="${KEY_GUID}"></KID></PROTECTINFO>`, [KEY_ID]],
    '4.2 or 4.3': [
      `<PROTECTINFO><KIDS><KID VALUE="${KEY_GUID}"/><KID VALUE="${otherGuid}"/></KIDS></PROTECTINFO>`,
      [KEY_ID, '07070707-0707-0707-0707-070707070707'],
    ],
  };
  for (const [version, [data, keyIds]] of Object.entries(versions)) {
    it(`gives the key ids and licence URL of a PlayReady ${version} header`, () => {
      const object = playReadyObject(`${data}<LA_URL>https://l.test/?a=1&amp;b</LA_URL>`);
      const found = read(protection([`{${PLAYREADY.toUpperCase()}}`, object]));
      assert.deepEqual([found.keyIds, found.licenseUrl], [keyIds, 'https://l.test/?a=1&b']);
    });
  }

  it('offers PlayReady its Object untouched, and ClearKey the key id', () => {
    const found = read(playReadyProtection);
    const [playReady, , clearKey] = keySystemOffers(found);
    const { data } = found.headers[0];
    assert.equal(
      hex(contentOf(playReady.pssh, 'pssh')),
      `00000000${plain(PLAYREADY)}${hex(u32(data.length))}${hex(data)}`,
    );
    assert.equal(
      hex(contentOf(clearKey.pssh, 'pssh')),
      `010000001077efecc0b24d02ace33c1e52e2fb4b00000001${plain(KEY_ID)}00000000`,
    );
  });

  // https://github.com/xbmc/inputstream.adaptive/pull/1639
  it('offers Widevine a whole pssh, with the key id in network order and the content id', () => {
    const [, { keySystem, pssh }] = keySystemOffers(read(playReadyProtection), {
      provider: 'p',
      contentId: 'c'.repeat(130),
    });
    assert.equal(keySystem, 'com.widevine.alpha');
    assert.equal(
      hex(contentOf(pssh, 'pssh')),
      `00000000${plain(WIDEVINE)}0000009a1210${plain(KEY_ID)}1a0170228201${'63'.repeat(130)}`,
    );
  });

  it("uses a stream's own Widevine header, bare or boxed, and finds the key id in it", () => {
    const data = Buffer.from(`08011210${plain(KEY_ID)}1a0170`, 'hex');
    const boxed = box('pssh', u32(0), Buffer.from(plain(WIDEVINE), 'hex'), u32(data.length), data);
    for (const header of [data, boxed]) {
      const found = read(protection([WIDEVINE, header]));
      assert.deepEqual(found.keyIds, [KEY_ID]);
      assert.equal(hex(keySystemOffers(found)[0].pssh), hex(boxed));
    }
  });
});
