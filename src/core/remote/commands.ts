import type { Seconds } from '../model/units';
import type { Player } from '../player/player';
import type { RemoteKey } from '../ports/keys';
import type { Scrubber } from './scrubber';
import type { Tuner } from './tuner';

export interface SkipSteps {
  readonly forward: Seconds;
  readonly back: Seconds;
}

export interface CommandTarget {
  readonly player: Player;
  readonly scrubber: Scrubber;
  readonly tuner: Tuner;
  readonly skip: SkipSteps;
}

type Command = (target: CommandTarget, held: boolean) => void;

const WINDING_STEP = 30;

/** Holding the key down does not do it again. */
const once =
  (command: (target: CommandTarget) => void): Command =>
  (target, held) => {
    if (!held) command(target);
  };

function play({ player, scrubber }: CommandTarget): void {
  if (!scrubber.confirm() && player.state === 'ended') player.seekTo(0);
  player.play();
}

export const COMMANDS = {
  play: once(play),
  pause: once(({ player }) => player.pause()),
  togglePlay: once((target) => {
    const { player, scrubber } = target;
    const running = player.playWhenReady && player.state !== 'ended';
    if (running && scrubber.position === undefined) player.pause();
    else play(target);
  }),
  stop: once(({ player }) => player.stop()),
  skipForward: ({ scrubber, skip }, held) => scrubber.skip(skip.forward, held),
  skipBack: ({ scrubber, skip }, held) => scrubber.skip(0 - skip.back, held),
  fastForward: ({ scrubber }, held) => scrubber.skip(WINDING_STEP, held),
  rewind: ({ scrubber }, held) => scrubber.skip(-WINDING_STEP, held),
  next: once(({ player }) => player.playlist.next()),
  previous: once(({ player }) => player.playlist.previous()),
  channelUp: once(({ tuner }) => tuner.step(1)),
  channelDown: once(({ tuner }) => tuner.step(-1)),
  toggleSubtitles: once(({ player }) => {
    const { text, selected } = player.tracks;
    // With nothing to show, the viewer could not see which way the preference had gone.
    if (text.every(({ role }) => role === 'forced')) return;
    player.setPreferences({ subtitles: !selected.text || selected.text.role === 'forced' });
  }),
} satisfies Record<string, Command>;

export type RemoteCommand = keyof typeof COMMANDS;

/** What each key does: a command, the app's own function, or with `undefined`, nothing. */
export type KeyBindings = { readonly [Key in RemoteKey]?: RemoteCommand | (() => void) };

export const DEFAULT_BINDINGS: KeyBindings = {
  play: 'play',
  pause: 'pause',
  playPause: 'togglePlay',
  stop: 'stop',
  right: 'skipForward',
  left: 'skipBack',
  fastForward: 'fastForward',
  rewind: 'rewind',
  next: 'next',
  previous: 'previous',
  channelUp: 'channelUp',
  channelDown: 'channelDown',
  captions: 'toggleSubtitles',
};
