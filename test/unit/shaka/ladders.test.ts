import assert from 'node:assert/strict';
import type { Stream } from '../../../src/decoders/shaka/engine/engine';
import { LADDER } from './fake-presentation';
import { aTranslator } from './translator-rig';

const [SMALL, MIDDLE, LARGE] = LADDER;
const tracksOf = async (video: Partial<Stream>[]) =>
  (await aTranslator({ video }).load().prepared()).tracks;

describe("the Shaka translator's ladders", () => {
  for (const [first, second, heights] of [
    ['avc1.64001f', 'avc3.640028', [180, 360]],
    ['hvc1.1.6.L93.90', 'hev1.1.6.L120.90', [180, 360]],
    ['avc1.64001f', 'av01.0.04M.08', [360]],
    ['vp8', 'vp09.00.10.08', [360]],
  ] as const) {
    it(`${heights.length > 1 ? 'joins' : 'does not mix'} ${first} and ${second}`, async () => {
      const { rungs, video } = await tracksOf([
        { ...SMALL, codecs: first },
        { ...MIDDLE, codecs: second },
      ]);
      assert.deepEqual([rungs.map(({ height }) => height), video?.length], [heights, 1]);
    });
  }

  it('gives rungs of one height and bitrate an id each', async () => {
    const { rungs } = await tracksOf([SMALL, { ...SMALL, frameRate: 50 }]);
    assert.equal(new Set(rungs.map(({ id }) => id)).size, 2);
  });

  it('keeps its rungs when Shaka rewrites a stream for a new period', async () => {
    const rig = aTranslator();
    const trial = rig.load();
    await trial.ready();
    Object.assign(rig.engine.lanes.video.stream!, { codecs: 'vp09.00.10.08', bandwidth: 9e6 });
    rig.engine.host.notify({ type: 'manifest' });
    assert.deepEqual(trial.told('tracksChanged'), []);
  });

  const PICTURES: Record<string, [Partial<Stream>[], string[]]> = {
    'sets that are labelled by size': [
      [
        { ...SMALL, label: 'SD' },
        { ...LARGE, label: 'HD' },
      ],
      ['main 180,720'],
    ],
    'a set for each rung': [
      [
        { ...SMALL, groupId: '0' },
        { ...SMALL, bandwidth: 5e5, groupId: '1' },
      ],
      ['main 180,180'],
    ],
    'labelled cameras': [
      [
        { ...SMALL, label: 'Pitch' },
        { ...SMALL, label: 'Goal' },
      ],
      ['main 180', 'alternate 180'],
    ],
    'a camera with no role before the main one': [
      [LARGE, { ...SMALL, primary: true }],
      ['alternate 720', 'main 180'],
    ],
    'two cameras with no labels': [
      [LARGE, ...['1', '2'].map((groupId) => ({ ...SMALL, groupId, roles: ['alternate'] }))],
      ['main 720', 'alternate 180', 'alternate 180'],
    ],
    'a signer that shares a period with the programme': [
      [
        { ...LARGE, roles: ['main', 'sign'] },
        { ...SMALL, roles: ['main'] },
      ],
      ['sign 720', 'main 180'],
    ],
  };
  for (const [name, [streams, expected]] of Object.entries(PICTURES)) {
    it(`finds the pictures among ${name}`, async () => {
      const { video = [] } = await tracksOf(streams);
      assert.deepEqual(
        video.map(({ role, rungs }) => `${role} ${rungs.map(({ height }) => height)}`),
        expected,
      );
    });
  }

  it('changes the bitrate of the audio, and drops nothing', async () => {
    const audio = [{ bandwidth: 38e3, codecs: 'mp4a.40.5' }, { bandwidth: 448e3 }];
    const rig = aTranslator({ audio });
    const { tracks } = await rig.load().ready();
    await rig.wait(2);
    const { lanes } = rig.engine;
    assert.deepEqual([tracks.audio.length, lanes.audio.stream?.bandwidth], [1, 448e3]);
    rig.decoder.selectRung(tracks.audio[0].rungs![0].id);
    assert.deepEqual(
      [lanes.audio.stream?.bandwidth, lanes.audio.held?.end, lanes.video.held?.end],
      [38e3, 30, 30],
    );
  });
});
