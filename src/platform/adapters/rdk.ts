import type { Adapter, Detector } from '../adapter';
import { attempt, cancelAll } from '../attempt';
import { rdkKeys } from '../key-maps';
import { addressLinks } from './browser';
import { fireboltAt, type Firebolt } from './firebolt';

/** The box sets this before the page runs. An endpoint in the address could be anyone's. */
declare const __firebolt: { readonly endpoint?: string };

interface Intent {
  readonly data?: {
    readonly entityId?: unknown;
    readonly entity?: { readonly entityId?: unknown };
  };
}

interface Initialization {
  readonly discovery?: { readonly navigateTo?: Intent };
}

export const detectRdk: Detector = (userAgent) => {
  const endpoint = attempt(() => __firebolt.endpoint);
  if (!endpoint && !/\bWPE\b/.test(userAgent)) return undefined;
  return {
    ...addressLinks,
    device: { platform: 'rdk', smoothSpeedChanges: false },
    keys: rdkKeys,
    exit: () => window.close(),
    ...(endpoint && throughFirebolt(fireboltAt(endpoint))),
  };
};

function throughFirebolt(firebolt: Firebolt): Partial<Adapter> {
  let isInactive = false;
  let saidReady = false;
  let askedForLaunch = false;
  return {
    // A box shows an app, and gives it keys, only once it is ready. A player alone leaves that to its page.
    claimKeys() {
      const stop = firebolt.listen('lifecycle.onUnloading', (event) => {
        if (event) firebolt.call('lifecycle.finished');
      });
      // Last, so that the box already knows of everything that the app listens for as it starts.
      if (!saidReady) void Promise.resolve().then(() => firebolt.call('lifecycle.ready'));
      saidReady = true;
      return stop;
    },
    // An app may play in the background. It is suspended or unloaded only after it is inactive.
    inactive: {
      read: () => isInactive,
      watch(report) {
        let known = isInactive;
        const follow = (event?: { readonly state: string }): void => {
          isInactive = event?.state === 'inactive';
          if (isInactive === known) return;
          known = isInactive;
          report();
        };
        const stops = ['Foreground', 'Background', 'Inactive'].map((state) =>
          firebolt.listen(`lifecycle.on${state}`, follow),
        );
        return cancelAll(stops.concat(() => (isInactive = false)));
      },
    },
    watchLinks(report) {
      const follow = (intent?: Intent): void =>
        report(intent?.data?.entityId ?? intent?.data?.entity?.entityId);
      if (!askedForLaunch) {
        firebolt.call<Initialization>('parameters.initialization', {}, (launch) =>
          follow(launch?.discovery?.navigateTo),
        );
      }
      askedForLaunch = true;
      return cancelAll([
        addressLinks.watchLinks?.(report),
        firebolt.listen('discovery.onNavigateTo', follow),
      ]);
    },
    exit: () =>
      firebolt.call('lifecycle.close', { reason: 'remoteButton' }, (result) => {
        if (result === undefined) window.close();
      }),
  };
}
