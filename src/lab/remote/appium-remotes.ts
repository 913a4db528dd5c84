import type { RemoteKey } from '../../core/ports/keys';

export interface AppiumRemote {
  /** The `rcMode` in which the driver presses the TV's own remote. */
  readonly mode: string;
  readonly command: string;
  readonly names: Partial<Record<RemoteKey, string>>;
}

const digits = (prefix: string): AppiumRemote['names'] =>
  Object.fromEntries([...'0123456789'].map((digit) => [digit, prefix + digit]));

/** By `automationName`, in lower case. */
export const APPIUM_REMOTES: Partial<Record<string, AppiumRemote>> = {
  tizentv: {
    mode: 'remote',
    command: 'tizen: pressKey',
    names: {
      ...digits('KEY_'),
      ok: 'KEY_ENTER',
      up: 'KEY_UP',
      down: 'KEY_DOWN',
      left: 'KEY_LEFT',
      right: 'KEY_RIGHT',
      back: 'KEY_RETURN',
      play: 'KEY_PLAY',
      pause: 'KEY_PAUSE',
      stop: 'KEY_STOP',
      fastForward: 'KEY_FF',
      rewind: 'KEY_REWIND',
      channelUp: 'KEY_CHUP',
      channelDown: 'KEY_CHDOWN',
      red: 'KEY_RED',
      green: 'KEY_GREEN',
      yellow: 'KEY_YELLOW',
      blue: 'KEY_CYAN',
      info: 'KEY_INFO',
      captions: 'KEY_CAPTION',
    },
  },
  webos: {
    mode: 'rc',
    command: 'webos: pressKey',
    names: {
      ...digits(''),
      ok: 'ENTER',
      up: 'UP',
      down: 'DOWN',
      left: 'LEFT',
      right: 'RIGHT',
      back: 'BACK',
      play: 'PLAY',
      pause: 'PAUSE',
      stop: 'STOP',
      fastForward: 'FF',
      rewind: 'REWIND',
      channelUp: 'CHANNELUP',
      channelDown: 'CHANNELDOWN',
      red: 'RED',
      green: 'GREEN',
      yellow: 'YELLOW',
      blue: 'BLUE',
    },
  },
};
