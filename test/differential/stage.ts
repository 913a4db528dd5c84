import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { extname, join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { startOrigin, type Origin } from '../../src/origin';
import { fileIn } from '../../src/origin/http/folders';
import { refusal, type OriginRequest } from '../../src/origin/http/messages';
import { tizen } from '../../src/lab/profiles/tizen';
import { webos } from '../../src/lab/profiles/webos';
import { launchBrowser } from '../../src/lab/browsers/launch-browser';
import { Tv } from '../../src/lab/tv';
import { until } from '../../src/lab/until';
import type { Outcome, PlayerName } from './page/outcome';
import type { Opened, Stream, Television } from './streams/stream';

const SCRIPTS: Record<PlayerName, string> = {
  shaka: require.resolve('shaka-player/dist/shaka-player.compiled.js'),
  smp: resolve(process.env.SMP_BUILD || join(__dirname, '../../dist/smp.js')),
};
const PLAYERS = Object.keys(SCRIPTS) as PlayerName[];
const PROFILES = { tizen: tizen(), webos: webos() };
/** In seconds. Without it a whole stream would be buffered before the viewer could seek. */
const LATENCY = 0.05;
/** Only for a viewer that hangs: one whose picture stands still gives up by itself. */
const LONGEST_TRIAL_MS = 150_000;
const TS_SYNC_BYTE = 0x47;

/** One page, in whose frames streams are played side by side. */
export class Stage {
  private trials = 0;
  private looking: Promise<Record<string, Outcome | undefined>> | undefined;

  private constructor(
    private readonly tv: Tv,
    private readonly pages: Origin,
  ) {}

  static async open() {
    // A GPU in software would cost as much as the decoding.
    const launching = launchBrowser({ flags: ['--disable-gpu'] });
    const [{ browser }, pages] = await Promise.all([launching, startOrigin()]);
    const tv = new Tv(browser);
    const script = (name: string, body: string | Buffer) =>
      pages.route(`/${name}.js`, () => ({
        type: 'text/javascript; charset=utf-8',
        headers: { 'Cache-Control': 'max-age=3600' },
        body,
      }));
    for (const [name, file] of Object.entries(SCRIPTS)) {
      assert.ok(existsSync(file), `${file} is missing: npm run build`);
      script(name, readFileSync(file));
    }
    for (const [name, profile] of Object.entries(PROFILES)) {
      script(name, profile.scripts(undefined).join(';\n'));
    }
    const entryPoints = [join(__dirname, 'page/viewer.ts')];
    script('viewer', buildSync({ entryPoints, bundle: true, write: false }).outputFiles[0].text);
    pages.route('/', ({ url }) => page(new URL(url).searchParams.getAll('script')));
    await tv.open(pages.url);
    return new Stage(tv, pages);
  }

  /** Has both players play the stream at once. */
  async play(stream: Stream, television?: Television): Promise<Record<PlayerName, Outcome>> {
    const opened = await stream.open();
    // An origin for each, since a browser makes only six connections to one.
    const origins = await Promise.all(PLAYERS.map(() => serve(opened)));
    const ids = PLAYERS.map(() => `trial-${this.trials++}`);
    try {
      for (const [index, player] of PLAYERS.entries()) {
        const { keys, seekTo, endless, remedy } = stream;
        const url = `${origins[index].url}/stream/${opened.manifest}`;
        const query = new URLSearchParams({
          trial: JSON.stringify({ player, url, keys, seekTo, endless, remedy }),
        });
        for (const name of [television, player, 'viewer']) if (name) query.append('script', name);
        await this.tv.run(addFrame, ids[index], `/?${query}`);
      }
      let outcomes: (Outcome | undefined)[] = [];
      const areDone = async () => {
        const all = await this.look();
        outcomes = ids.map((id) => all[id]);
        if (outcomes.every((each) => each?.done || each?.awaitingEnd)) opened.finish?.();
        return outcomes.every((each) => each?.done);
      };
      await until(areDone, { timeout: LONGEST_TRIAL_MS, explain: () => JSON.stringify(outcomes) });
      return { shaka: outcomes[0]!, smp: outcomes[1]! };
    } finally {
      opened.finish?.();
      await this.tv.run((all) => all.forEach((id) => document.getElementById(id)?.remove()), ids);
      await Promise.all(origins.map((origin) => origin.close()));
    }
  }

  async close() {
    await this.tv.open('about:blank');
    await this.pages.close();
  }

  /** One question to the browser serves all who are waiting. */
  private look() {
    return (this.looking ??= this.tv.run(readOutcomes).finally(() => (this.looking = undefined)));
  }
}

function page(scripts: string[]) {
  const tags = scripts.map((name) => `<script src="/${encodeURIComponent(name)}.js"></script>`);
  const video = '<video crossorigin style="width:100vw;height:100vh;display:block"></video>';
  const body = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
<body style="margin:0">${scripts.length ? video : ''}${tags.join('')}`;
  return { type: 'text/html', body };
}

async function serve({ folder, gate }: Opened) {
  const file = async (request: OriginRequest) => {
    if (request.path.includes('/dead/')) return refusal(503, 'This location is down.');
    const reply = await fileIn({ '/stream': folder }, request)!.reply();
    const isBareTs = !extname(request.path) && reply.body?.[0] === TS_SYNC_BYTE;
    return isBareTs ? { ...reply, type: 'video/mp2t' } : reply;
  };
  const routes = { '/stream/': (request: OriginRequest) => gate?.(request) ?? file(request) };
  const origin = await startOrigin({ routes });
  origin.link.shape({ latency: LATENCY });
  return origin;
}

/** Runs in the page. The frames stay in view, where the browser decodes their pictures. */
function addFrame(id: string, src: string) {
  const frame = Object.assign(document.createElement('iframe'), { id, src, width: 96, height: 54 });
  document.body.appendChild(frame);
}

/** Runs in the page. It takes its time, to leave the processor to the players. */
async function readOutcomes() {
  await new Promise((wake) => setTimeout(wake, 250));
  const outcomes: Record<string, Outcome | undefined> = {};
  for (const { id, contentWindow } of Array.from(document.querySelectorAll('iframe'))) {
    const { outcome } = contentWindow as { outcome?: Outcome };
    outcomes[id] = outcome?.done
      ? outcome
      : outcome && { ...outcome, log: outcome.log.slice(-3), script: [] };
  }
  return outcomes;
}
