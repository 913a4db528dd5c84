import type { RemoteKey } from '../../../src/core/ports/keys';
import { FakePersistence } from '../../../src/testing/fake-persistence';
import { FakePlatform } from '../../../src/testing/fake-platform';
import type { FakeStreamOptions } from '../../../src/testing/fake-stream';
import { aPlayer, type PlayerRig } from '../../../src/testing/player-builder';
import type { Catalogue, CatalogueItem } from '../../../src/ui/catalogue/catalogue';
import { Strings } from '../../../src/ui/config/strings';
import { AppPresenter } from '../../../src/ui/presenters/app-presenter';
import type { AppModel } from '../../../src/ui/presenters/models';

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
  overNetwork?: boolean;
  /** In place of the usual player and fakes. */
  rig?: PlayerRig;
  /** Settles when the player's script has arrived. */
  script?: () => Promise<void>;
}

/** The app's presenters over the real player, on fakes, with the first screen drawn. */
export async function anApp(options: AppOptions = {}) {
  const { catalogue = async () => CATALOGUE, script = async () => {} } = options;
  const builder = aPlayer()
    .withOptions({
      platform: new FakePlatform(options.platform),
      persistence: options.persistence ?? new FakePersistence(),
    })
    .withStream({ ...TRACKS, ...options.stream });
  for (const { url } of CHANNELS) builder.withStream({ ...TRACKS, window: 120 }, url);
  const rig = options.rig ?? (options.overNetwork ? builder.overNetwork() : builder).build();
  const { clock, platform, player } = rig;
  const warnings: string[] = [];

  // As on a screen, a change that the presenter does not report is never seen.
  let stale = true;
  let drawn: AppModel;
  const view = () => {
    if (stale) drawn = presenter.view();
    stale = false;
    return drawn;
  };
  const presenter = new AppPresenter({
    ...rig,
    name: 'Lantern',
    strings: new Strings(),
    catalogue,
    loadPlayer: () => script().then(() => player),
    warn: (message) => warnings.push(message),
    onChange: () => (stale = true),
  });
  await clock.elapse(0);
  presenter.preparePlayer();
  await clock.elapse(0);

  function press(...keys: RemoteKey[]) {
    for (const key of keys) {
      platform.press(key);
      clock.advance(0);
    }
  }

  return { ...rig, presenter, warnings, view, press, focus: () => focusesIn(view()).join(' + ') };
}

/** The label of everything that is drawn as having the focus. */
export function focusesIn({ home, playback, dialog }: AppModel): string[] {
  const all = [
    ...(home?.rows ?? []).flatMap(({ tiles }) => tiles.map((t) => ({ ...t, label: t.title }))),
    { label: 'Timeline', focused: playback?.controls?.timeline.focused },
    ...(playback?.controls?.buttons ?? []),
    ...(playback?.menu ?? []).flatMap(({ options }) => options),
    ...(playback?.nextUp?.buttons ?? []),
    ...(dialog?.buttons ?? []),
  ];
  return all.filter(({ focused }) => focused).map(({ label }) => label);
}

export const times = (count: number, key: RemoteKey) => Array<RemoteKey>(count).fill(key);
