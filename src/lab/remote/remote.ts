import { setTimeout as pause } from 'node:timers/promises';
import type { Device } from '../../core/ports/platform';
import type { KeyMap, RemoteKey } from '../../core/ports/keys';
import * as maps from '../../platform/key-maps';
import { senderFor } from './senders';

/** A remote control, with the buttons of one platform. */
export interface Remote {
  has(key: RemoteKey): boolean;
  /** Presses and releases each button in turn. */
  press(...keys: RemoteKey[]): Promise<void>;
  /** Holds a button down until it has repeated this many times. */
  hold(key: RemoteKey, repeats: number): Promise<void>;
}

const KEY_MAPS: Record<Device['platform'], KeyMap> = {
  tizen: maps.tizenKeys,
  webos: maps.webosKeys,
  hbbtv: maps.hbbtvKeys,
  firetv: maps.fireTvKeys,
  rdk: maps.rdkKeys,
  browser: maps.keyboardKeys,
};

const REPEAT_INTERVAL_MS = 50;

export function createRemote(browser: WebdriverIO.Browser, platform: Device['platform']): Remote {
  const send = senderFor(browser);
  const findCode = (key: RemoteKey): string | undefined =>
    Object.entries(KEY_MAPS[platform]).find(([, name]) => name === key)?.[0];

  async function hold(key: RemoteKey, repeats: number): Promise<void> {
    const code = Number(findCode(key));
    if (!code) throw new Error(`The ${platform} remote has no "${key}" button`);
    await send({ key, code, phase: 'down' });
    for (let sent = 0; sent < repeats; sent++) {
      await pause(REPEAT_INTERVAL_MS);
      await send({ key, code, phase: 'repeat' });
    }
    await send({ key, code, phase: 'up' });
  }

  return {
    has: (key) => findCode(key) !== undefined,
    hold,
    async press(...keys) {
      for (const key of keys) await hold(key, 0);
    },
  };
}
