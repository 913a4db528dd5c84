import assert from 'node:assert/strict';
import { readProject } from '../../../src/cli/project/project';
import { scratchFolder, write } from '../../support/cli/scratch';

const METADATA = `{
  "identifier": "com.example.tv",
  "name": "Télé 📺",
  "version": "1.0.0"
}`;

const read = (files: Parameters<typeof write>[1]) =>
  readProject(write(scratchFolder(), { 'metadata.json': METADATA, ...files }));

describe("an app's metadata and settings", () => {
  const savedAs: Record<string, (text: string) => Buffer> = {
    'UTF-8 with a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
    'Windows line ends': (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
    'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    'UTF-16LE with no mark': (text) => Buffer.from(text, 'utf16le'),
    'UTF-16BE with no mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  };
  for (const [form, save] of Object.entries(savedAs)) {
    it(`read the same when saved with ${form}`, () => {
      const { metadata, settings } = read({
        'metadata.json': save(METADATA),
        'settings.json': save('{\n"appSettings": { "greeting": "Grüß" }\n}'),
      });
      assert.equal(metadata.name, 'Télé 📺');
      assert.deepEqual(settings.appSettings, { greeting: 'Grüß' });
    });
  }

  const faults: [string, string | Buffer, RegExp][] = [
    ['a code page', Buffer.from(METADATA, 'latin1'), /line 3: .*Save the file as UTF-8/],
    ['a missing comma', METADATA.replace('tv",', 'tv"'), /metadata.json, line 3: /],
    ['a trailing comma', METADATA.replace('0"', '0",'), /metadata.json, line [45]: /],
    ['curly quotes', METADATA.replace('"1.0.0"', '“1.0.0”'), /line 4: Unexpected token '“'\.$/],
    ['a comment', METADATA.replace('  "name"', '  // ours\n  "name"'), /line 3: /],
    ['its end cut off', METADATA.slice(0, METADATA.indexOf('"1.0')), /line 4: Unexpected end/],
    ['nothing in it', ' \n', /metadata.json is empty/],
    ['a list', '[]', /must hold an object/],
    ['a number for a version', METADATA.replace('"1.0.0"', '1.0'), /"version" must be .*text/],
    ['no name', METADATA.replace('"name"', '"title"'), /"name" must be/],
    ['a control character', METADATA.replace('Télé', 'a\\u0007'), /"name" must be one line/],
  ];
  for (const [fault, content, cause] of faults) {
    it(`name the cause when the file has ${fault}`, () => {
      assert.throws(() => read({ 'metadata.json': content }), cause);
    });
  }

  it('need no settings file', () => {
    assert.deepEqual(read({}).settings, { appSettings: {}, platformSettings: {} });
  });

  it('refuse a setting in a place where it would do nothing', () => {
    assert.throws(() => read({ 'settings.json': { theme: {} } }), /"theme" belongs inside/);
    assert.throws(() => read({ 'settings.json': { appSettings: [] } }), /must be objects/);
  });
});
