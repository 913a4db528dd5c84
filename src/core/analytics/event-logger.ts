import type { PlayerEvents } from '../model/events';
import type { Tracks } from '../model/tracks';
import type { Cancel, Seconds } from '../model/units';
import type { Player } from '../player/player';
import { maskText } from '../utilities/mask';
import { DESCRIBE, time, type Words } from './describe-event';
import { startStopwatch, type TimingOptions } from './stopwatch';
import { trackTable } from './track-table';

type EventName = keyof PlayerEvents;

export interface EventLoggerOptions extends TimingOptions {
  /** Defaults to `console.log`. */
  readonly print?: (line: string) => void;
  /** Defaults to every event but `progress`. */
  readonly events?: readonly EventName[];
  /** `short` has only the time and the event, and no table of tracks. */
  readonly format?: 'full' | 'short';
}

// A stream's text could otherwise forge a line, drive a terminal or reverse what follows it.
const UNPRINTABLE = /[^ -~\u00a0-\u2027\u202f-\u2065\u206a-\uffff]/g;

/** Prints a line for each event, with tokens masked. */
export class EventLogger {
  private readonly subscriptions: readonly Cancel[];
  private readonly elapsed: () => Seconds;
  private lastTable = '';

  constructor(
    private readonly player: Player,
    private readonly options: EventLoggerOptions = {},
  ) {
    const all = Object.keys(DESCRIBE) as EventName[];
    const { events = all.filter((name) => name !== 'progress') } = options;
    this.elapsed = startStopwatch(options);
    this.subscriptions = events.map((name) => player.on(name, (event) => this.log(name, event)));
  }

  stop(): void {
    for (const cancel of this.subscriptions) cancel();
  }

  private log<Name extends EventName>(name: Name, event: PlayerEvents[Name]): void {
    const { progress, playlist, playWhenReady, state } = this.player;
    const full = this.options.format !== 'short';
    const context = `[at=${time(progress.position)} item=${playlist.index} playWhenReady=${playWhenReady} ${state}]`;
    this.print([time(this.elapsed()), full && context, name, ...DESCRIBE[name](event)]);
    if (full && name === 'tracks') this.printTable(event as Tracks);
  }

  private printTable(tracks: Tracks): void {
    const table = trackTable(tracks);
    if (String(table) === this.lastTable) return;
    this.lastTable = String(table);
    for (const row of table) this.print([' ', ...row]);
  }

  private print(words: Words): void {
    const line = maskText(words.filter(Boolean).join(' ')).replace(UNPRINTABLE, (character) =>
      character === '\n' ? '\\n' : `\\u${`000${character.charCodeAt(0).toString(16)}`.slice(-4)}`,
    );
    if (this.options.print) this.options.print(line);
    else console.log(line);
  }
}
