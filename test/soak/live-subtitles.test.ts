import assert from 'node:assert/strict';
import { aSubtitleRig, ttml } from '../unit/subtitles/rig';

const FRAGMENT = 2;
const HOUR = 3600;

describe('an evening of live subtitles', () => {
  it('leaves the heap as it was after the first hour', () => {
    const rig = aSubtitleRig();
    const heaps: number[] = [];
    for (let start = 0; start < 6 * HOUR; start += FRAGMENT) {
      const words = [0, 0.5, 1, 1.5].map((at) => `<span begin="${at}s">word${start + at} </span>`);
      rig.stream(
        ttml(`<p begin="${start}s" dur="2s">${words.join('')}</p>`),
        start,
        start + FRAGMENT,
      );
      rig.displayer.remove(0, start - 30);
      rig.clock.advance(FRAGMENT);
      assert.equal(rig.reports.splice(0).filter(({ cues }) => cues.length).length, 4);
      if ((start + FRAGMENT) % HOUR) continue;
      gc!();
      heaps.push(process.memoryUsage().heapUsed / 1e6);
    }
    console.log(`      MB each hour: ${heaps.map((heap) => heap.toFixed(2)).join(', ')}`);
    assert.ok(Math.max(...heaps) < heaps[0] + 0.5);
  });
});
