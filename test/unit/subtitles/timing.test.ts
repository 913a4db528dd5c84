import assert from 'node:assert/strict';
import { getEventListeners } from 'node:events';
import { aSubtitleRig, ttml } from './rig';

const TWO_CUES = ttml('<p begin="1.03s" end="1.9s">one</p><p begin="7.13s" end="8.01s">two</p>');

function assertReports({ reports }, expected: [number, string][]) {
  assert.deepEqual(
    reports.map(({ cues }) => cues.map(({ text }) => text).join('|')),
    expected.map(([, text]) => text),
  );
  expected.forEach(([time], index) => {
    const late = reports[index].at - time;
    assert.ok(late > -1e-9 && late < 0.05, `the change at ${time} s came ${late} s late`);
  });
}

describe('when subtitles play', () => {
  for (const playbackRate of [0.5, 1, 2]) {
    it(`shows and clears each cue on time at speed ${playbackRate}`, () => {
      const rig = aSubtitleRig();
      rig.stream(TWO_CUES);
      rig.video.change('ratechange', { playbackRate });
      rig.clock.advance(20);
      assertReports(rig, [
        [1.03, 'one'],
        [1.9, ''],
        [7.13, 'two'],
        [8.01, ''],
      ]);
    });
  }

  it('replaces the cue at once on a seek, and keeps time after it', () => {
    const rig = aSubtitleRig();
    rig.stream(TWO_CUES);
    rig.clock.advance(0);
    rig.video.seekTo(7.5);
    rig.video.seekTo(1);
    rig.clock.advance(0.1);
    assertReports(rig, [
      [7.5, 'two'],
      [1, ''],
      [1.03, 'one'],
    ]);
  });

  for (const [name, halt] of [
    ['a pause', { paused: true }],
    ['a stall', { readyState: 2 }],
  ]) {
    it(`holds the cue through ${name} with no timer running, and keeps time after it`, () => {
      const rig = aSubtitleRig();
      const idleTimers = rig.clock.pendingTimers;
      rig.stream(TWO_CUES);
      rig.clock.advance(1.85);
      rig.video.change('waiting', halt);
      rig.clock.advance(30);
      assert.equal(rig.clock.pendingTimers, idleTimers);
      rig.video.change('playing', { paused: false, readyState: 4 });
      rig.clock.advance(1);
      assertReports(rig, [
        [1.03, 'one'],
        [1.9, ''],
      ]);
    });
  }

  it('shows a cue that arrives while paused on it, once the call has returned', () => {
    const rig = aSubtitleRig();
    rig.video.change('pause', { paused: true }, 1.5);
    rig.stream(TWO_CUES);
    assertReports(rig, []);
    rig.clock.advance(0);
    assertReports(rig, [[1.5, 'one']]);
  });

  for (const [format, document] of [
    ['TTML', ttml('<p begin="1s" end="5s">long</p>')],
    ['WebVTT', 'WEBVTT\n\n00:01.000 --> 00:05.000\nlong'],
  ]) {
    it(`reports once a ${format} cue that several fragments repeat`, () => {
      const rig = aSubtitleRig();
      for (const start of [0, 2, 4]) rig.stream(document, start, start + 2);
      rig.clock.advance(6);
      assertReports(rig, [
        [1, 'long'],
        [5, ''],
      ]);
    });
  }

  it('shows overlapping cues together', () => {
    const rig = aSubtitleRig();
    rig.stream(ttml('<p begin="1s" end="3s">a</p><p begin="2s" end="4s">b</p>'));
    rig.clock.advance(5);
    assertReports(rig, [
      [1, 'a'],
      [2, 'a|b'],
      [3, 'b'],
      [4, ''],
    ]);
  });

  it('adds words that are timed one by one', () => {
    const rig = aSubtitleRig();
    rig.stream(
      ttml('<p begin="1s" end="3s"><span>Good </span><span begin="1s">evening</span></p>'),
    );
    rig.clock.advance(4);
    assertReports(rig, [
      [1, 'Good'],
      [2, 'Good evening'],
      [3, ''],
    ]);
  });

  it('forgets fragments as they are evicted, those that straddle two evictions too', () => {
    const rig = aSubtitleRig();
    rig.stream(ttml('<p>old</p>'), 1, 3);
    rig.stream(ttml('<p>current</p>'), 3, 5);
    rig.displayer.remove(0, 2);
    rig.displayer.remove(2, 4);
    assert.deepEqual(rig.textAt(2.5), []);
    assert.deepEqual(rig.textAt(4.5), ['current']);
  });

  it('clears the screen when they are turned off', () => {
    const rig = aSubtitleRig();
    rig.stream(TWO_CUES);
    rig.clock.advance(1.1);
    rig.subtitles.select(undefined);
    rig.clock.advance(10);
    assertReports(rig, [
      [1.03, 'one'],
      [1.1, ''],
    ]);
  });

  it('is not disturbed when the displayer of an earlier load is destroyed late', async () => {
    const rig = aSubtitleRig();
    const earlier = rig.displayer;
    rig.stream(TWO_CUES);
    rig.createDisplayer();
    assert.deepEqual(rig.textAt(1.5), []);
    await rig.sideLoad(TWO_CUES);
    await earlier.destroy();
    assert.deepEqual(rig.textAt(1.5), ['one']);
  });

  it('reports nothing and leaves no listener once stopped', () => {
    const rig = aSubtitleRig();
    rig.stream(TWO_CUES);
    rig.clock.advance(1.01);
    rig.subtitles.stop();
    rig.clock.advance(10);
    assertReports(rig, []);
    assert.deepEqual(getEventListeners(rig.video, 'timeupdate'), []);
  });
});
