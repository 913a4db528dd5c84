import assert from 'node:assert/strict';
import { FORMATS, useTracksRig } from './rig';

describe('audio tracks', () => {
  const rig = useTracksRig();
  const { page } = rig;
  const aTitle = () => rig.origin.title({ rungs: ['red'], audio: ['en', 'fr', 'en-ad'] });
  const pick = (language: string, role: string) =>
    page.run(
      (...wanted) => {
        const fits = (track) => track.language.startsWith(wanted[0]) && track.role === wanted[1];
        player.selectAudio(player.tracks.audio.find(fits).id);
      },
      language,
      role,
    );

  for (const format of FORMATS) {
    it(`changes what is heard in ${format}, and starts with that choice after a reload`, async () => {
      const item = { url: aTitle()[format] };
      await rig.open(item);
      await page.waitForPitch(440);
      await pick('fr', 'main');
      await page.waitForPitch(880);
      await pick('en', 'description');
      await page.waitForPitch(660);
      // The old audio is not played out first.
      assert.ok((await page.run(() => video.currentTime)) < 20);

      await page.tv.browser.refresh();
      rig.origin.reset();
      await page.run((media) => {
        Object.assign(window, { video: document.querySelector('video'), events: [] });
        SMP.createPlayer({ video }).load(media);
      }, item);
      await page.waitForPitch(660);
      const fetched = new Set(rig.origin.requests({ kind: 'fragment' }).map(({ track }) => track));
      assert.deepEqual([...fetched].sort(), ['en-ad', 'video']);
    });
  }
});
