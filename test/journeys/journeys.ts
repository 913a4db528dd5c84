import assert from 'node:assert/strict';
import type { Tv } from '../../src/lab';
import { useApp } from '../support/app';

/** In seconds. A set may resume from the key frame before the place. */
const GOP = 2;

/** What a viewer does with the demo. They run in a browser that passes for a TV, and on real sets. */
export function journeys(getTv: () => Promise<Tv>, appSettings?: object) {
  const rig = useApp(getTv, appSettings);

  it('browses, plays, skips, and resumes after a relaunch', async () => {
    const { app, remote } = await rig.launch();
    await remote.press('right', 'down');
    await app.waitForSpeech('Live now. Lantern One, 1 of 5');
    await remote.press('right');
    await app.waitForText('Round the clock');
    await app.waitForSpeech('Lantern News, 2 of 5');
    await remote.press('up', 'left', 'ok');
    await app.player.waitForPlayback('high-passes');
    await rig.waitForPicture();

    await remote.hold('right', 6);
    await remote.press('right', 'right', 'ok');
    const { position } = await app.player.waitFor('the skip', (now) => now.position >= 30);
    await remote.press('stop');
    assert.deepEqual(await app.home.focus(), { row: 'Featured', title: 'The High Passes' });

    await rig.launch();
    assert.deepEqual(await app.home.focus(), {
      row: 'Continue watching',
      title: 'The High Passes',
    });
    await remote.press('ok', 'ok');
    assert.ok((await app.player.waitForPlayback('high-passes')).position >= position - GOP);
  });

  it('changes language and turns subtitles on, with arrows and OK alone', async () => {
    const { app, remote, origin } = await rig.launch();
    await app.home.goTo('Featured', 'Under a Green Sky');
    await remote.press('ok');
    await app.player.waitForPlayback('northern-light');
    assert.deepEqual(origin.requests({ kind: 'fragment', track: 'fr' }), []);

    await app.player.press('Audio and subtitles');
    await app.player.choose('Audio', 'Français');
    await app.player.choose('Subtitles', 'English');
    await app.waitForText(/^en \d+/);
    await rig.waitForRequest({ kind: 'fragment', track: 'fr' });
    await app.player.waitForPlayback();
  });

  it('winds a live channel back, goes live, and changes channel', async () => {
    const { app, remote } = await rig.launch();
    await remote.press('down', 'ok');
    await app.player.waitForPlayback('lantern-one');
    await remote.press('left', 'left', 'left', 'ok');
    await app.waitForText(/behind live$/);

    await app.player.press('Go live');
    await app.player.waitFor('the live edge', ({ behindLive }) => behindLive! < 8);
    await app.waitForNoText('Go live');
    await app.waitForOneFocus();
    await remote.press('2');
    await app.player.waitForPlayback('lantern-news');
  });

  it('opens deep links, frees the decoder on standby, and keeps the place', async function () {
    if (!rig.tv.system) this.skip();
    // The lab's WPE has no EME.
    const launchId = rig.tv.platform === 'rdk' ? 'outer-worlds' : 'sea-of-sand';
    const { app, remote, tv } = await rig.launch({ launchId });
    const system = tv.system!;
    await app.player.waitForPlayback(launchId);
    await remote.press('right', 'right', 'ok');
    await app.player.waitFor('the skip', ({ position }) => position >= 20);

    await system.suspend();
    await tv.waitFor(() =>
      Array.from(document.querySelectorAll('video')).every(({ readyState }) => readyState === 0),
    );
    const { position } = await app.player.status();
    await system.resume();
    assert.ok(position >= 20 && (await app.player.waitForPlayback()).position >= position - GOP);

    await system.deepLink('first-light');
    await app.player.waitForPlayback('first-light');
    await rig.waitForPicture();
    // Screensavers have covered running video: https://github.com/jellyfin/jellyfin-tizen/issues/141
    if (tv.platform === 'tizen') assert.equal((await system.record()).screenSaver, false);
    const fillsScreen = await tv.run(() => {
      const { width, height } = document.querySelector('video')!.getBoundingClientRect();
      return width === innerWidth && height === innerHeight;
    });
    assert.ok(fillsScreen);
  });

  it('says that it is reconnecting during an outage, and carries on after it', async () => {
    const { app, remote, origin, tv } = await rig.launch();
    await remote.press('ok');
    await app.player.waitForPlayback();
    origin.faults.outage(true);
    await tv.system?.setOnline(false);
    await remote.press('fastForward', 'fastForward', 'fastForward', 'fastForward', 'ok');
    await app.waitForText('Reconnecting…');

    origin.faults.outage(false);
    await tv.system?.setOnline(true);
    assert.ok((await app.player.waitForPlayback()).position >= 120);
    await app.waitForNoText('Reconnecting…');
  });

  it('exits on Back, in the way that its store demands', async function () {
    if (!rig.tv.system) this.skip();
    const { app, remote, tv } = await rig.launch();
    await remote.press('back');
    if (tv.platform === 'tizen') {
      await app.waitForText('Exit Lantern?');
      assert.equal((await tv.system!.record()).exited, false);
      await app.dialog.choose('Exit');
    }
    assert.equal((await tv.system!.record()).exited, true);
  });

  return rig;
}
