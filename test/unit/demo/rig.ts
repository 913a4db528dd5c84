import { readFileSync } from 'node:fs';
import { demoProject } from '../../../src/cli/project/demo';
import type { RemoteKey } from '../../../src/core/ports/keys';
import type { PlayAnswer } from '../../../src/demo/answers';
import { Api } from '../../../src/demo/api';
import { connect, type Request } from '../../../src/demo/connection';
import { lantern } from '../../../src/demo/hooks';
import mockBackEnd, { type MockOptions } from '../../../src/demo/mock-back-end';
import { aPlayer, FakeClock, FakePlatform, type FakePlatformOptions } from '../../../src/test-kit';
import { startShell } from '../../../src/testing/app-rig';
import { FAKE_EPOCH } from '../../../src/testing/fake-clock';
import { useOrigin } from '../../support/origin';

const STEP = 0.25;
const TEXT = ['en', 'de'].map((language) => ({
  id: language,
  language,
  role: 'subtitle' as const,
}));

function demoSettings() {
  const { appSettings } = demoProject().settings;
  const languages = Object.entries(appSettings.languages as object).map(([tag, path]) => [
    tag,
    JSON.parse(readFileSync(path, 'utf8')),
  ]);
  return { ...appSettings, languages: Object.fromEntries(languages) };
}

interface LaunchOptions {
  platform?: FakePlatformOptions;
  overNetwork?: boolean;
  hasServer?: boolean;
}

/**
 * The demo in virtual time, against its back end over HTTP, which starts afresh for each test.
 * Requests are sent one by one while the clock stands still, so every run is the same.
 */
export function useDemo(mockOptions: MockOptions = {}) {
  let clock = new FakeClock();
  const now = () => FAKE_EPOCH + 1000 * clock.now();
  const origin = useOrigin(() => ({ now }));
  beforeEach(() => {
    clock = new FakeClock();
    mockBackEnd(origin, { now, ...mockOptions });
  });

  /** Each launch is on the same TV, but with nothing in its storage. */
  async function launch({ platform, overNetwork, hasServer = true }: LaunchOptions = {}) {
    const own = (clock = new FakeClock());
    const send = connect(hasServer ? origin.url : undefined, 'tv');
    const builder = aPlayer()
      .withOptions({ clock, platform: new FakePlatform(platform) })
      .withStream({ duration: 8 });
    const queue: (() => Promise<void>)[] = [];
    let delayOf: (path: string) => number = () => 0;

    function describeStream(path: string, { stream }: PlayAnswer) {
      const isLive = /^play\/(lantern|local)-/.test(path);
      const extent = isLive ? { window: 3600 } : { duration: 1800 };
      if (stream) builder.withStream({ ...extent, text: TEXT }, stream.url);
    }

    const request: Request = (path, body) =>
      new Promise((resolve, reject) => {
        const exchange = async () => {
          const answer = await send<never>(path, body);
          describeStream(path, answer);
          own.after(delayOf(path), () => resolve(answer));
        };
        queue.push(() => exchange().catch(reject));
      });

    const app = await startShell(lantern(new Api(request)), {
      settings: demoSettings(),
      player: overNetwork ? builder.overNetwork() : builder,
    });

    async function settle() {
      for (let next = queue.shift(); next; next = queue.shift()) {
        await next();
        await app.wait(0);
      }
    }

    async function wait(time: number) {
      for (let left = time; left > 0; left -= STEP) {
        await app.wait(Math.min(left, STEP));
        await settle();
      }
    }

    async function each<Step>(steps: Step[], take: (step: Step) => unknown) {
      for (const step of steps) {
        await take(step);
        await app.wait(0);
        await settle();
      }
    }

    await settle();
    return {
      ...app,
      wait,
      press: (...keys: RemoteKey[]) => each(keys, app.press),
      choose: (...labels: string[]) => each(labels, app.choose),
      type: (text: string) => each([...text], app.type),
      link: (id: string) => each([id], () => app.platform.deepLink(id)),
      shows: (words: string) => app.texts().some((text) => text.includes(words)),
      playing: () => app.player.state === 'playing' && app.player.item?.id,
      /** Holds each answer back for some seconds. */
      delay: (seconds: typeof delayOf) => void (delayOf = seconds),
    };
  }

  return { origin, launch };
}

export type Demo = Awaited<ReturnType<ReturnType<typeof useDemo>['launch']>>;
