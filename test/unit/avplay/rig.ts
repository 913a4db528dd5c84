import assert from 'node:assert/strict';
import type { MediaItem } from '../../../src/core';
import type { PlayerSettings } from '../../../src/core/player/options';
import { avplayProvider, type AvplayOptions, type Host } from '../../../src/decoders/avplay';
import { TextParsers } from '../../../src/decoders/shaka/text/text-parsers';
import { strictAvplay } from '../../../src/lab/profiles/avplay-rules';
import { inTurn } from '../../../src/media/element/element';
import { formatOfUrl } from '../../../src/media/manifest/format';
import { smoothManifestUrl } from '../../../src/smooth';
import { aPlayer, FakeClock, FakePlatform } from '../../../src/test-kit';
import { shaka } from '../subtitles/rig';
import { SimulatedSet } from './simulated-set';

export { assertNear } from '../native/native-rig';

export const SMOOTH = { url: 'https://cdn.test/film.ism/Manifest' };
export const DASH = { url: 'https://cdn.test/film.mpd' };
export const HLS = { url: 'https://cdn.test/film.m3u8' };
export const CLIP = { url: 'https://cdn.test/clip.ism/Manifest' };
export const LIVE = { url: 'https://cdn.test/live.isml/Manifest' };

interface Options extends PlayerSettings, AvplayOptions {
  tizen?: number;
  hasAvplay?: boolean;
}

const sets: SimulatedSet[] = [];

/** Fails any test in which AVPlay was called against its rules, even if the throw was caught. */
export function forbidMisuse() {
  afterEach(() =>
    assert.deepEqual(
      sets.splice(0).flatMap(({ misuses }) => misuses),
      [],
    ),
  );
}

export function aSet({ tizen = 6, hasAvplay = true, accepts }: Options = {}) {
  const clock = new FakeClock();
  const platform = new FakePlatform({ device: { platform: 'tizen', version: tizen.toFixed(1) } });
  const set = new SimulatedSet(clock, tizen);
  const strict = strictAvplay(set);
  const calls: [string, ...unknown[]][] = [];
  const avplay = { ...strict };
  for (const [name, call] of Object.entries(strict)) {
    avplay[name] = (...args: unknown[]) => (calls.push([name, ...args]), call(...args));
  }
  const webapis = { avplay, productinfo: { isUdPanelSupported: () => true } };
  const page = { video: {} as HTMLMediaElement, showsPicture: false, rect: [0, 0, 1920, 1080] };
  const host: Host = {
    ...{ clock, platform, formatOfUrl },
    manifestUrl: smoothManifestUrl,
    webapis: () => (hasAvplay ? webapis : undefined),
    inTurn: (step) => inTurn(page.video, clock, step),
    parseWebVtt: (text, offset) => new TextParsers(shaka().text).webVttParser()(text, offset),
    surface: {
      show: () => ((page.showsPicture = true), page.rect as never),
      hide: () => (page.showsPicture = false),
    },
  };
  sets.push(set);
  const argumentsOf = (wanted: string) =>
    calls.filter(([name]) => name === wanted).map(([, ...args]) => args);
  const provider = avplayProvider(() => host, { accepts });
  return { clock, platform, set, avplay, page, host, provider, argumentsOf };
}

/** The real player, with AVPlay before `decoder`, which stands for Shaka. */
export function anAvplayer(options: Options = {}) {
  const tv = aSet(options);
  const { clock, platform, provider, set } = tv;
  const rig = aPlayer()
    .withOptions({ ...options, clock, platform, decoders: [provider] })
    .build();
  rig.loader.script({ kind: 'manifest' }, { status: 200, body: '<manifest/>' });
  let reconnect = () => {};
  return {
    ...tv,
    ...rig,
    /** For AVPlay and the page alike. */
    setLink(link: SimulatedSet['link']) {
      set.link = link;
      reconnect();
      if (link !== 'up') reconnect = rig.loader.script(/./, { failure: 'refused' });
    },
  };
}

/** The same, 2 s after `load`. */
export async function playing(item: MediaItem = SMOOTH, options: Options = {}) {
  const rig = anAvplayer(options);
  rig.player.load(item);
  await rig.clock.elapse(2);
  return rig;
}
