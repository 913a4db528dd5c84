import assert from 'node:assert/strict';
import { button, settingsScreen, sideMenu, type SettingsOptions } from '../../../../src/screens';
import { modelOf } from '../../../../src/ui/drawing/model-of';
import { anItem, times } from '../app-rig';
import { open } from './rig';

const openSettings = (options: SettingsOptions, hooks = {}) =>
  open(
    {
      firstScreen: sideMenu([
        { title: 'Settings', screen: settingsScreen(options) },
        { title: 'Film', screen: button('Watch', (app) => app.play(anItem('Film'))) },
      ]),
      ...hooks,
    },
    { settings: { languages: { ar: { 'settings.language': 'اللغة' } } } },
  );

describe('the settings screen', () => {
  it('changes the language, and turns round with the focus where it was', async () => {
    const { press, focus, heard } = await openSettings({ languages: ['en', 'ar'] });
    assert.equal(await heard(), 'Settings. Language, English');
    await press('right', 'down', 'ok');
    assert.equal(await heard(), 'اللغة. العربية, selected');
    await press('right');
    assert.equal(focus(), 'اللغة');
  });

  it('sets the player’s languages, and shows those that the player has set', async () => {
    const { click, player, press, shows } = await openSettings({ trackLanguages: ['en', 'fr'] });
    await click('Français');
    await click('Subtitles');
    await click('English');
    assert.deepEqual(player.preferences, {
      audioLanguages: ['fr'],
      subtitles: true,
      textLanguages: ['en'],
    });
    await click('Off');
    assert.equal(player.preferences.subtitles, false);
    player.setPreferences({ audioLanguages: ['deu'] });
    await press('back');
    assert.ok(shows('Deutsch'));
  });

  it('scrolls through many languages', async () => {
    const trackLanguages = 'cs cy da de el en es fi fr ga hu it'.split(' ');
    const { press, player } = await openSettings({ trackLanguages });
    await press('ok', ...times(20, 'down'), 'ok');
    assert.deepEqual(player.preferences.audioLanguages, ['it']);
  });

  it('gives the player the subtitle look that was chosen', async () => {
    const { click, shows, shell } = await openSettings({});
    assert.ok(shows('Subtitles will look like this'));
    for (const label of ['Large', 'Subtitles · Colour', 'Yellow', 'Film', 'Watch'])
      await click(label);
    const { size, color } = modelOf(shell.drawing()).playback!.subtitles.style!;
    assert.deepEqual([size, color], ['large', 'yellow']);
  });

  it('signs in, signs out only once confirmed, and asks for each viewer’s positions', async () => {
    let [name, loads] = ['', 0];
    const account = {
      isSignedIn: () => !!name,
      name: () => name,
      signIn: button('Done', (app) => app.back((name = 'Ada'))),
      signOut: async () => (name = ''),
    };
    const resumePoints = { load: async () => (loads++, []), save() {} };
    const { click, press, choose, shows } = await openSettings({ account }, { resumePoints });
    for (const label of ['Account', 'Sign in', 'Done']) await click(label);
    assert.deepEqual([shows('Ada'), loads], [true, 2]);
    await press('ok', 'ok');
    assert.deepEqual([name, loads], ['Ada', 2]);
    await press('ok');
    await choose('Sign out');
    assert.deepEqual([shows('Not signed in'), loads], [true, 3]);
  });

  it('says so when signing out fails', async () => {
    const signOut = () => Promise.reject(new Error('down'));
    const account = { isSignedIn: () => true, signIn: button('', () => {}), signOut };
    const { click, shows } = await openSettings({ account });
    for (const label of ['Account', 'Sign out', 'Sign out']) await click(label);
    assert.ok(shows('We can’t do that right now'));
  });
});
