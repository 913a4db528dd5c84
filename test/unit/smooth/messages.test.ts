import assert from 'node:assert/strict';
import fc from 'fast-check';
import { asPlayerError, PlayerError } from '../../../src/core/model/errors';
import { parseManifest, readFragment, Rendition, unsupportedCodecs } from '../../../src/smooth';
import { envelopeHeader } from '../../support/smooth-routes';
import { manifest, parseStream, playReadyProtection, streamIndex } from './builders';
import { box, fragment, PIFF, sample, u32 } from './mp4';

const SEEDED = { seed: 964, numRuns: 600 };

/** `good`, with a run of any bytes written over some part of it. */
const spoilt = (good: Buffer) =>
  fc
    .tuple(fc.nat(good.length - 1), fc.uint8Array({ minLength: 1, maxLength: 40 }))
    .map(([at, bytes]) =>
      Buffer.concat([good.subarray(0, at), bytes, good.subarray(at + bytes.length)]),
    );

function assertPlainRefusals(
  inputs: fc.Arbitrary<Uint8Array>,
  read: (bytes: Uint8Array) => unknown,
) {
  let refusals = 0;
  const check = (bytes: Uint8Array) => {
    try {
      read(bytes);
    } catch (error) {
      refusals++;
      assert.equal((error as Error).name, 'SmoothError');
      assert.match((error as Error).message, /^[ -~]+$/);
    }
  };
  fc.assert(fc.property(fc.oneof(inputs, fc.uint8Array({ maxLength: 64 })), check), SEEDED);
  assert.ok(refusals > SEEDED.numRuns / 2);
}

// https://github.com/google/ExoPlayer/issues/964
describe('an error message holds no raw bytes', () => {
  for (const [name, header] of [
    ['PlayReady', playReadyProtection],
    ['an envelope', envelopeHeader('/key', Buffer.alloc(16))],
  ]) {
    it(`whatever is in a manifest with ${name}`, () => {
      const good = Buffer.from(manifest({}, streamIndex('video'), streamIndex('audio'), header));
      assertPlainRefusals(spoilt(good), parseManifest);
    });
  }

  it('whatever is in a fragment', () => {
    const good = fragment({ after: [box(PIFF, u32(0, 2), Buffer.alloc(16))] });
    assertPlainRefusals(spoilt(good), readFragment);
  });

  it('whatever is in subtitles', () => {
    const { timescale, levels } = parseStream('text');
    const rendition = new Rendition({ kind: 'subtitles', timescale, level: levels[0] });
    const ttml = fc
      .uint8Array({ maxLength: 30 })
      .map((bytes) => Buffer.concat([Buffer.from('<tt '), bytes]));
    assertPlainRefusals(ttml, (data) => {
      const bytes = fragment({
        runs: [[sample('', { data: Buffer.concat([Buffer.from('<'), data]) })]],
      });
      rendition.toSegment(
        readFragment(bytes),
        { position: 0, streamTime: 0, duration: 2 },
        undefined,
      );
    });
  });

  it('whatever a codec is called', () => {
    assertPlainRefusals(fc.uint8Array(), (bytes) => {
      const fourCC = Buffer.from(bytes).toString('latin1');
      throw unsupportedCodecs([{ ...parseStream('video').levels[0], fourCC }]);
    });
  });

  it('whatever a manifest of any format, or an app, puts into it', () => {
    const anyText = fc
      .uint8Array()
      .chain((bytes) =>
        fc.constantFrom(Buffer.from(bytes).toString('latin1'), Buffer.from(bytes).toString('utf8')),
      );
    const check = (text: string) => {
      for (const { message } of [new PlayerError('UNSUPPORTED_CODEC', text), asPlayerError(text)]) {
        assert.doesNotMatch(message, /[\p{Cc}\ufffd]/u);
      }
    };
    fc.assert(fc.property(anyText, check), SEEDED);
  });
});
