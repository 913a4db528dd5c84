import type { RemoteKey } from '../../src/core/ports/keys';
import { wait, type Stage } from '../stage';
import { median, percentile } from '../statistics';
import type { Measure } from './measure';

const TOUR: RemoteKey[] = [
  'right',
  'right',
  'right',
  'down',
  'right',
  'left',
  'down',
  'up',
  'up',
  'left',
  'left',
  'left',
  'ok',
  'back',
];
const TOURS = 6;
const CPU_SLOWDOWN = 6;

type TimedWindow = Window & { keyTimes?: number[] };

/** Runs in the page. Adds up the time in a key's listeners and in the next frame's callbacks. */
function timeKeys() {
  const times: number[] = ((window as TimedWindow).keyTimes = []);
  const requestFrame = window.requestAnimationFrame.bind(window);
  let pressedAt: number | undefined;
  let awaitingFrame = false;
  let keyFrame: number | undefined;
  const charge = (since: number) => times.push((times.pop() ?? 0) + performance.now() - since);

  window.addEventListener(
    'keydown',
    () => {
      times.push(0);
      pressedAt = performance.now();
      awaitingFrame = true;
      // Added now, so that it comes after every listener of the app's.
      window.addEventListener('keydown', () => charge(pressedAt ?? NaN), { once: true });
    },
    true,
  );
  window.requestAnimationFrame = (callback) =>
    requestFrame((frame) => {
      if (awaitingFrame) keyFrame = frame;
      awaitingFrame = false;
      const start = performance.now();
      callback(frame);
      if (frame === keyFrame) charge(start);
    });
}

/** Launches the app, and tours its home screen, into a title and back. */
async function slowPressOfOneLaunch(stage: Stage): Promise<number> {
  const { tv, origin } = stage;
  const settings = encodeURIComponent(JSON.stringify({ streamBaseUrl: `${origin.url}/` }));
  await tv.open(`${origin.url}/dist/app/index.html?settings=${settings}`, {
    before: [timeKeys],
    size: { width: 1920, height: 1080 },
  });
  await tv.waitFor(() => 'SMP' in window);
  await wait(2);
  await stage.devtools('Emulation.setCPUThrottlingRate', { rate: CPU_SLOWDOWN });
  for (const key of Array.from({ length: TOURS }, () => TOUR).flat()) {
    await tv.remote.press(key);
    await wait(0.4);
  }
  await stage.devtools('Emulation.setCPUThrottlingRate', { rate: 1 });
  const times = await tv.run(() => (window as TimedWindow).keyTimes ?? []);
  return percentile(times, 0.95);
}

export const keyPress: Measure = async ({ stage, repeats = 3 }) => {
  const launches: number[] = [];
  while (launches.length < repeats) launches.push(await slowPressOfOneLaunch(await stage()));
  const figures = { smp: median(launches) };
  return [
    { name: 'Key press to frame, 95th percentile', unit: 'ms', figures },
    { name: 'The same, in the worst launch', unit: 'ms', figures: { smp: Math.max(...launches) } },
  ];
};
