import assert from 'node:assert/strict';
import { useOrigin } from '../../support/origin';
import { usePlayerPage } from '../../support/player-page';

export const FORMATS = ['smooth', 'dash'] as const;

/** Each second n of the origin's subtitles has a cue, `<word> n`, that lasts this long. */
const CUE_LENGTH = 0.8;

export function useTracksRig() {
  const page = usePlayerPage();
  const origin = useOrigin();

  const waitForText = (text: string) =>
    page.waitFor(
      (wanted) => {
        const cues = events.filter(({ name }) => name === 'cues').pop()?.event ?? [];
        return cues.map((cue) => cue.text).join('|') === wanted && cues;
      },
      { args: [text], message: `the subtitle "${text}"` },
    );

  /**
   * Plays through some changes of cue, and checks that each came within 100 ms of its time.
   * `start` is the position at which the subtitles' second 0 lies.
   */
  async function assertChangesOnTime(count: number, start = 0) {
    const changes = await page.run(recordChanges, count);
    for (const { text, previous, shownAt, missedAt } of changes) {
      const [, second] = (text || previous).split(' ');
      const due = start + Number(second) + (text ? 0 : CUE_LENGTH);
      assert.ok(shownAt > due - 0.005, `"${text}" was due at ${due} and came at ${shownAt}`);
      assert.ok(missedAt < due + 0.1, `"${text}" was due at ${due}, not there at ${missedAt}`);
    }
    return changes.map(({ text }) => text);
  }

  return {
    page,
    waitForText,
    assertChangesOnTime,
    origin,

    async open(item, preferences = {}) {
      await page.open();
      await page.run((changes) => player.setPreferences(changes), preferences);
      await page.load(item);
    },

    /** Seeks, and gives the cue there once it has this text. */
    async cueAt(position: number, text: string) {
      await page.run((to) => player.seekTo(to), position);
      return (await waitForText(text))[0];
    },

    async assertCuesOnTime(count: number) {
      // Each text fragment that arrives also refreshes the cues, which would hide a faulty timer.
      await page.waitFor(() => player.progress.buffered > player.progress.duration - 0.1);
      return assertChangesOnTime(count);
    },
  };
}

/**
 * Runs in the page. A busy machine can hold up every timer, so lateness is the last media time at
 * which the page's timers had all had their turn and the cue had still not changed.
 */
function recordChanges(count: number) {
  return new Promise((resolve) => {
    const changes = [];
    let previous = events.filter(({ name }) => name === 'cues').pop().event[0]?.text;
    let beats = [0, 0];
    const heart = setInterval(() => (beats = [beats[1], video.currentTime]), 10);
    const off = player.on('cues', (cues) => {
      const text = cues.map((cue) => cue.text).join('|');
      changes.push({ text, previous, shownAt: video.currentTime, missedAt: beats[0] });
      previous = text;
      if (changes.length < count) return;
      off();
      clearInterval(heart);
      player.pause();
      resolve(changes);
    });
    player.play();
  });
}
