import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { FakeClock } from '../../../src/testing/fake-clock';
import { FakeLoader } from '../../../src/testing/fake-loader';
import { readSettings } from '../../../src/ui/config/settings';
import { loadStrings, Strings } from '../../../src/ui/config/strings';
import { DEFAULT_THEME } from '../../../src/ui/config/theme';

function read(appSettings: unknown) {
  const warnings: string[] = [];
  return { ...readSettings(appSettings, (message) => warnings.push(message)), warnings };
}

describe('settings', () => {
  it('all have defaults', () => {
    const { theme, catalogue, warnings } = read(undefined);
    assert.deepEqual([theme, catalogue, warnings], [DEFAULT_THEME, 'static/catalogue.json', []]);
  });

  it('of the demo raise no warning', () => {
    assert.deepEqual(
      read(JSON.parse(readFileSync('settings.json', 'utf8')).appSettings).warnings,
      [],
    );
  });

  it('lose only what is wrong, and name it', () => {
    const colors = { accent: 'orange', live: '#F00' };
    const { theme, warnings } = read({
      theme: { name: 'Mine', colors },
      catalog: 'x',
      streamBaseUrl: 'cdn.test',
    });
    assert.deepEqual(theme, { name: 'Mine', colors: { ...DEFAULT_THEME.colors, live: '#FF0000' } });
    assert.deepEqual(warnings, [
      'appSettings.theme.colors.accent must be a colour such as #1a2b3c, so it is ignored.',
      'appSettings.streamBaseUrl must be an http or https URL, so it is ignored.',
      'appSettings.catalog is not a setting, so it is ignored.',
    ]);
  });

  it('remap and unmap keys', () => {
    const { keys, warnings } = read({
      keys: { 403: 'captions', 8: 'none', 13: 'Enter', red: 'ok' },
    });
    assert.deepEqual(keys, { 403: 'captions', 8: undefined });
    assert.match(warnings[0], /keys\.13 must be one of ok, up/);
    assert.match(warnings[1], /keys\.red must be named by a numeric key code/);
  });
});

describe('strings', () => {
  async function translate(body: string) {
    const clock = new FakeClock();
    const warnings: string[] = [];
    const loader = new FakeLoader(clock, () => ({ body })).load;
    const loading = loadStrings('static/fr.json', { loader, clock, warn: (w) => warnings.push(w) });
    await clock.elapse(1);
    return { strings: await loading, warnings };
  }

  it('fall back to English one by one', async () => {
    const { strings, warnings } = await translate(
      '{"play":"Lecture","pause":3,"paws":"x","language.eu":"Euskara"}',
    );
    assert.deepEqual(
      [strings.get('play'), strings.get('pause'), strings.languageName('eu')],
      ['Lecture', 'Pause', 'Euskara'],
    );
    assert.deepEqual(warnings, [
      'strings.pause must be text, so it is ignored.',
      'strings.paws is not a string that the app uses.',
    ]);
  });

  it('are English when the translation cannot be read', async () => {
    const { strings, warnings } = await translate('{\n"play"}');
    assert.equal(strings.get('play'), 'Play');
    assert.deepEqual(warnings, ['fr.json: line 2 is not valid JSON: expected a colon.']);
  });

  it('take a title as text, whatever is in it', () => {
    const values = { title: '$& {count} <b>', index: 1, count: 2 };
    assert.equal(new Strings().get('positionInRow', values), '$& {count} <b>, 1 of 2');
  });
});
