/** `npx tsx bench/subtitles.ts [frames|memory|start]`: what subtitles cost, with the CPU slowed 6 times. */
import { devtools } from '../src/lab/devtools';
import { startOrigin, type Origin } from '../src/origin';
import type { MediaItem } from '../src/smp';
import { launchBrowser } from '../src/lab/browsers/launch-browser';
import { Tv } from '../src/lab/tv';
import { videoPageUrl } from '../test/support/page-server';
import { frameworkPath } from '../src/cli/framework';

declare const SMP: typeof import('../src/smp');

const SLOWDOWN = 6;
/** Two hours, at a subtitle every four seconds. */
const CUES = 1800;
const STARTS = 9;

const clock = (seconds: number) => new Date(seconds * 1000).toISOString().slice(11, 23);
const each = (write: (from: string, to: string, n: number) => string) =>
  Array.from({ length: CUES }, (_, n) => write(clock(4 * n), clock(4 * n + 3.5), n)).join('\n');
const FILES: Record<string, string> = {
  'EBU-TT-D': `<tt xmlns="http://www.w3.org/ns/ttml" xmlns:tts="http://www.w3.org/ns/ttml#styling" xmlns:ebutts="urn:ebu:tt:style">
    <head><styling><style xml:id="p" tts:textAlign="center" tts:fontSize="80%" ebutts:linePadding="0.5c"/>
    <style xml:id="s" tts:color="#ffff00" tts:backgroundColor="#000000"/></styling>
    <layout><region xml:id="r" tts:origin="10% 10%" tts:extent="80% 80%" tts:displayAlign="after"/></layout></head>
    <body><div>${each(
      (from, to, n) =>
        `<p xml:id="c${n}" region="r" style="p" begin="${from}" end="${to}"><span style="s">This is subtitle ${n} of a long film,</span><br/><span style="s">and it has a second line as well.</span></p>`,
    )}</div></body></tt>`,
  SRT: each(
    (from, to, n) =>
      `${n}\n${from} --> ${to}\nThis is subtitle ${n} of a long film,\n<i>and it has a second line as well.</i>\n`,
  ),
};

async function open(tv: Tv, slowdown = SLOWDOWN) {
  await devtools(tv.browser, 'Emulation.setCPUThrottlingRate', { rate: 1 });
  await tv.open(await videoPageUrl([frameworkPath('dist/smp.js')]), {
    size: { width: 640, height: 360 },
  });
  await tv.run(() => {
    localStorage.clear();
    const video = document.querySelector('video') as HTMLVideoElement;
    const [player, display] = [SMP.createPlayer({ video }), SMP.createSubtitleDisplay(video)];
    player.on('cues', display.show);
    Object.assign(window, { video, player, display });
  });
  await devtools(tv.browser, 'Emulation.setCPUThrottlingRate', { rate: slowdown });
}

const withFile = (origin: Origin, name: string, duration = 60): MediaItem => ({
  url: origin.title({ rungs: [], duration, fragmentDuration: 10 }).dash,
  subtitles: [{ url: `${origin.url}/files/${name}`, language: 'en' }],
});

/** Tasks of over 50 ms in the 12 s after subtitles are turned on, or left off. */
async function frames(tv: Tv, origin: Origin) {
  // With English sound, the forced subtitles would always be on.
  const live = { url: origin.channel({ rungs: [], audio: ['fr'], subtitles: true }).dash };
  const cases = Object.keys(FILES).map((name) => [name, withFile(origin, name), true] as const);
  for (const [name, item, on] of [
    ['live, off', live, false],
    ['live', live, true],
    ...cases,
  ] as const) {
    await open(tv);
    await tv.run((media) => player.load(media), item);
    await tv.waitFor(
      () => player.state === 'playing' && video.played.end(0) > video.played.start(0) + 2,
      { timeout: 30000 },
    );
    const result = await tv.run(async (subtitles) => {
      const long: number[] = [];
      new PerformanceObserver((list) =>
        long.push(...list.getEntries().map(({ duration }) => duration)),
      ).observe({ type: 'longtask' });
      const asked = performance.now();
      let firstCue: number | undefined;
      player.on('cues', () => (firstCue ??= Math.round(performance.now() - asked)));
      player.setPreferences({ subtitles, textLanguages: ['en'] });
      await new Promise((done) => setTimeout(done, 12000));
      return { long, firstCue };
    }, on);
    console.log(`${name}: long tasks [${result.long}] ms, first cue after ${result.firstCue} ms`);
  }
}

/** The heap and the page's nodes, as every subtitle of a film is sought and drawn. */
async function memory(tv: Tv, origin: Origin) {
  await open(tv, 1);
  await tv.run(
    (item) => {
      player.setPreferences({ subtitles: true });
      player.load({ ...item, playWhenReady: false });
    },
    withFile(origin, 'EBU-TT-D'),
  );
  await tv.waitFor(() => document.querySelector('p'));
  for (let first = 0; first < CUES; first += CUES / 4) {
    // The element only says where it is, since two hours of real seeks would measure the engine.
    await tv.run(
      (from, to) => {
        for (let n = from; n < to; n++) {
          Object.defineProperty(video, 'currentTime', { value: 4 * n + 1, configurable: true });
          video.dispatchEvent(new Event('ratechange'));
          if (!document.body.textContent?.includes(`subtitle ${n} `))
            throw new Error(`no cue ${n}`);
        }
        Reflect.deleteProperty(video, 'currentTime');
      },
      first,
      first + CUES / 4,
    );
    await devtools(tv.browser, 'HeapProfiler.collectGarbage', {});
    const { usedSize } = await devtools<{ usedSize: number }>(
      tv.browser,
      'Runtime.getHeapUsage',
      {},
    );
    const { nodes } = await devtools<{ nodes: number }>(tv.browser, 'Memory.getDOMCounters', {});
    console.log(
      `${(first + CUES / 4) / 15} minutes: ${(usedSize / 1e6).toFixed(2)} MB, ${nodes} nodes`,
    );
  }
}

/** From `load` to the first frame, in a new page each time. */
async function start(tv: Tv, origin: Origin) {
  const url = origin.title({ rungs: ['red'], subtitles: true }).dash;
  const bare = origin.title({ rungs: ['red'] }).dash;
  const cases = {
    off: { url: bare },
    'on, in the stream': { url },
    'on, a two-hour file': { ...withFile(origin, 'EBU-TT-D'), url: bare },
  };
  const times = Object.keys(cases).map((): number[] => []);
  for (let round = 0; round < STARTS; round++) {
    for (const [index, item] of Object.values(cases).entries()) {
      await open(tv);
      const time = await tv.run(
        (media, subtitles) =>
          new Promise<number>((done) => {
            player.setPreferences({ subtitles });
            const asked = performance.now();
            video.requestVideoFrameCallback(() => done(performance.now() - asked));
            player.load(media);
          }),
        item,
        index > 0,
      );
      times[index].push(Math.round(time));
    }
  }
  Object.keys(cases).forEach((name, index) => {
    const sorted = times[index].sort((a, b) => a - b);
    console.log(`${name}: median ${sorted[STARTS >> 1]} ms, from ${sorted[0]} to ${sorted.at(-1)}`);
  });
}

async function main(names: string[]) {
  const origin = await startOrigin();
  origin.route('/files/', ({ path }) => ({ body: FILES[path.slice('/files/'.length)] }));
  const { browser, close } = await launchBrowser({});
  try {
    for (const measure of [frames, memory, start]) {
      if (names.length === 0 || names.includes(measure.name))
        await measure(new Tv(browser), origin);
    }
  } finally {
    close();
    await origin.close();
  }
}

void main(process.argv.slice(2));
