import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Origin } from '../../src/origin';
import { useOrigin } from '../support/origin';
import { usePlayerPage } from '../support/player-page';
import { assertFlat, countTimersAndSessions, seededRandom, takeCensus } from './census';

const MINUTES = Number(process.env.SOAK_MINUTES ?? 20);
const CENSUSES = 10;

type Trouble = (origin: Origin) => () => void;

const fault =
  (what: Parameters<Origin['faults']['add']>[0]): Trouble =>
  (origin) =>
    origin.faults.add(what);

const TROUBLES: Record<string, Trouble> = {
  outage(origin) {
    origin.faults.outage(true);
    return () => origin.faults.outage(false);
  },
  'slow link'(origin) {
    origin.link.shape({ bandwidth: 400e3, latency: 0.3 });
    return () => origin.link.shape({});
  },
  'dead rung': fault({ match: { rung: 'green' }, status: 404 }),
  'failing gateway': fault({ match: {}, status: 503 }),
  'failing manifest': fault({ match: { kind: 'manifest' }, status: 500 }),
  'failing subtitles': fault({ match: { kind: 'text' }, status: 404 }),
  'captive portal': fault({ match: {}, effect: 'portal' }),
  'hung requests': fault({ match: { kind: 'fragment' }, effect: 'hang', times: 3 }),
  'cut-off fragments': fault({ match: { kind: 'fragment' }, effect: 'shorten', times: 3 }),
  'corrupt fragments': fault({ match: { track: 'video' }, effect: 'corrupt', times: 2 }),
};

/** Runs in the page. Keeps counts and not events, which would themselves fill the heap. */
function watchChannels(items) {
  window['watched'] = items.map((item) => {
    const element = document.body.appendChild(document.createElement('video'));
    const watcher = { element, player: SMP.createPlayer({ video: element }), counts: {} };
    const count = (name) => (watcher.counts[name] = (watcher.counts[name] || 0) + 1);
    watcher.player.on('behindLiveWindow', () => count('behind-live-window'));
    watcher.player.on('recovery', ({ action }) => count(action));
    watcher.player.setPreferences({ subtitles: true });
    watcher.player.load(item);
    return watcher;
  });
}

describe(`${MINUTES} minutes of protected live Smooth and DASH, with random faults`, () => {
  const page = usePlayerPage();
  const origin = useOrigin();

  async function bothPlay(after: string) {
    const started = await page.run(() => window['watched'].map((w) => w.element.currentTime));
    const errors = await page.waitFor(
      (from) => {
        const all = window['watched'];
        const failed = all.map(({ player }) => player.error).filter(Boolean);
        const moves = ({ player, element }, i) =>
          player.state === 'playing' && Math.abs(element.currentTime - from[i]) > 1;
        return (failed.length > 0 || all.every(moves)) && failed;
      },
      { args: [started], timeout: 60_000, message: `playback after ${after}` },
    );
    assert.deepEqual(errors, [], `after ${after}`);
  }

  it('stays flat, and is alive after every one', async () => {
    const channel = origin.channel({
      window: 20,
      rungs: ['red', 'green'],
      subtitles: true,
      protection: {},
    });
    const drm = { clearkey: { licenseUrl: origin.licenses.clearkey } };
    await page.open({ before: [countTimersAndSessions], player: false });
    await page.run(
      watchChannels,
      [channel.smooth, channel.dash].map((url) => ({ url, drm })),
    );
    await bothPlay('the start');

    const random = seededRandom(2026);
    const names = Object.keys(TROUBLES);
    const began = Date.now();
    const done = () => (Date.now() - began) / (MINUTES * 60_000);
    const censuses = [];
    let faults = 0;
    for (; done() < 1; faults++) {
      // Each kind first, and then at random.
      const name = names[faults] ?? names[Math.floor(random() * names.length)];
      const end = TROUBLES[name](origin);
      await sleep(3000 + random() * 25_000);
      end();
      await bothPlay(name);
      await sleep(12_000);
      origin.reset();
      if (done() * CENSUSES >= censuses.length + 1) censuses.push(await takeCensus(page.tv));
    }
    await bothPlay('the last fault');

    const counts = await page.run(() => window['watched'].map(({ counts }) => counts));
    console.log(`      ${faults} faults; recoveries (Smooth, DASH): ${JSON.stringify(counts)}`);
    assertFlat(censuses);
  });
});
