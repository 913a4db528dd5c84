import assert from 'node:assert/strict';
import fc from 'fast-check';
import { breakLines } from '../../../src/ui/painting/line-breaking';

const lines = (texts: string[], width: number, maxLines: number) =>
  breakLines(
    texts.map((text) => ({ text })),
    { width, maxLines },
    (text) => text.length,
  ).map(({ pieces }) => pieces.map(({ text }) => text).join('|'));

describe('breaking text into lines', () => {
  it('breaks at spaces and at line ends, keeping styles apart', () => {
    assert.deepEqual(lines(['one two th', 'ree\nfour'], 8, 4), ['one two', 'th|ree', 'four']);
  });

  it('breaks anywhere in text that has no spaces, but not inside a character', () => {
    assert.deepEqual(lines(['一二三四五'], 2, 3), ['一二', '三四', '五']);
    assert.deepEqual(lines(['😀😀😀'], 3, 3), ['😀', '😀', '😀']);
  });

  it('never parts what a reader takes for one character', () => {
    for (const cluster of [
      'e\u0301\u0323',
      'שָׁ',
      'بَّ',
      'क्षि',
      'น้ำ',
      '👩‍👩‍👧',
      '👍🏽',
      '🇩🇪',
      '각'.normalize('NFD'),
    ]) {
      for (let width = 1; width < 2 * cluster.length; width++) {
        assert.deepEqual(lines([cluster.repeat(3)], width, 9), [cluster, cluster, cluster]);
      }
    }
  });

  it('fills a line of Japanese, and starts none with punctuation', () => {
    assert.deepEqual(lines(['A 今日は晴れ。「明日」'], 7, 3), ['A 今日は晴', 'れ。「明日」']);
    assert.deepEqual(lines(['今日は「晴」'], 4, 3), ['今日は', '「晴」']);
  });

  it('breaks Thai between words', () => {
    assert.deepEqual(lines(['ภาษาไทยง่ายมาก'], 9, 3), ['ภาษาไทย', 'ง่ายมาก']);
  });

  it('breaks after a hyphen, and cuts a long word rather than leave it out', () => {
    assert.deepEqual(lines(['Baden-Baden'], 8, 2), ['Baden-', 'Baden']);
    assert.deepEqual(lines(['Die Untertitelgröße'], 15, 1), ['Die Untertitel…']);
  });

  it('carries an embedding over a break, and leaves the ellipsis outside it', () => {
    assert.deepEqual(lines(['\u202aone two three\u202c'], 7, 2), [
      '\u202aone\u202c',
      '\u202atwo\u202c…',
    ]);
  });

  it('ends in an ellipsis when there is more', () => {
    assert.deepEqual(lines(['one two three four'], 9, 2), ['one two', 'three…']);
    assert.deepEqual(lines(['one\ntwo'], 9, 1), ['one…']);
    assert.match(lines(['😀'.repeat(400)], 1000, 1)[0], /^(😀)+…$/);
  });

  it('does no more work for an article than for a paragraph', () => {
    const measured = (words: number) => {
      let total = 0;
      breakLines([{ text: 'word '.repeat(words) }], { width: 40, maxLines: 3 }, (text) => {
        total += text.length;
        return text.length;
      });
      return total;
    };
    assert.equal(measured(100_000), measured(200));
  });

  it('always fits, and loses nothing when there are lines enough', () => {
    const texts = fc.array(fc.string({ unit: fc.constantFrom(...'abc \n') }), { maxLength: 4 });
    const property = fc.property(texts, fc.integer({ min: 2, max: 9 }), (runs, width) => {
      const broken = lines(runs, width, 100).map((line) => line.replaceAll('|', ''));
      assert.ok(broken.every((line) => line.length <= width));
      assert.equal(broken.join('').replace(/\s/g, ''), runs.join('').replace(/\s/g, ''));
    });
    fc.assert(property, { seed: 3 });
  });
});
