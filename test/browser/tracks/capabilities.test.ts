import assert from 'node:assert/strict';
import { useTracksRig } from './rig';

describe('the capability report', () => {
  const rig = useTracksRig();

  it('says what this browser plays, and which rungs the preferences left out', async () => {
    const item = { url: rig.origin.title({ duration: 2 }).smooth, playWhenReady: false };
    await rig.open(item, { maxHeight: 360 });
    await rig.page.waitForState('paused');
    const { video, keySystems, leftOut } = await rig.page.run(async () =>
      SMP.capabilityReport(await SMP.probeCapabilities(), player),
    );
    assert.ok(video.find(({ codec }) => codec.startsWith('avc1')).supported);
    assert.ok(keySystems.find(({ keySystem }) => keySystem === 'clearkey').supported);
    assert.deepEqual(
      leftOut.map(({ height, reason }) => [height, reason]),
      [[720, 'max-height']],
    );
  });
});
