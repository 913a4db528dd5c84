import assert from 'node:assert/strict';
import { tizen } from '../../../src/lab';
import type { AvplayWindow } from '../../../src/lab/profiles/avplay';
import { cdmStandIn } from '../../../src/testing/cdm/cdm-stand-in';
import { journeys } from '../../journeys/journeys';
import { sharedTv } from '../../support/browser';
import { launchRecipe } from '../../support/recipe-pages';

describe('the app on AVPlay, on Tizen of 2019', () => {
  // The first year in which AVPlay can change the audio of DASH. The self-test runs it as of 2017.
  const rig = journeys(() => sharedTv({ profile: tizen({ year: 2019 }) }), { decoder: 'avplay' });

  const waitForAvplay = (state: string) =>
    rig.tv.waitFor(
      (wanted) => (window as unknown as AvplayWindow).smpLabAvplay().getState() === wanted,
      {
        args: [state],
      },
    );

  const catalogueOf = (items: object[]) => ({ version: 1, rows: [{ title: 'Films', items }] });

  it('plays HLS on it, by the setting', async () => {
    const catalogue = catalogueOf([{ id: 'hls', title: 'HLS', url: '/streams/clip/hls.m3u8' }]);
    const { app, remote } = await rig.launch({ settings: { catalogue } });
    await remote.press('ok');
    await app.player.waitForPlayback('hls');
    await waitForAvplay('PLAYING');
    await rig.waitForPicture();
  });

  it('alternates with Shaka by the hook, with subtitles over the picture and custom data in the challenge', async () => {
    const { origin, tv } = rig;
    const playready = { licenseUrl: '/license/playready', customData: 'viewer-7' };
    const subtitles = [{ url: '/subtitles/de.vtt', language: 'de' }];
    const items = [
      { id: 'shaka', title: 'Shaka', url: '/streams/film/dash.mpd' },
      {
        id: 'native',
        title: 'Native',
        url: '/streams/protected/smooth.ism',
        drm: { playready },
        subtitles,
      },
    ];
    const { app, remote } = await launchRecipe(rig, 'Turn it on', {
      settings: { streamBaseUrl: origin.url, catalogue: catalogueOf(items) },
      before: [cdmStandIn({ bareChallenge: true })],
    });
    await remote.press('ok');
    await app.player.waitForPlayback('shaka');
    await waitForAvplay('NONE');

    await remote.press('next');
    await app.player.waitForPlayback('native');
    await waitForAvplay('PLAYING');
    await rig.waitForPicture();
    assert.match(String(origin.requests({ kind: 'license' })[0].body), /<CustomData>viewer-7</);
    await app.player.press('Audio and subtitles');
    await app.player.choose('Subtitles', 'Deutsch');
    await app.waitForText(/^de \d+/);
    assert.deepEqual(
      (await app.texts()).filter((text) => text === 'Quality'),
      [],
    );

    await remote.press('stop');
    await app.home.goTo('Films', 'Shaka');
    await remote.press('ok');
    await app.player.waitForPlayback('shaka');
    await rig.waitForPicture();
    await waitForAvplay('NONE');
    assert.equal(await tv.run(() => document.querySelector('object')), null);
  });
});
