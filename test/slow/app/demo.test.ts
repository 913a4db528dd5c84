import assert from 'node:assert/strict';
import { oldEngine, tizen, webos, type App, type Tv } from '../../../src/lab';
import { enterCode, PAIRING_CODE } from '../../support/demo';
import { takeConsole, useDemoPage } from '../../support/demo-page';

/** What is new on a screen is said first, so only a part of the speech is certain. */
const hears = (tv: Tv, words: string) =>
  tv.waitFor((part) => document.activeElement?.getAttribute('aria-label')?.includes(part), {
    args: [words],
    message: `voice guidance to say "${words}"`,
  });

const codeOn = async (app: App) => PAIRING_CODE.exec(await app.waitForText(PAIRING_CODE))![0];

describe('the demo, in a browser', () => {
  let skipped = 0;
  const { origin, launch } = useDemoPage({ channels: 300, now: () => Date.now() + skipped });

  for (const profile of [oldEngine(47, tizen()), oldEngine(53, webos())]) {
    it(`reaches and reads each screen by the ${profile.platform} remote`, async () => {
      const { app, tv, remote } = await launch(profile);
      const section = async (title: string) => {
        await app.screen.choose(title);
        await app.waitForOneFocus();
      };

      await hears(tv, 'The High Passes, 1 of 8');
      await remote.press('ok');
      await app.player.waitForPlayback('high-passes');
      await remote.press('stop');

      await app.screen.choose('Outer Worlds');
      await hears(tv, 'Play: Leaving Home');
      await app.screen.choose('Season 2');
      await app.screen.goTo('Signals');
      await hears(tv, 'Signals, 2 of 2');
      await remote.press('back');

      await section('Search');
      for (const letter of 'sand') await app.screen.choose(letter);
      await app.waitForText(/Results for .*sand/);
      await app.screen.goTo('Sea of Sand');
      await hears(tv, 'Sea of Sand');
      await remote.press('ok');
      const code = await codeOn(app);
      await hears(tv, [...code].join(' '));
      await enterCode(origin, code, 'Sam');
      await app.player.waitForPlayback('sea-of-sand');

      await tv.system!.deepLink('night-shift');
      await hears(tv, 'The demo’s PIN is 1234');
      await remote.press('1', '2', '3', '4');
      await app.player.waitForPlayback('night-shift');
      await remote.press('stop');

      await section('Guide');
      await hears(tv, 'Lantern One');
      await remote.press('down');
      await hears(tv, 'Lantern News');
      await remote.press('ok');
      await app.player.waitForPlayback('lantern-news');
      await remote.press('stop', 'back', 'back');

      await section('Settings');
      await app.screen.goTo('Account');
      await hears(tv, 'Account, Sam');
      for (const label of ['Language', 'العربية']) await app.screen.choose(label);
      await app.waitForText('الإعدادات');
    });
  }

  it('reaches each screen by pointer alone', async () => {
    const { app, tv } = await launch(webos());
    const { pointer } = app;
    const click = async (...labels: string[]) => {
      for (const label of labels) await pointer.click({ label });
    };

    await click('Guide');
    await pointer.wheel('down');
    await click('Lantern Wild');
    await app.player.waitForPlayback('lantern-wild');
    await tv.remote.press('stop');

    await click('Settings', 'Subtitles', 'Deutsch', 'Account', 'Sign in');
    await codeOn(app);
    await click('Cancel', 'Search', 's', 'h', 'i', 'The Night Shift', '1', '2', '3', '4');
    await app.player.waitForPlayback('night-shift');
    await app.waitForText(/letzte Bahn|Glocke|wer fährt/);
    await tv.remote.press('stop');

    await click('Home', 'Outer Worlds', 'Season 2', 'Signals');
    await app.player.waitForPlayback('outer-worlds-2-2');
  });

  it('restarts a channel, changes it from the list, skips an intro and sits through a break', async () => {
    const { app, tv, remote } = await launch(tizen());
    await tv.system!.deepLink('lantern-one');
    await app.player.waitForPlayback('lantern-one');
    await app.player.press('Restart');
    await app.player.press('Channels');
    await remote.press('down');
    await hears(tv, 'Lantern News');
    await remote.press('ok');
    await app.player.waitForPlayback('lantern-news');

    await tv.system!.deepLink('forest-year-1-2');
    await app.player.waitForPlayback('forest-year-1-2');
    await remote.press('pause');
    await tv.run(() => smpTestHooks.player()!.seekTo(5));
    await app.waitForText('Skip intro');
    await app.pointer.click({ label: 'Skip intro' });
    await app.player.waitFor('the end of the intro', ({ position }) => position > 20);

    await tv.system!.deepLink('northern-light');
    await app.waitForText(/^Advert/);
    await remote.press('pause', 'fastForward');
    await app.waitForText('Your programme continues after the break');
    await app.waitForText(/^0:\d\d$/);
  });

  it('fetches ahead for a tile that is rested on, but takes its licence only at OK', async () => {
    const { app, remote } = await launch(tizen());
    const count = (kind: 'fragment' | 'license') =>
      origin.requests({ kind }).filter(({ path }) => /sport|license/.test(path)).length;
    await app.screen.goTo('Lantern Sport');
    await app.player.waitFor('its sound and picture', () => count('fragment') >= 2);
    await app.waitUntilStill();
    assert.equal(count('license'), 0);
    await remote.press('ok');
    await app.player.waitForPlayback('lantern-sport');
    assert.equal(count('license'), 1);
  });

  it('shows the signed picture, and keeps it and the position when its token expires', async () => {
    const { app, tv } = await launch(tizen());
    const signed = (status: number, from = 0) =>
      origin
        .requests({ track: 'signed', kind: 'fragment' })
        .some((one) => one.status === status && one.position! >= from);
    await app.screen.choose('The Last Lighthouse');
    await app.player.waitForPlayback('last-lighthouse');
    await app.player.press('Audio and subtitles');
    await app.player.choose('Picture', 'With sign language');
    await app.player.waitFor('the signed picture', () => signed(200));

    skipped += 5 * 3600 * 1000;
    await tv.run(() => smpTestHooks.player()!.seekTo(900));
    await app.player.waitFor('playback to go on', ({ position }) => position > 900.5);
    assert.ok(origin.requests(({ status }) => status === 403).length && signed(200, 900));
    await tv.remote.press('stop');
    origin.reset();
  });

  it('says what is missing when it starts from a file, with no origin', async () => {
    const { app } = await launch(tizen(), { fromFile: true });
    await app.waitForText('This app has no server to talk to');
    const lines = await takeConsole(app.tv);
    assert.match(lines.join(), /streamBaseUrl is not set/);
  });
});
