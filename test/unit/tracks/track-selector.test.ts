import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  preferencesForAudio,
  preferencesForText,
} from '../../../src/core/policies/preference-store';
import { defaultTrackSelector } from '../../../src/core/policies/track-selector';

/** `'en description'` is an English track with that role, and its own id. */
const tracksOf = (ids: string[], usualRole: string) =>
  ids.map((id) => ({ id, language: id.split(' ')[0], role: id.split(' ')[1] ?? usualRole }));

const RUNGS = [
  { id: '360', height: 360, bitrate: 1e6 },
  { id: '720', height: 720, bitrate: 3e6 },
  { id: '1080', height: 1080, bitrate: 6e6 },
];

function select({
  audio = ['en'],
  text = [],
  systemCaptions = false,
  chosen = '',
  ...preferences
}) {
  const tracks = { rungs: RUNGS, audio: tracksOf(audio, 'main'), text: tracksOf(text, 'subtitle') };
  const chosenAudio = tracks.audio.find(({ id }) => id === chosen);
  const selected = defaultTrackSelector({ tracks, preferences, systemCaptions, chosenAudio });
  return {
    audio: selected.audio?.id,
    text: selected.text?.id,
    rungs: selected.rungs.map(({ id }) => id),
  };
}

describe('when the default selector chooses audio', () => {
  for (const [wanted, offered] of [
    ['en', 'eng'],
    ['eng', 'en-GB'],
    ['EN_gb', 'en-US'],
    ['fre', 'fra'],
    ['de', 'GER'],
    ['cy', 'wel'],
    ['nb', 'nor'],
    ['qaa', 'qaa'],
  ]) {
    it(`takes ${offered} for ${wanted}`, () => {
      assert.equal(select({ audio: ['it', offered], audioLanguages: [wanted] }).audio, offered);
    });
  }

  for (const [name, input, expected] of [
    ['tells apart codes that begin alike', { audio: ['it', 'est'], audioLanguages: ['es'] }, 'it'],
    [
      'prefers the very region',
      { audio: ['pt-PT', 'pt', 'por-BR'], audioLanguages: ['pt-br'] },
      'por-BR',
    ],
    ['prefers no region to another', { audio: ['pt-PT', 'pt'], audioLanguages: ['pt-BR'] }, 'pt'],
    [
      'puts the order of languages before region',
      { audio: ['en', 'fr-FR'], audioLanguages: ['cy', 'fr-CA', 'en'] },
      'fr-FR',
    ],
    [
      'falls back to the main track',
      { audio: ['fr alternate', 'en description', 'en'], audioLanguages: ['cy'] },
      'en',
    ],
    [
      'plays description when asked',
      { audio: ['en', 'en description'], audioDescription: true },
      'en description',
    ],
    [
      'never changes language for description',
      { audio: ['en', 'fr description'], audioDescription: true },
      'en',
    ],
    [
      'avoids commentary',
      { audio: ['en', 'fr commentary', 'fr alternate'], audioLanguages: ['fr'] },
      'fr alternate',
    ],
    [
      "lets the viewer's pick win",
      { audio: ['en', 'fr commentary'], audioLanguages: ['en'], chosen: 'fr commentary' },
      'fr commentary',
    ],
    ['copes with none', { audio: [] }, undefined],
  ]) {
    it(name, () => assert.equal(select(input).audio, expected));
  }
});

describe('when the default selector chooses text', () => {
  const audio = ['en', 'fr', 'de'];
  const text = ['fr', 'fr forced', 'eng forced', 'en caption', 'en'];

  for (const [name, input, expected] of [
    ['shows only forced subtitles unless asked', {}, 'eng forced'],
    ['matches forced subtitles to the audio', { chosen: 'fr', textLanguages: ['en'] }, 'fr forced'],
    ['shows no forced subtitles of another language', { chosen: 'de' }, undefined],
    ['follows the audio when no language is set', { subtitles: true }, 'en'],
    ['takes the preferred language', { subtitles: true, textLanguages: ['cy', 'fre'] }, 'fr'],
    ['shows some subtitles if none match', { subtitles: true, chosen: 'de' }, 'fr'],
    ["shows captions for the TV's setting", { systemCaptions: true }, 'en caption'],
    [
      "lets the viewer overrule the TV's setting",
      { systemCaptions: true, subtitles: false },
      'eng forced',
    ],
    ['falls back to forced subtitles', { subtitles: true, text: ['en forced'] }, 'en forced'],
  ]) {
    it(name, () => assert.equal(select({ audio, text, ...input }).text, expected));
  }
});

describe('when the default selector limits the video', () => {
  it('keeps the rungs within both limits', () => {
    assert.deepEqual(select({}).rungs, ['360', '720', '1080']);
    assert.deepEqual(select({ maxHeight: 720 }).rungs, ['360', '720']);
    assert.deepEqual(select({ maxHeight: 720, maxBitrate: 1e6 }).rungs, ['360']);
  });

  it('keeps the lowest if none is', () => {
    assert.deepEqual(select({ maxHeight: 100 }).rungs, ['360']);
  });
});

describe('when a pick has become a preference', () => {
  const ids = (...roles: string[]) => {
    const id = fc.tuple(
      fc.constantFrom('en', 'en-GB', 'en-US', 'fra', 'cy'),
      fc.constantFrom(...roles),
    );
    return fc.uniqueArray(
      id.map((parts) => parts.join(' ')),
      { minLength: 1 },
    );
  };

  it('selects the same track from the same offer', () => {
    const property = fc.property(
      ids('main', 'description'),
      ids('subtitle', 'caption'),
      fc.nat(),
      (audio, text, n) => {
        const picks = [audio[n % audio.length], text[n % text.length]];
        const [audioPick, textPick] = tracksOf(picks, '');
        const selected = select({
          audio,
          text,
          ...preferencesForAudio(audioPick),
          ...preferencesForText(textPick),
        });
        assert.deepEqual([selected.audio, selected.text], picks);
      },
    );
    fc.assert(property, { seed: 4, numRuns: 100 });
  });
});
