import type { DigitKey, KeyMap, RemoteKey } from '../core/ports/keys';

const everywhere: Record<number, RemoteKey> = {
  13: 'ok',
  37: 'left',
  38: 'up',
  39: 'right',
  40: 'down',
};
for (let digit = 0; digit <= 9; digit++) everywhere[48 + digit] = String(digit) as DigitKey;

/** The codes of CEA-2014, which Samsung, LG and HbbTV all kept. */
const television: KeyMap = {
  ...everywhere,
  19: 'pause',
  403: 'red',
  404: 'green',
  405: 'yellow',
  406: 'blue',
  412: 'rewind',
  413: 'stop',
  415: 'play',
  417: 'fastForward',
};

export const tizenKeys: KeyMap = {
  ...television,
  427: 'channelUp',
  428: 'channelDown',
  457: 'info',
  10009: 'back',
  10221: 'captions',
  10232: 'previous',
  10233: 'next',
  10252: 'playPause',
};

export const webosKeys: KeyMap = { ...television, 33: 'channelUp', 34: 'channelDown', 461: 'back' };

export const hbbtvKeys: KeyMap = {
  ...television,
  402: 'playPause',
  424: 'previous',
  425: 'next',
  457: 'info',
  460: 'captions',
  461: 'back',
};

export const fireTvKeys: KeyMap = {
  ...everywhere,
  4: 'back',
  179: 'playPause',
  227: 'rewind',
  228: 'fastForward',
};

/** From Firebolt's remote specification. It has no Stop, which takes the usual code of that key. */
export const rdkKeys: KeyMap = {
  ...everywhere,
  8: 'back',
  33: 'channelUp',
  34: 'channelDown',
  178: 'stop',
  179: 'playPause',
  227: 'rewind',
  228: 'fastForward',
  403: 'red',
  404: 'green',
  405: 'yellow',
  406: 'blue',
};

export const keyboardKeys: KeyMap = {
  ...everywhere,
  8: 'back', // Backspace
  27: 'back', // Escape
  32: 'playPause', // Space
  33: 'channelUp', // Page Up
  34: 'channelDown', // Page Down
  66: 'blue', // B
  67: 'captions', // C
  71: 'green', // G
  73: 'info', // I
  78: 'next', // N
  80: 'previous', // P
  82: 'red', // R
  83: 'stop', // S
  89: 'yellow', // Y
  188: 'rewind', // Comma
  190: 'fastForward', // Full stop
};
