import { Emitter } from '../core/utilities/emitter';
import type { SubtitleStyle } from '../core/model/cues';
import type { Cancel } from '../core/model/units';
import type { Platform, PlatformEvents } from '../core/ports/platform';
import type { KeyMap } from '../core/ports/keys';
import type { Adapter, Setting, Watch } from './adapter';
import { attempt, cancelAll } from './attempt';
import { focusMirror } from './focus-mirror';
import { listen } from './listen';
import { watchKeys } from './watch-keys';

type Sources = {
  readonly [Name in keyof PlatformEvents]: (
    report: (event: PlatformEvents[Name]) => void,
  ) => Cancel | undefined;
};

/** Makes a whole `Platform`, which never throws, from what one kind of device offers. */
export function createPlatform(adapter: Adapter, keys: KeyMap): Platform {
  const isOnline = (): boolean => attempt(() => adapter.network?.read()) ?? navigator.onLine;
  const captionsEnabled = (): boolean => attempt(() => adapter.captions?.read()) ?? false;
  const captionStyle = (): SubtitleStyle => attempt(() => adapter.captionStyle?.read()) ?? {};
  const mirror = focusMirror();

  // A desktop tab that is hidden keeps its decoder, and its viewer expects the sound to go on.
  const whenHiddenIs =
    (hidden: boolean): Watch<undefined> =>
    (report) => {
      const check = (): void => {
        const isHidden = adapter.inactive?.read() || document.hidden;
        if (adapter.device.platform !== 'browser' && isHidden === hidden) report(undefined);
      };
      return cancelAll([
        listen(document, 'visibilitychange', check),
        attempt(() => adapter.inactive?.watch(check)),
      ]);
    };

  return {
    device: adapter.device,
    confirmsExit: adapter.confirmsExit === true,
    launchId: () => asId(attempt(() => adapter.launchId?.())),
    isOnline,
    captionsEnabled,
    captionStyle,
    keepAwake: (awake) => attempt(() => adapter.keepAwake?.(awake)),
    announce: (text) => attempt(() => mirror(text)),
    exit: () => attempt(() => adapter.exit?.()),
    on: onDemand({
      key: (report) =>
        cancelAll([watchKeys(keys, report), attempt(() => adapter.claimKeys?.(keys))]),
      suspend: whenHiddenIs(true),
      resume: whenHiddenIs(false),
      network: (report) =>
        watchChanges(isOnline, adapter.network, ['online', 'offline'], (online) =>
          report({ online }),
        ),
      captions: (report) =>
        watchChanges(captionsEnabled, adapter.captions, [], (enabled) => report({ enabled })),
      captionStyle: (report) => watchChanges(captionStyle, adapter.captionStyle, [], report),
      deepLink: (report) =>
        adapter.watchLinks?.((target) => {
          const id = asId(target);
          if (id) report({ id });
        }),
      pointer: (report) => adapter.watchPointer?.((visible) => report({ visible })),
    }),
  };
}

/** Runs each source only while it has a listener, so an idle platform leaves no mark on the page. */
function onDemand(sources: Sources): Platform['on'] {
  const events = new Emitter<PlatformEvents>();
  const running: Record<string, { listeners: number; stop?: Cancel }> = {};
  return (name, listener) => {
    const unsubscribe = events.on(name, listener);
    const source = (running[name] ??= { listeners: 0 });
    if (source.listeners++ === 0) {
      source.stop = attempt(() => sources[name]((event) => events.emit(name, event)));
    }
    let cancelled = false;
    return () => {
      if (cancelled) return;
      cancelled = true;
      unsubscribe();
      if (--source.listeners === 0) attempt(() => source.stop?.());
    };
  };
}

/** Also looks again on return to the app: scripts are frozen while it is hidden, and miss changes. */
function watchChanges<Value>(
  read: () => Value,
  vendor: Setting<Value> | undefined,
  windowEvents: readonly string[],
  report: (value: Value) => void,
): Cancel {
  let known = read();
  const check = (): void => {
    const value = read();
    if (JSON.stringify(value) !== JSON.stringify(known)) report((known = value));
  };
  return cancelAll([
    ...windowEvents.map((type) => listen(window, type, check)),
    listen(document, 'visibilitychange', check),
    attempt(() => vendor?.watch(check)),
  ]);
}

/** Anyone on the TV can send a link, so nothing but a catalogue id is taken from one. */
function asId(target: unknown): string | undefined {
  return (typeof target === 'string' && target) || typeof target === 'number'
    ? String(target)
    : undefined;
}
