import assert from 'node:assert/strict';
import { useProtectedPlayback } from './support';

const WIDEVINE = 'edef8ba979d64acea3c827dcd51d21ed';
const PLAYREADY = '9a04f07998404286ab92e65be0885f95';
const KEY_ID_FIELD = `1210${'ab'.repeat(16)}`;

const u32 = (value: number) => value.toString(16).padStart(8, '0');
const pssh = (systemId: string, data: string, size = data.length / 2) =>
  `${u32(32 + data.length / 2)}70737368${u32(0)}${systemId}${u32(size)}${data}`;

describe('the CDM stand-in', () => {
  const rig = useProtectedPlayback();

  const outcomeOf = (keySystem: string, initData: string) =>
    rig.page.run(
      async (name, bytes) => {
        const videoCapabilities = [{ contentType: 'video/mp4; codecs="avc1.4d400c"' }];
        const access = await navigator.requestMediaKeySystemAccess(name, [{ videoCapabilities }]);
        const session = (await access.createMediaKeys()).createSession();
        return session
          .generateRequest('cenc', new Uint8Array(bytes))
          .then(() => 'accepted', String);
      },
      keySystem,
      [...Buffer.from(initData, 'hex')],
    );

  it('accepts only a well-formed pssh box of its own key system', async () => {
    await rig.open();
    const widevine = (initData: string) => outcomeOf('com.widevine.alpha', initData);
    assert.equal(await widevine(pssh(PLAYREADY, '00') + pssh(WIDEVINE, KEY_ID_FIELD)), 'accepted');
    assert.match(await widevine(KEY_ID_FIELD), /no well-formed pssh/);
    assert.match(await widevine(pssh(PLAYREADY, KEY_ID_FIELD)), /no well-formed pssh/);
    assert.match(await widevine(pssh(WIDEVINE, KEY_ID_FIELD, 17)), /no well-formed pssh/);
    assert.match(await outcomeOf('com.microsoft.playready', pssh(PLAYREADY, KEY_ID_FIELD)), /size/);
  });
});
