import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import Ajv from 'ajv';
import fc from 'fast-check';
import { FakeClock } from '../../../src/testing/fake-clock';
import type { Reply } from '../../../src/testing/fake-loader';
import { FakeLoader } from '../../../src/testing/fake-loader';
import { jsonCatalogue } from '../../../src/ui/catalogue/json-catalogue';
import { parseCatalogue } from '../../../src/ui/catalogue/parse-catalogue';
import { findSyntaxError } from '../../../src/ui/json/json-syntax';

const ITEM = { id: 'a', title: 'Café “Noël”', url: 'https://cdn.test/a.mpd' };
const withItems = (...items: unknown[]) => ({ rows: [{ title: 'Row', items }] });
const TEXT = JSON.stringify(withItems(ITEM), null, 2);

async function load(file: string | Buffer | Reply, settings = {}) {
  const isReply = typeof file === 'object' && !Buffer.isBuffer(file);
  const reply = isReply ? file : { body: new Uint8Array(Buffer.from(file as Buffer)).buffer };
  const clock = new FakeClock();
  const warnings: string[] = [];
  const result = jsonCatalogue({
    catalogue: 'data/catalogue.json?token=secret',
    pageUrl: 'https://app.test/tv/index.html',
    loader: new FakeLoader(clock, () => reply).load,
    clock,
    warn: (message) => warnings.push(message),
    ...settings,
  })().then(
    ({ rows }) => ({ items: rows.flatMap((row) => row.items), error: undefined }),
    (error: Error) => ({ items: [], error: error.message }),
  );
  await clock.elapse(10);
  return { ...(await result), warnings };
}

describe('a catalogue as people save it', () => {
  const utf16 = (text: string) => Buffer.from(text, 'utf16le');
  const files = {
    'with a byte-order mark': `\ufeff${TEXT}`,
    'in UTF-16': utf16(`\ufeff${TEXT}`),
    'in big-endian UTF-16': utf16(`\ufeff${TEXT}`).swap16(),
    'in UTF-16 with no mark': utf16(TEXT),
    'with Windows line ends': TEXT.replace(/\n/g, '\r\n'),
    'with stray spaces, nulls and fields of its own': JSON.stringify(
      withItems({ ...ITEM, url: ` ${ITEM.url}\n`, image: null, backdrop: '', genre: 'Drama' }),
    ),
  };
  for (const [name, file] of Object.entries(files)) {
    it(`reads like a clean one ${name}`, async () => {
      assert.deepEqual(await load(file), { items: [ITEM], error: undefined, warnings: [] });
    });
  }

  it('says that it had to guess at a legacy code page', async () => {
    const { items, warnings } = await load(Buffer.from(TEXT.replace(/[“”]/g, ''), 'latin1'));
    assert.equal(items[0].title, 'Café Noël');
    assert.match(warnings[0], /^catalogue.json: line 8 is not UTF-8/);
  });

  it('names the line of a damaged character', async () => {
    const [before, after] = `\ufeff${TEXT}`.split('é').map((part) => Buffer.from(part));
    const { warnings } = await load(Buffer.concat([before, Buffer.of(0xe9), after]));
    assert.match(warnings[0], /^catalogue.json: line 8 /);
  });

  it('takes numbers for ids and titles', async () => {
    const { items } = await load(JSON.stringify(withItems({ ...ITEM, id: 7, title: 1984 })));
    assert.deepEqual([items[0].id, items[0].title], ['7', '1984']);
  });
});

describe('a catalogue that cannot be read', () => {
  const cases: [file: string | Reply, cause: string][] = [
    ['{\n"rows": [\n1,\n]}', 'line 3 is not valid JSON: a comma may not come before ]'],
    ['{\r\n"a": 1\r\n"b": 2}', 'line 3 is not valid JSON: expected a comma or }'],
    ['{\r// note\r}', 'line 2 is not valid JSON: comments are not allowed'],
    ['{\n“rows”: []}', 'line 2 is not valid JSON: expected a name in straight double quotes'],
    ['{"a": "b,\n"c": 1}', 'line 1 is not valid JSON: expected a closing double quote'],
    ['{"a":\n"art\\x.jpg"}', 'line 2 is not valid JSON: a backslash must be written \\\\'],
    ['{}\n{}', 'line 2 is not valid JSON: expected the end of the file'],
    [TEXT.slice(0, 40), 'line 4 is not valid JSON: the file ends too soon'],
    [' \n', 'it is empty'],
    ['<!doctype html>Sign in', 'it is a web page or XML, not JSON'],
    ['[]', 'the top level must be an object'],
    ['{}', 'rows is missing'],
    ['{"version": 2, "rows": []}', 'version must be the number 1'],
    [`[${'{},'.repeat(300_000)}{}]`, 'it has more than the limit of 500000 values'],
    [JSON.stringify(withItems({ id: 'a' })), 'rows[0].items[0].title is missing'],
    ['['.repeat(100_000), 'line 1 is nested deeper than the limit of 32'],
    [
      JSON.stringify(withItems(...Array(20_000).fill(0))),
      'it has more than the limit of 20000 rows and items',
    ],
    [{ body: '{}', bytes: 9e6 }, 'it is larger than the limit of 8 MB'],
    [{ status: 503 }, 'the server answered 503'],
    [{ failure: 'hang' }, 'there was no answer'],
    [
      { failure: 'refused' },
      'the connection failed, or the server does not allow this origin (CORS)',
    ],
  ];
  for (const [file, cause] of cases) {
    it(`names the cause: ${cause}`, async () => {
      assert.equal((await load(file)).error, `catalogue.json: ${cause}.`);
    });
  }

  it('reads valid JSON to its end, and never reads past damage', () => {
    const damaged = fc.tuple(fc.json({ maxDepth: 3 }), fc.nat(), fc.constantFrom(...'\0\x01\x1f'));
    const property = fc.property(damaged, ([json, place, junk]) => {
      assert.equal(findSyntaxError(json + junk).offset, json.length);
      const at = place % json.length;
      assert.ok(findSyntaxError(json.slice(0, at) + junk + json.slice(at)).offset <= at);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe('a catalogue with a bad item', () => {
  const cases: [change: object, problem: string][] = [
    [{ url: undefined }, 'url is missing'],
    [{ title: ' ' }, 'title is empty'],
    [{ live: 'yes' }, 'live must be true or false'],
    [{ fallbackUrls: ['a', 3] }, 'fallbackUrls[1] must be text'],
    [{ drm: { widevine: { licenceUrl: 'x' } } }, 'drm.widevine.licenceUrl is not a known field'],
    [{ clip: { end: '1:30' } }, 'clip.end must be a number, 0 or more'],
    [{ id: 'a', url: 'other.mpd' }, 'id is already the id of another stream'],
  ];
  for (const [change, problem] of cases) {
    it(`skips it and names the field: ${problem}`, async () => {
      const file = JSON.stringify(withItems(ITEM, { ...ITEM, id: 'b', ...change }));
      const { items, warnings } = await load(file);
      assert.deepEqual(items, [ITEM]);
      assert.deepEqual(warnings, [`Catalogue entry skipped: rows[0].items[1].${problem}.`]);
    });
  }

  it('does not flood the console', async () => {
    const { warnings } = await load(JSON.stringify(withItems(ITEM, ...Array(500).fill({}))));
    assert.deepEqual(
      [warnings.length, warnings[20]],
      [21, '480 more catalogue entries were skipped.'],
    );
  });
});

describe('relative URLs in a catalogue', () => {
  const drm = { clearkey: { licenseUrl: '/key' } };
  const file = JSON.stringify(withItems({ ...ITEM, url: 'a.mpd', image: 'a.jpg', drm }));
  const urls = async (settings: object) => {
    const [item] = (await load(file, settings)).items;
    return [item.url, item.drm?.clearkey?.licenseUrl, item.image];
  };

  it('start from the catalogue', async () => {
    assert.deepEqual(await urls({}), [
      'https://app.test/tv/data/a.mpd',
      'https://app.test/key',
      'https://app.test/tv/data/a.jpg',
    ]);
  });

  it('raise a warning in a packaged app that has no streamBaseUrl', async () => {
    const { warnings } = await load(file, { pageUrl: 'file:///app/index.html' });
    assert.match(warnings[0], /set appSettings.streamBaseUrl/);
  });

  it('start from streamBaseUrl for all but artwork', async () => {
    const settings = { pageUrl: 'file:///app/index.html', streamBaseUrl: 'https://cdn.test/v/' };
    assert.deepEqual(await urls(settings), [
      'https://cdn.test/v/a.mpd',
      'https://cdn.test/key',
      'file:///app/data/a.jpg',
    ]);
  });
});

describe('the published schema', () => {
  const read = (name: string) => JSON.parse(readFileSync(`static/${name}`, 'utf8'));
  const validate = new Ajv().compile(read('catalogue.schema.json'));
  const bases = { artwork: 'https://app.test/', streams: 'https://cdn.test/' };
  const url = 'https://cdn.test/x';
  const server = { licenseUrl: url, headers: { a: 'b' }, withCredentials: true };
  const commercial = {
    ...server,
    serverCertificate: url,
    videoRobustness: 'v',
    audioRobustness: 'a',
  };
  const FULL = {
    ...ITEM,
    ...{ description: 'd', details: 'd', image: url, backdrop: url, live: true },
    ...{ fallbackUrls: [url], format: 'dash', manifest: '<MPD/>', headers: { a: 'b' } },
    ...{ startPosition: 1, playWhenReady: false, clip: { start: 1, end: 2 } },
    subtitles: [{ url, language: 'en', label: 'English', role: 'caption' }],
    drm: {
      playready: { ...commercial, customData: 'c' },
      widevine: { ...commercial, provider: 'p', contentId: 'c' },
      clearkey: { ...server, keys: { '01': '02' } },
      order: ['widevine'],
    },
  };

  function parses(json: unknown) {
    try {
      return Boolean(parseCatalogue(json, bases, assert.fail));
    } catch {
      return false;
    }
  }

  /** Every copy of a value in which one thing, at any depth, is wrong, missing or extra. */
  function mutations(value: unknown): unknown[] {
    const wrong = ['word', 3, -1.5, true, [], {}];
    if (typeof value !== 'object' || !value) return wrong;
    if (Array.isArray(value)) return [...wrong, ...mutations(value[0]).map((first) => [first])];
    const changed = Object.entries(value).flatMap(([key, inner]) =>
      [undefined, ...mutations(inner)].map((other) => ({ ...value, [key]: other })),
    );
    return [...wrong, { ...value, extra: 1 }, ...changed];
  }

  it('describes an item that carries everything, and the parser keeps it all', () => {
    assert.ok(validate(withItems(FULL)));
    assert.deepEqual(parseCatalogue(withItems(FULL), bases, assert.fail), withItems(FULL));
  });

  it('agrees with the parser on every mistake', () => {
    for (const item of mutations(FULL)) {
      const text = JSON.stringify(withItems(item));
      assert.equal(parses(JSON.parse(text)), validate(JSON.parse(text)), text);
    }
  });

  it('accepts the demo, whose artwork all exists', () => {
    const demo = read('catalogue.json');
    assert.ok(validate(demo) && parses(demo));
    for (const path of JSON.stringify(demo).match(/artwork\/[^"]+/g)!) {
      assert.ok(existsSync(`static/${path}`), path);
    }
  });
});
