import type { RemoteKey } from '../../../src/core/ports/keys';
import { startShell } from '../../../src/testing/app-rig';
import { FakePersistence } from '../../../src/testing/fake-persistence';
import { FakePlatform } from '../../../src/testing/fake-platform';
import type { FakeStreamOptions } from '../../../src/testing/fake-stream';
import { aPlayer, type PlayerBuilder } from '../../../src/testing/player-builder';
import type { Catalogue, CatalogueItem } from '../../../src/ui/catalogue/catalogue';
import { controlsOf } from '../../../src/ui/drawing/controls';
import { modelOf } from '../../../src/ui/drawing/model-of';
import { placeAll, targetOf } from '../../../src/ui/drawing/walk';
import type { Target } from '../../../src/ui/presenters/models';
import type { AppHooks } from '../../../src/ui/shell/hooks';
import type { Shell } from '../../../src/ui/shell/shell';

export const anItem = (id: string, more: Partial<CatalogueItem> = {}): CatalogueItem => ({
  id,
  title: id,
  url: `https://cdn.test/${id}.mpd`,
  ...more,
});

export const numbered = (name: string, count: number) =>
  Array.from({ length: count }, (_, i) => anItem(`${name} ${i + 1}`));

const CHANNELS = ['News', 'Sport', 'Music'].map((id) => anItem(id, { live: true }));

export const CATALOGUE: Catalogue = {
  rows: [
    { title: 'Films', items: numbered('Film', 12) },
    { title: 'Channels', items: CHANNELS },
    { title: 'Shorts', items: numbered('Short', 2) },
  ],
};

const TRACKS: FakeStreamOptions = {
  audio: [
    { id: 'a1', language: 'eng', role: 'main', codec: 'mp4a.40.2' },
    { id: 'a2', language: 'fra', role: 'main', codec: 'mp4a.40.2' },
    { id: 'a3', language: 'eng', role: 'description', codec: 'mp4a.40.2' },
  ],
  text: [
    { id: 't1', language: 'en', role: 'subtitle' },
    { id: 't2', language: 'de', role: 'forced' },
  ],
};

export interface AppOptions {
  catalogue?: () => Promise<Catalogue>;
  platform?: ConstructorParameters<typeof FakePlatform>[0];
  persistence?: FakePersistence;
  stream?: FakeStreamOptions;
  hooks?: AppHooks;
  settings?: object;
  overNetwork?: boolean;
  /** In place of the usual one, for another decoder. */
  builder?: PlayerBuilder;
  /** Settles when the player's script has arrived. */
  script?: () => Promise<void>;
}

/** The stock app over the real player, on fakes, with the first screen drawn. */
export async function anApp(options: AppOptions = {}) {
  const { catalogue = async () => CATALOGUE, script = async () => {} } = options;
  const builder = (options.builder ?? aPlayer())
    .withOptions({
      platform: new FakePlatform(options.platform),
      persistence: options.persistence ?? new FakePersistence(),
    })
    .withStream({ ...TRACKS, ...options.stream });
  for (const { url } of CHANNELS) builder.withStream({ ...TRACKS, window: 120 }, url);
  const rig = await startShell(
    { catalogue, ...options.hooks },
    {
      settings: { theme: { name: 'Lantern' }, ...options.settings },
      player: options.overNetwork ? builder.overNetwork() : builder,
    },
    ({ loadPlayer }) => ({ loadPlayer: (gate) => script().then(() => loadPlayer(gate)) }),
  );
  const { shell, clock, platform } = rig;

  function pressNow(...keys: RemoteKey[]) {
    for (const key of keys) {
      platform.press(key);
      clock.advance(0);
    }
  }

  function placeOf(wanted: Target): [number, number] {
    const matches = (target: Target) =>
      Object.keys(wanted).every((key) => key === 'at' || wanted[key] === target[key]);
    const found = shell.onTop().find((one) => one.part.label && matches(targetOf(one)));
    if (!found) return [960, 400];
    const across = wanted.kind === 'timeline' ? Math.min(wanted.at, 0.9999) : 0.5;
    return [found.x + found.w * across, found.y + found.h / 2];
  }

  return {
    ...rig,
    /** With no wait for promises, which the stock screens do not need. */
    press: pressNow,
    pressAndSettle: rig.press,
    view: () => modelOf(shell.drawing()),
    focus: () => focusesIn(shell).join(' + '),
    pointer: {
      point: (target: Target) => shell.point(...placeOf(target)),
      click: (target: Target) => shell.click(...placeOf(target)),
      wheel: (key: 'up' | 'down') => shell.wheel(key),
    },
  };
}

/** The label of everything that is drawn as having the focus. */
export function focusesIn(shell: Shell): string[] {
  return controlsOf(placeAll(shell.drawing(), shell.rtl))
    .filter(({ focused }) => focused)
    .map(({ label }) => label);
}

export const times = (count: number, key: RemoteKey) => Array<RemoteKey>(count).fill(key);
