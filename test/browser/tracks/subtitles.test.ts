import assert from 'node:assert/strict';
import { FORMATS, useTracksRig } from './rig';

describe('subtitles', () => {
  const rig = useTracksRig();
  const { page, cueAt, waitForText } = rig;
  const cheap = { rungs: ['red'], subtitles: true } as const;
  const on = { subtitles: true };

  async function assertStyles(word: string) {
    assert.equal((await cueAt(21.4, `${word} 21`)).spans[0].color, 'yellow');
    assert.equal((await cueAt(22.4, `${word} 22`)).spans[0].italic, true);
    assert.ok((await cueAt(23.4, `${word} 23`)).position.y <= 0.1);
    assert.equal((await cueAt(24.4, `${word} 24 <b>&</b>`)).spans[0].bold, undefined);
  }

  for (const format of FORMATS) {
    describe(`in ${format}`, () => {
      // Smooth counts from each fragment: https://github.com/Dash-Industry-Forum/dash.js/pull/1878
      it('shows cues within 100 ms of their time, also after a seek', async () => {
        const url = rig.origin.title({ ...cheap, duration: 14 })[format];
        await rig.open({ url, playWhenReady: false, startPosition: 11.6 }, on);
        await waitForText('en 11');
        assert.deepEqual(await rig.assertCuesOnTime(2), ['', 'en 12']);
        // Out of phase with the first run, so that `timeupdate` alone cannot pass both by luck.
        await cueAt(5.72, 'en 5');
        assert.deepEqual(await rig.assertCuesOnTime(2), ['', 'en 6']);
      });

      // French is WebVTT in DASH, and DFXP in Smooth: https://github.com/canalplus/rx-player/pull/1078
      it('switches among forced subtitles and two formats, with their styles', async () => {
        const url = rig.origin.title(cheap)[format];
        await rig.open({ url, playWhenReady: false, startPosition: 20.4 });
        await waitForText('forced 20');
        for (const language of ['en', 'fr']) {
          await page.run(
            (code) => player.setPreferences({ subtitles: true, textLanguages: [code] }),
            language,
          );
          await assertStyles(language);
        }
        await page.run(() => player.selectText(undefined));
        await waitForText('forced 24 <b>&</b>');
        assert.deepEqual(await page.events('warning'), []);
      });

      it('shows cues within 100 ms of their time on live', async () => {
        const channel = rig.origin.channel({ ...cheap, window: 20, fragmentDuration: 1 });
        await rig.open({ url: channel[format] }, on);
        await page.waitForEvent('cues');
        await page.waitForAdvance();
        // The player's positions need not count from the start of the broadcast.
        const loads = await page.events('loadCompleted');
        const { url, time } = loads.find((load) => load.time && load.trackType === 'video');
        const [{ position }] = rig.origin.requests((request) => url.endsWith(request.path));
        await rig.assertChangesOnTime(2, time.start - position);
      });

      for (const fault of [{ status: 404 }, { effect: 'corrupt' }, { effect: 'hang' }] as const) {
        it(`keeps the picture going when text meets ${Object.values(fault)}`, async () => {
          rig.origin.faults.add({ match: { kind: 'text' }, ...fault });
          await rig.open(
            { url: rig.origin.title({ ...cheap, duration: 8, fragmentDuration: 1 })[format] },
            on,
          );
          await page.waitFor(() => player.state === 'playing' && player.progress.buffered > 7.9);
          assert.ok(rig.origin.requests({ kind: 'text' }).length > 0);
          assert.deepEqual(await page.events('error'), []);
        });
      }
    });
  }

  // https://github.com/google/ExoPlayer/issues/5378
  it('turns on clear text beside protected Smooth video', async () => {
    const { smooth, keys } = rig.origin.title({ ...cheap, protection: {} });
    await rig.open({ url: smooth, drm: { clearkey: { keys } } });
    await page.waitForState('playing');
    await page.run(() => player.setPreferences({ subtitles: true }));
    await page.waitFor(() =>
      events.some(({ name, event }) => name === 'cues' && /^en/.test(event[0]?.text)),
    );
    await page.waitForColour('red');
    await page.waitForAdvance();
  });

  it('side-loads each format, only once it is selected, and survives a bad file', async () => {
    rig.origin.faults.add({ match: { path: /portal/ }, effect: 'portal' });
    const names = ['de.vtt', 'de.ttml', 'de.srt', 'portal.srt'];
    const subtitles = names.map((label) => ({
      url: `${rig.origin.url}/subtitles/${label}`,
      language: 'de',
      label,
    }));
    const select = (name: string) =>
      page.run(
        (wanted) => player.selectText(player.tracks.text.find(({ label }) => label === wanted).id),
        name,
      );
    const url = rig.origin.title({ rungs: ['red'] }).smooth;
    await rig.open({ url, subtitles, playWhenReady: false });
    await page.waitForState('paused');
    for (const [index, name] of names.slice(0, 3).entries()) {
      assert.equal(rig.origin.requests({ path: /^\/subtitles/ }).length, index);
      await select(name);
      await assertStyles('de');
    }
    await select('portal.srt');
    await waitForText('');
    await page.run(() => player.play());
    const { code, message } = await page.waitForEvent('warning');
    assert.deepEqual(
      [code, /portal\.srt.*(not TTML|page|HTML)/.test(message)],
      ['SUBTITLES_FAILED', true],
    );
    await page.waitForAdvance();
  });
});
