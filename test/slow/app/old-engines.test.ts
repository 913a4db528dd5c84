import { tizen, webos } from '../../../src/lab';
import { useApp } from '../../support/app';
import { sharedTv } from '../../support/browser';

for (const [chromium, profile] of [
  [47, tizen({ year: 2017 })],
  [53, webos({ year: 2018 })],
] as const) {
  describe(`the app on ${profile.platform}, with only the APIs of Chromium ${chromium}`, () => {
    const rig = useApp(() => sharedTv({ profile }));

    it('starts from file://, and plays Smooth and then DASH with subtitles', async () => {
      const { app, remote } = await rig.launch({ fromFile: true });
      await remote.press('ok');
      await app.player.waitForPlayback('high-passes');
      await rig.waitForPicture();

      await remote.press('stop');
      await app.home.goTo('Featured', 'Under a Green Sky');
      await remote.press('ok');
      await app.player.waitForPlayback('northern-light');
      await app.player.press('Audio and subtitles');
      await app.player.choose('Subtitles', 'English');
      await app.waitForText(/^en \d+/);
    });
  });
}
