import type { Cancel, Seconds } from '../model/units';
import type { Player } from '../player/player';
import type { Clock } from '../ports/clock';
import type { KeyPress } from '../ports/keys';
import { Emitter } from '../utilities/emitter';
import {
  COMMANDS,
  DEFAULT_BINDINGS,
  type CommandTarget,
  type KeyBindings,
  type RemoteCommand,
  type SkipSteps,
} from './commands';
import { Scrubber } from './scrubber';
import { Tuner } from './tuner';

export type { KeyBindings, RemoteCommand };

export interface RemoteControlOptions {
  readonly player: Player;
  readonly clock: Clock;
  /** Merged over the defaults. */
  readonly bindings?: KeyBindings;
  /** 10 s each way, unless given. */
  readonly skip?: SkipSteps;
  /** How long after the last skip the seek happens. With `Infinity`, only `confirm` seeks. */
  readonly commitDelay?: Seconds;
}

export interface RemoteControlEvents {
  /** Where the pending seek would land, or `undefined` once there is none. */
  scrub: Seconds | undefined;
  /** The channel number typed so far. Empty once entry is over. */
  digits: string;
}

// Longer than the half second before a held key starts to repeat.
const COMMIT_DELAY = 0.8;

/** Turns named keys into player commands. */
export class RemoteControl {
  private readonly events = new Emitter<RemoteControlEvents>();
  private readonly bindings: KeyBindings;
  private readonly target: CommandTarget;
  private readonly subscriptions: readonly Cancel[];

  constructor(options: RemoteControlOptions) {
    const { player, clock, skip = { forward: 10, back: 10 }, commitDelay = COMMIT_DELAY } = options;
    const scrubber = new Scrubber(player, clock, commitDelay, (position) =>
      this.events.emit('scrub', position),
    );
    const tuner = new Tuner(player.playlist, clock, (digits) => this.events.emit('digits', digits));
    const digitBindings: Record<string, () => void> = {};
    for (const digit of '0123456789'.split('')) digitBindings[digit] = () => tuner.enter(digit);
    this.bindings = { ...DEFAULT_BINDINGS, ...digitBindings, ...options.bindings };
    this.target = { player, scrubber, tuner, skip };
    this.subscriptions = [
      player.on('transition', () => scrubber.cancel()),
      player.on('state', ({ state }) => {
        if (state === 'idle') this.cancel();
        if (state === 'error') scrubber.cancel();
      }),
    ];
  }

  get scrubPosition(): Seconds | undefined {
    return this.target.scrubber.position;
  }

  get channelDigits(): string {
    return this.target.tuner.digits;
  }

  /** Returns false for a key that is not bound, which the caller may use for something else. */
  press({ key, repeat }: KeyPress): boolean {
    const binding = this.bindings[key];
    if (typeof binding === 'string') COMMANDS[binding](this.target, repeat);
    else if (!repeat) binding?.();
    return binding !== undefined;
  }

  /** Does what a key would, for a button on the screen or a wheel. */
  run(command: RemoteCommand): void {
    COMMANDS[command](this.target, false);
  }

  /** Makes this the pending position, as a pointer on the timeline does. */
  scrubTo(position: Seconds): void {
    this.target.scrubber.moveTo(position);
  }

  /** Tunes or seeks now. Returns whether anything was pending. */
  confirm(): boolean {
    return this.target.tuner.confirm() || this.target.scrubber.confirm();
  }

  /** Drops a pending channel number and a pending seek. Returns whether there was either. */
  cancel(): boolean {
    const hadDigits = this.target.tuner.cancel();
    return this.target.scrubber.cancel() || hadDigits;
  }

  on<Name extends keyof RemoteControlEvents>(
    name: Name,
    listener: (event: RemoteControlEvents[Name]) => void,
  ): Cancel {
    return this.events.on(name, listener);
  }

  release(): void {
    this.events.clear();
    this.cancel();
    for (const cancel of this.subscriptions) cancel();
  }
}
