import type { Platform } from '../core/ports/platform';
import type { KeyMap } from '../core/ports/keys';
import type { Adapter, Detector } from './adapter';
import { browser } from './adapters/browser';
import { detectFireTv } from './adapters/fire-tv';
import { detectHbbtv } from './adapters/hbbtv';
import { detectRdk } from './adapters/rdk';
import { detectTizen } from './adapters/tizen';
import { detectWebos } from './adapters/webos';
import { createPlatform } from './create-platform';

export interface PlatformOptions {
  /** Laid over the device's own map. Give a code `undefined` to leave that button alone. */
  readonly keys?: KeyMap;
}

// HbbTV comes first: on a Samsung or an LG it names their systems too, but has none of their APIs.
const detectors: readonly Detector[] = [
  detectHbbtv,
  detectTizen,
  detectWebos,
  detectFireTv,
  detectRdk,
];

/** The device that this page is running on. Touches nothing until it is used. */
export function detectPlatform(options: PlatformOptions = {}): Platform {
  const adapter =
    detectors.reduce<Adapter | undefined>(
      (found, detect) => found ?? detect(navigator.userAgent),
      undefined,
    ) ?? browser;
  return createPlatform(adapter, { ...adapter.keys, ...options.keys });
}
