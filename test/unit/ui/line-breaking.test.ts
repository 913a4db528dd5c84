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

  it('ends in an ellipsis when there is more', () => {
    assert.deepEqual(lines(['one two three four'], 9, 2), ['one two', 'three…']);
    assert.deepEqual(lines(['one\ntwo'], 9, 1), ['one…']);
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
