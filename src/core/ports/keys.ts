export type DigitKey = '0' | '1' | '2' | '3' | '4' | '5' | '6' | '7' | '8' | '9';

/** One name for each button, whichever remote it is on. */
export type RemoteKey =
  | 'ok'
  | 'up'
  | 'down'
  | 'left'
  | 'right'
  | 'back'
  | 'play'
  | 'pause'
  | 'playPause'
  | 'stop'
  | 'fastForward'
  | 'rewind'
  | 'next'
  | 'previous'
  | 'channelUp'
  | 'channelDown'
  | 'red'
  | 'green'
  | 'yellow'
  | 'blue'
  | 'info'
  | 'captions'
  | DigitKey;

/** From `keyCode` to name. */
export type KeyMap = Readonly<Record<number, RemoteKey | undefined>>;

export interface KeyPress {
  readonly key: RemoteKey;
  /** Whether the button is being held. */
  readonly repeat: boolean;
}
