import assert from 'node:assert/strict';
import type { MediaItem, TrackPreferences } from '../../src/core';
import { callSource } from '../../src/testing/page-script';
import { fakeTelevision, type Profile } from '../../src/lab/profiles/profile';
import { usePlayerPage } from './player-page';

declare global {
  /** What the page has asked of MSE. `types` has each buffer's type, and each change of one. */
  const mse: { sources: number; types: string[]; removals: number; played: number };
}

const television = (platform: Profile['platform'], userAgent: string): Profile => ({
  platform,
  scripts: () => [callSource(fakeTelevision, `Mozilla/5.0 ${userAgent} Safari/537.36`)],
});
const tizen = (version: string) => television('tizen', `(SMART-TV; LINUX; Tizen ${version}) TV`);
const webos = (chromium: number) =>
  television('webos', `(Web0S; Linux/SmartTV) Chrome/${chromium}.0`);

/** Shaka takes other paths by the user agent. */
export const TELEVISIONS = {
  'Tizen 3': tizen('3.0'),
  'Tizen 8': tizen('8.0'),
  'webOS 4': webos(53),
  'webOS 24': webos(108),
};

/** A player's page that also watches MSE. */
export function useTrackPage() {
  const page = usePlayerPage();
  return Object.assign(page, {
    async start(
      item: MediaItem,
      options: { profile?: Profile; preferences?: TrackPreferences } = {},
    ) {
      await page.open({ profile: options.profile, before: [watchMse] });
      await page.run((changes) => player.setPreferences(changes), options.preferences ?? {});
      await page.load(item);
    },

    /** Waits for the end. Gives how long the element spent on the way, by its own clock. */
    async playThrough() {
      await page.run(() => {
        let last = video.currentTime;
        setInterval(() => {
          const step = video.currentTime - last;
          if (step > 0 && step < 0.6 * video.playbackRate) mse.played += step;
          last = video.currentTime;
        }, 20);
      });
      await page.waitForState('ended', { timeout: 40_000 });
      assert.deepEqual(await page.events('recovery'), []);
      return page.run(() => mse.played);
    },

    /** Waits until the picture has this height, and the player says that it has. */
    waitForRung: (height: number) =>
      page.waitFor(
        (wanted) => video.videoHeight === wanted && player.tracks.selected.rung?.height === wanted,
        {
          args: [height],
          message: `${height}p to be shown and reported`,
        },
      ),
  });
}

/** Runs in the page. */
function watchMse() {
  const seen = { sources: 0, types: [] as string[], removals: 0, played: 0 };
  const watch = (owner, name: string, note: (...args) => unknown) => {
    const original = owner[name];
    owner[name] = function (...args) {
      note(...args);
      return original.apply(this, args);
    };
  };
  watch(URL, 'createObjectURL', (object) => object instanceof MediaSource && seen.sources++);
  watch(MediaSource.prototype, 'addSourceBuffer', (type) => seen.types.push(type));
  watch(SourceBuffer.prototype, 'changeType', (type) => seen.types.push(type));
  watch(SourceBuffer.prototype, 'remove', (_start, end) => {
    if (end > document.querySelector('video')!.currentTime) seen.removals++;
  });
  Object.assign(window, { mse: seen });
}
