import assert from 'node:assert/strict';
import {
  audioSet,
  m3u8,
  mpd,
  rendition,
  RICH_AUDIO,
  useHandWrittenStreams,
  variant,
  videoSet,
} from './rig';

describe('audio at 38 and 448 kbit/s, beside video at 300', () => {
  const rig = useHandWrittenStreams();
  const { page } = rig;

  const STREAMS = {
    DASH: async () => rig.serve('mpd', mpd(60, [videoSet('red'), audioSet('en rich')])),
    async HLS() {
      const playlist = String(await rig.read('/streams/t/hls-fr.m3u8')).replace(
        /dash\/fr/g,
        'dash/rich',
      );
      rig.origin.route('/streams/t/hls-rich.m3u8', () => ({ body: playlist }));
      const lines = Object.entries({ en: 38_000, rich: RICH_AUDIO }).flatMap(([id, extra]) => [
        rendition('AUDIO', id, id, 'NAME="English",LANGUAGE="en"'),
        variant('red', `AUDIO="${id}"`, { extra }),
      ]);
      return rig.serve('m3u8', m3u8(...lines));
    },
    async Smooth() {
      const { smooth } = rig.origin.title({
        rungs: ['red'],
        audio: ['en', 'fr'],
        fragmentDuration: 1,
      });
      const { pathname } = new URL(smooth);
      const manifest = String(await rig.read(pathname));
      const [english, french] = manifest.match(/<QualityLevel[^>]*AACL[^>]*>/g)!;
      const rich = english.replace(/Bitrate="\d+"/, `Bitrate="${RICH_AUDIO}"`);
      rig.origin.route(pathname, () => ({ body: manifest.replace(english, english + rich) }));
      rig.origin.route(pathname.replace('Manifest', `QualityLevels(${RICH_AUDIO})/`), ({ path }) =>
        rig.padded(
          path.replace(`${RICH_AUDIO}`, /Bitrate="(\d+)/.exec(french)![1]).replace('(en=', '(fr='),
        ),
      );
      return { url: smooth };
    },
  };

  for (const [format, make] of Object.entries(STREAMS)) {
    it(`steps down on a link of 600, and up again on a better one, in ${format}`, async () => {
      const item = await make();
      rig.origin.link.shape({ bandwidth: 600_000 });
      await page.start(item);
      await page.waitForPitch(440);
      assert.ok((await page.events('tracks'))[0].selected.audioRung!.bitrate > 400_000);
      rig.origin.link.shape({ bandwidth: 5e6 });
      await page.waitFor(() => player.tracks.selected.audioRung!.bitrate > 400_000);
      await page.run(() => player.setSpeed(2));
      await page.waitForPitch(880);
      assert.deepEqual(await page.run(() => [mse.removals, video.buffered.length]), [0, 1]);
    });
  }
});
