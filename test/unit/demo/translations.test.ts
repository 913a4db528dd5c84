import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { lineUp } from '../../../src/demo/mock-back-end/channels';
import { Listings } from '../../../src/demo/mock-back-end/listings';
import { EPISODES, FILMS, SERIES } from '../../../src/demo/mock-back-end/titles';

const DAY_MS = 24 * 3600 * 1000;

const read = (path: string): Record<string, string> => JSON.parse(readFileSync(path, 'utf8'));
const placeholdersIn = (text: string) => text.match(/\{\w+\}|#/g)?.sort();

function interfaceWords() {
  const all = { ...read('src/ui/config/strings.json'), ...read('static/languages/en.json') };
  // Each language is named in itself.
  return Object.entries(all).filter(([name]) => !name.startsWith('language.'));
}

/** Whatever the back end asks to have translated, as it gives everything that it has. */
function backEndWords() {
  const said = new Set([...FILMS, ...EPISODES].flatMap(({ lines = [] }) => lines));
  const channels = lineUp(6);
  const all = new Listings(channels, '', (english) => (said.add(english), english));
  for (const offset of [0, 4]) all.home(offset);
  for (const { id } of SERIES) all.seasons(id);
  for (const { id } of channels) all.schedule(id, 0, DAY_MS);
  return [...said].map((english) => [english, english]);
}

for (const language of ['de', 'ar']) {
  const files = {
    [`static/languages/${language}.json`]: interfaceWords,
    [`src/demo/mock-back-end/words.${language}.json`]: backEndWords,
  };
  for (const [path, originals] of Object.entries(files)) {
    describe(path, () => {
      const { $comment, ...words } = read(path);

      it('says that it is model-translated', () => assert.match($comment, /Model-translated/));

      it('has every string, with its placeholders, and no others', () => {
        const outline = (entries: string[][]) =>
          Object.fromEntries(entries.map(([name, text]) => [name, placeholdersIn(text)]));
        assert.deepEqual(outline(Object.entries(words)), outline(originals()));
      });
    });
  }
}
