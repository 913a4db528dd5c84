import assert from 'node:assert/strict';
import { PlayerError } from '../../../src/core/model/errors';
import { SmoothError } from '../../../src/smooth';
import { shakaError } from './fake-engine';
import { aTranslator, failureOf } from './translator-rig';

async function playingUntil(error: unknown, options = {}, item = {}) {
  const rig = aTranslator(options);
  const trial = rig.load(item);
  await trial.prepared();
  rig.engine.host.notify({ type: 'error', error });
  await rig.wait(0.1);
  return trial;
}

describe('the Shaka translator, when Shaka fails', () => {
  const refused = new PlayerError('DRM_LICENSE_REFUSED', 'Refused');
  const cases = [
    ['a refused append', shakaError(3014), 'MEDIA_MALFORMED'],
    [
      'a fragment that will not demux',
      shakaError(3016, 3, undefined, 'CHUNK_DEMUXER_ERROR_APPEND_FAILED'),
      'MEDIA_MALFORMED',
    ],
    [
      'a fragment that cannot be rewritten',
      shakaError(1007, shakaError(3000, new SmoothError('MEDIA_MALFORMED', 'No moof'))),
      'MEDIA_MALFORMED',
    ],
    ['a decode error', shakaError(3016, 3, undefined, 'PIPELINE_ERROR_DECODE'), 'DECODING_FAILED'],
    ['a full buffer', shakaError(3017), 'LIMIT_EXCEEDED'],
    ['a bad playlist', shakaError(4016), 'MANIFEST_MALFORMED'],
    ['no key system', shakaError(6001), 'DRM_NO_KEY_SYSTEM'],
    ['a licence request', shakaError(6007, shakaError(1002, refused)), 'DRM_LICENSE_REFUSED'],
    ['an expired licence', shakaError(6014), 'DRM_LICENSE_EXPIRED'],
    [
      'restricted keys',
      shakaError(4012, { restrictedKeyStatuses: ['output-restricted'] }),
      'DRM_OUTPUT_RESTRICTED',
    ],
    ['missing keys', shakaError(4012, { missingKeys: ['01'] }), 'DRM_LICENSE_REFUSED'],
    ['a broken DRM module', shakaError(6002), 'DRM_FAILED'],
    ['an unknown code', shakaError(9999), 'UNEXPECTED'],
    ['a bug', new TypeError('x is undefined'), 'UNEXPECTED'],
  ] as const;
  for (const [what, error, code] of cases) {
    it(`reports ${what} as ${code}`, async () => {
      assert.deepEqual(
        (await playingUntil(error)).told('failed').map((failure) => failure.code),
        [code],
      );
    });
  }

  it('keeps its place', async () => {
    const rig = aTranslator();
    const trial = rig.load();
    await trial.ready();
    rig.decoder.seekTo(12);
    rig.engine.host.notify({ type: 'error', error: shakaError(3014) });
    await failureOf(trial);
    assert.equal(rig.decoder.status().position, 12);
  });

  it('blames an insecure page for the lack of a key system', async () => {
    const trial = await playingUntil(shakaError(6020), { secureContext: false });
    assert.equal(trial.failure?.code, 'DRM_INSECURE_CONTEXT');
  });

  it("keeps Shaka's code in the cause, and no token or key", async () => {
    const error = shakaError(
      6006,
      'https://cdn.test/a?token=s3cret',
      'data:application/json;base64,s3cret',
      { key: 's3cret' },
    );
    const { failure } = await playingUntil(error);
    assert.equal((failure?.cause as { code: number }).code, 6006);
    assert.doesNotMatch(JSON.stringify(failure), /s3cret/);
  });

  it('only warns of a refresh that is malformed, since the next may be sound', async () => {
    const trial = await playingUntil({ ...shakaError(4001), severity: 1 });
    assert.deepEqual([trial.told('warned').length, trial.failure], [1, undefined]);
  });

  it('fails when the core has given up on a refresh, though Shaka would go on', async () => {
    const gone = new PlayerError('HTTP_STATUS', 'Gone');
    assert.equal((await playingUntil({ ...shakaError(1002, gone), severity: 1 })).failure, gone);
  });

  it('finds out that a file which would not open is missing', async () => {
    const rig = aTranslator();
    rig.loader.script(/mp4/, { status: 404 });
    const trial = rig.load({ url: 'https://cdn.test/a.mp4' });
    await trial.prepared();
    rig.engine.host.notify({ type: 'error', error: shakaError(3016, 4) });
    assert.equal((await failureOf(trial)).status, 404);
  });
});
