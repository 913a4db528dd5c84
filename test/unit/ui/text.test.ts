import assert from 'node:assert/strict';
import { text } from '../../../src/ui/painting/text';

const style = { size: 20, color: '#fff' };

describe('a text, where there is no canvas', () => {
  it('is wrapped by estimated widths, and never at a no-break space', () => {
    const painting = text('one two\u00a0three four five', { ...style, width: 100, maxLines: 3 });
    assert.equal(painting.text, 'one\ntwo\u00a0three\nfour five');
    assert.ok(text('日本語', style).w > text('abc', style).w);
  });

  it('is the same painting for the same content and style, while it stays in use', () => {
    const [used, unused] = [text('used', style), text('unused', style)];
    assert.notEqual(text('used', { ...style, font: 'serif' }).id, used.id);
    for (let i = 0; i < 1000; i++) {
      text(String(i), style);
      assert.equal(text('used', { color: '#fff', size: 20 }), used);
    }
    assert.notEqual(text('unused', style), unused);
  });
});
