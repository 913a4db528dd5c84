import assert from 'node:assert/strict';
import { TELEVISIONS } from '../../support/track-page';
import { audioSet, mpd, useHandWrittenStreams, videoSet } from './rig';

const DEVICES = Object.entries({ 'a desktop': undefined, ...TELEVISIONS });

describe('DASH periods that differ', () => {
  const rig = useHandWrittenStreams();
  const { page } = rig;
  const english = audioSet('en', 'lang="en"');
  const codecsOf = (type: string) =>
    page.run(
      (kind) =>
        mse.types.filter((each) => each.startsWith(kind)).map((each) => /"(\w+)/.exec(each)![1]),
      type,
    );

  for (const [name, profile] of DEVICES.filter(([name]) => !/8|4$/.test(name))) {
    it(`plays H.264, VP9 and H.264 on ${name}, and reports each`, async () => {
      const red = [videoSet('red'), english];
      await page.start(rig.serve('mpd', mpd(2, red, [videoSet('vp9'), english], red)), { profile });
      // At this speed the sound runs past the end of a period before Shaka's timer does.
      await page.run(() => player.setSpeed(2));
      assert.ok((await page.playThrough()) > 5);
      assert.deepEqual(await codecsOf('video'), ['avc1', 'vp09', 'avc1']);
      assert.equal(await page.run(() => mse.sources), profile ? 3 : 1);
      const reported = (await page.events('tracks')).map(({ selected }) =>
        selected.rung!.codec.slice(0, 4),
      );
      assert.deepEqual(
        reported.filter((codec, at) => codec !== reported[at - 1]),
        ['avc1', 'vp09', 'avc1'],
      );
      assert.equal((await page.events('discontinuity')).length, 2);
    });
  }

  it('plays a last period in another codec on a TV, when all its sound was loaded before the reset', async () => {
    const periods = mpd(2, [videoSet('red'), english], [videoSet('vp9'), english]);
    // Shaka lets the sound get this far ahead of the picture.
    const body = periods.replace('<MPD', '$& maxSegmentDuration="PT4S"');
    await page.start(rig.serve('mpd', body), { profile: TELEVISIONS['Tizen 3'] });
    await page.playThrough();
    assert.deepEqual(await codecsOf('video'), ['avc1', 'vp09']);
    assert.equal(await page.colour(), 'green');
  });

  it('changes the audio codec with the period on a TV', async () => {
    const periods = [
      [videoSet('red'), english],
      [videoSet('green'), audioSet('opus', 'lang="en"')],
    ];
    await page.start(rig.serve('mpd', mpd(2, ...periods)), { profile: TELEVISIONS['webOS 4'] });
    await page.waitForPitch(440);
    await page.waitForPitch(880);
    await page.playThrough();
    assert.deepEqual(await codecsOf('audio'), ['mp4a', 'opus']);
  });

  it('starts and seeks inside a period of another codec on a TV', async () => {
    const item = rig.serve('mpd', mpd(4, [videoSet('red'), english], [videoSet('vp9'), english]));
    await page.start({ ...item, startPosition: 4.5 }, { profile: TELEVISIONS['Tizen 8'] });
    await page.waitForColour('green');
    await page.run(() => player.seekTo(1));
    await page.waitForColour('red');
    await page.waitForAdvance();
    assert.deepEqual(await page.events('recovery'), []);
  });

  it('reports the size that each ladder gives, and keeps to the language where there is one', async () => {
    const french = audioSet('fr', 'lang="fr"');
    const item = rig.serve(
      'mpd',
      mpd(3, [videoSet('amber'), english], [videoSet('red green'), english, french]),
    );
    await page.start(
      { ...item, playWhenReady: false },
      { preferences: { audioLanguages: ['fr'] } },
    );
    await page.waitForState('paused');
    await page.run(() => (player.selectRung(player.tracks.rungs[1].id), player.play()));
    await page.waitForRung(270);
    await page.waitForRung(360);
    await page.waitForPitch(880);
  });

  for (const [name, profile] of DEVICES.filter(([name]) => /desktop|8/.test(name))) {
    it(`follows a live stream into new periods in other codecs on ${name}`, async () => {
      const onAirAt = new Date(Date.now() - 8000).toISOString();
      let periods = `<Period id="a" start="PT0S">${videoSet('red')}${english}</Period>`;
      const live =
        () => `<MPD xmlns="urn:mpeg:dash:schema:mpd:2011" type="dynamic" availabilityStartTime="${onAirAt}"
        minBufferTime="PT1S" minimumUpdatePeriod="PT1S" timeShiftBufferDepth="PT30S" suggestedPresentationDelay="PT3S">${periods}</MPD>`;
      await page.start(rig.serve('mpd', live), { profile });
      await page.waitForColour('red');
      // Each begins at the end of what is on air, so that Shaka may have loaded all of the last.
      const announce = (id: string) => {
        const start = Math.ceil((Date.now() - Date.parse(onAirAt)) / 1000);
        periods += `<Period id="${start}" start="PT${start}S">${videoSet(id)}${english}</Period>`;
      };
      announce('vp9');
      await page.waitForColour('green');
      await page.waitFor(() => /^vp09/.test(player.tracks.selected.rung!.codec));
      announce('red');
      await page.waitForColour('red');
      await page.waitForAdvance();
      assert.deepEqual(await page.events('recovery'), []);
      assert.equal(await page.run(() => mse.sources), profile ? 3 : 1);
    });
  }
});
