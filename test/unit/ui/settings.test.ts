import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { readSettings } from '../../../src/ui/config/settings';
import { DEFAULT_THEME, fontOf } from '../../../src/ui/config/theme';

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

  it('keep the fonts and languages that are well formed', () => {
    const naskh = { family: 'Naskh', url: 'static/n.woff2', weight: 700, unicodeRange: 'U+06??' };
    const { theme, language, languages, warnings } = read({
      theme: { fonts: [{ url: 'a.woff2' }, naskh, { family: 'Figtree', weight: 'heavy' }] },
      language: 'de_DE',
      languages: { 'pt-BR': 'static/pt.json', Arabic: {}, fr: 3 },
    });
    assert.deepEqual(theme.fonts, [naskh, { family: 'Figtree' }]);
    assert.equal(fontOf(theme), '"Naskh", "Figtree", sans-serif');
    assert.deepEqual([language, languages], ['en', { 'pt-BR': 'static/pt.json' }]);
    assert.deepEqual(
      warnings.map((warning) => warning.replace(/appSettings\.|, so it is ignored\./g, '')),
      [
        'theme.fonts[0].family is missing',
        'theme.fonts[2].weight must be a weight such as 700',
        'language must be a language tag such as de or pt-BR',
        'the name of languages.Arabic must be a language tag such as de or pt-BR',
        'languages.fr must be a path, a URL or an object',
      ],
    );
  });
});
