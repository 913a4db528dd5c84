import assert from 'node:assert/strict';
import { FakeClock } from '../../../src/testing/fake-clock';
import { FakeLoader } from '../../../src/testing/fake-loader';
import { FakePersistence } from '../../../src/testing/fake-persistence';
import { Languages } from '../../../src/ui/config/languages';
import { pluralForm } from '../../../src/ui/config/plurals';
import { readSettings } from '../../../src/ui/config/settings';
import { Strings } from '../../../src/ui/config/strings';

const FILES: Record<string, string> = {
  'fr.json': '{"play":"Lecture"}',
  'ar.json': '{"play":"تشغيل"}',
  'broken.json': '{\n"play"}',
};
const languages = { fr: 'fr.json', ar: 'ar.json', de: { play: 'Abspielen' }, it: 'broken.json' };

async function launch(appSettings: object, persistence = new FakePersistence()) {
  const clock = new FakeClock();
  const warnings: string[] = [];
  const warn = (message: string) => warnings.push(message);
  const network = new FakeLoader(clock, ({ url }) => ({ body: FILES[url] }));
  const access = { loader: network.load, clock, warn, persistence };
  const all = new Languages(readSettings(appSettings, warn), access);
  const settle = (...work: Promise<void>[]) => Promise.all([clock.elapse(10), ...work]);
  await settle(all.ready);
  return {
    all,
    warnings,
    network,
    persistence,
    choose: (...tags: string[]) => settle(...tags.map((tag) => all.choose(tag))),
  };
}

describe('a translation', () => {
  it('falls back to English one string at a time, and may add its own', async () => {
    const strings = { play: 'Lecture', pause: 3, 'language.eu': 'Euskara', myList: 'Ma liste' };
    const { all, warnings } = await launch({ strings });
    assert.deepEqual(
      ['play', 'pause', 'myList', 'constructor'].map((name) => all.current.get(name)),
      ['Lecture', 'Pause', 'Ma liste', 'constructor'],
    );
    assert.equal(all.current.languageName('eu'), 'Euskara');
    assert.deepEqual(warnings, ['strings.pause must be text, so it is ignored.']);
  });

  it('is warned of only a name that looks like a misspelling', async () => {
    const names = ['puase', 'golive', 'minuts.one', 'seconds.few', 'edit', 'channel', 'channels'];
    const strings = Object.fromEntries(names.map((name) => [name, 'x']));
    assert.deepEqual((await launch({ strings })).warnings, [
      'strings.puase looks like a misspelling of pause.',
      'strings.golive looks like a misspelling of goLive.',
      'strings.minuts looks like a misspelling of minutes.',
    ]);
  });

  it('that cannot be read leaves English', async () => {
    const { all, warnings } = await launch({ strings: 'broken.json' });
    assert.equal(all.current.get('play'), 'Play');
    assert.deepEqual(warnings, ['broken.json: line 2 is not valid JSON: expected a colon.']);
  });
});

describe('strings', () => {
  it('take a title as text, whatever is in it', () => {
    const values = { title: '$& {count} <b>', index: 1, count: 2 };
    assert.equal(new Strings().get('positionInRow', values), '$& {count} <b>, 1 of 2');
  });

  it('keep a value from turning the sentence round', () => {
    const hebrew = new Strings({ exitTitle: '{name} לצאת?' }, { language: 'he' });
    assert.equal(hebrew.get('exitTitle', { name: 'TV+' }), '\u200f\u202aTV+\u202c\u200f לצאת?');
    assert.equal(
      new Strings().get('exitTitle', { name: '\u202c\u202eabc' }),
      'Exit \u200e\u202a\u202eabc\u202c\u202c\u200e?',
    );
  });

  it('take the plural form for the count, or else the nearest that there is', () => {
    const forms = { 'minutes.one': '{count} minuta', 'minutes.few': '{count} minuty' };
    const polish = new Strings({ ...forms, 'minutes.other': '{count} minut' }, { language: 'pl' });
    assert.deepEqual(
      [1, 22, 12].map((count) => polish.get('minutes', { count })),
      ['1 minuta', '22 minuty', '12 minut'],
    );
    assert.equal(polish.get('seconds', { count: 2 }), '2 sec');
  });

  it('count as Intl does, in every language with a two-letter code but three', () => {
    const letters = [...'abcdefghijklmnopqrstuvwxyz'];
    const codes = letters.flatMap((a) => letters.map((b) => a + b));
    const tags = Intl.PluralRules.supportedLocalesOf([...codes, 'pt-PT', 'pt-BR', 'yue', 'kab']);
    const counts = [...Array(230).keys(), -1, 1000, 1001, 1011, 1e6, 1e6 + 1, 2e6];
    const wrong = tags.filter((tag) => {
      const rules = new Intl.PluralRules(tag);
      return counts.some((count) => pluralForm(tag, count) !== rules.select(count));
    });
    assert.deepEqual(wrong, ['br', 'gv', 'kw']);
  });

  it('write dates and times as the locale does', () => {
    const when = new Date(2026, 11, 24, 21, 5);
    const written = (language: string) => {
      const { date, time } = new Strings({}, { language });
      return `${date(when)} ${time(when)}${time(new Date(NaN))}`.replace(/\s/g, ' ');
    };
    assert.deepEqual(['en', 'de'].map(written), ['Thu, Dec 24 9:05 PM', 'Do., 24. Dez. 21:05']);
    assert.match(written('de-a'), /24/);
  });

  it('run in the direction of the script', () => {
    const tags = ['ar-EG', 'iw', 'fa', 'ckb', 'az-Arab', 'en', 'arn', 'sd-Deva'];
    assert.deepEqual(
      tags.filter((language) => new Strings({}, { language }).direction === 'rtl'),
      tags.slice(0, 5),
    );
  });
});

describe('choosing a language', () => {
  it('changes words and direction, and lasts to the next launch', async () => {
    const { all, choose, persistence } = await launch({ languages, language: 'fr' });
    assert.deepEqual([all.current.get('play'), all.current.direction], ['Lecture', 'ltr']);
    await choose('ar-EG');
    for (const { current } of [all, (await launch({ languages }, persistence)).all]) {
      assert.deepEqual(
        [current.get('play'), current.language, current.direction],
        ['تشغيل', 'ar-EG', 'rtl'],
      );
    }
    assert.equal(persistence.read('smp-tv.language'), '{"language":"ar-EG","version":1}');
  });

  it('leaves a direction that the settings fix', async () => {
    const { all, choose } = await launch({ languages, direction: 'ltr' });
    await choose('ar');
    assert.deepEqual([all.current.language, all.current.direction], ['ar', 'ltr']);
  });

  it('takes what it lacks from English, and the app’s own from the default language', async () => {
    const strings = { pause: 'Pausa', myList: 'Mi lista' };
    const { all, choose } = await launch({ languages, language: 'es', strings });
    for (const tag of ['de', 'en']) {
      await choose(tag);
      assert.deepEqual(
        [all.current.get('pause'), all.current.get('myList')],
        ['Pause', 'Mi lista'],
      );
    }
  });

  it('goes by the latest choice, whichever loads last', async () => {
    const { all, choose, network } = await launch({ languages });
    network.script(/fr/, { delay: 3 });
    await choose('fr', 'ar');
    assert.equal(all.current.language, 'ar');
  });

  it('keeps the present one on a failure, and can be tried again', async () => {
    const { all, choose, network, warnings, persistence } = await launch({ languages });
    network.script(/fr/, { failure: 'hang' }, 1);
    await choose('de');
    for (const tag of ['fr', 'it', 'sv', 'no tag']) await choose(tag);
    assert.equal(all.current.language, 'de');
    assert.match(persistence.read('smp-tv.language')!, /"de"/);
    assert.deepEqual(warnings, [
      'fr.json: there was no answer.',
      'broken.json: line 2 is not valid JSON: expected a colon.',
      'appSettings.languages has no sv, so the language stays as it is.',
      'The chosen language must be a language tag such as de or pt-BR, so it is ignored.',
    ]);
    await choose('fr');
    assert.equal(all.current.get('play'), 'Lecture');
  });

  it('gives way to the default at launch, if it is withdrawn or fails', async () => {
    for (const language of ['sv', 'it', 7]) {
      const persistence = new FakePersistence();
      persistence.write('smp-tv.language', JSON.stringify({ version: 1, language }));
      const { all } = await launch({ languages, language: 'fr' }, persistence);
      assert.equal(all.current.get('play'), 'Lecture');
    }
  });
});
