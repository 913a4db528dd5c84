import { tizen } from '../../src/lab';
import { useApp } from '../support/app';
import { sharedTv } from '../support/browser';
import { assertFlat, countTimersAndSessions, takeCensus } from './census';

const CHANGES = Number(process.env.SOAK_CHANGES ?? 200);

describe(`${CHANGES} channel changes in the app, over both formats, clear and protected`, () => {
  const rig = useApp(() => sharedTv({ profile: tizen() }));

  it('stays flat, and each channel plays', async () => {
    const drm = { clearkey: { licenseUrl: 'license/clearkey' } };
    const items = ['live', 'live-protected'].flatMap((name) =>
      ['smooth.ism/Manifest', 'dash.mpd'].map((manifest) => ({
        id: `${name}-${manifest[0]}`,
        title: `${name} ${manifest}`,
        live: true,
        url: `streams/${name}/${manifest}`,
        ...(name === 'live' ? {} : { drm }),
      })),
    );
    const { app, remote, tv } = await rig.launch({
      before: [countTimersAndSessions],
      settings: { catalogue: { version: 1, rows: [{ title: 'Live', items }] } },
    });
    await remote.press('ok');
    await app.player.waitForPlayback(items[0].id);

    const censuses = [];
    for (let change = 1; change <= CHANGES; change++) {
      await remote.press('channelUp');
      await app.player.waitForPlayback(items[change % items.length].id);
      // Always on the same protected channel, so that the counts compare.
      if (change % 20 === 19) censuses.push(await takeCensus(tv));
    }
    assertFlat(censuses);
  });
});
