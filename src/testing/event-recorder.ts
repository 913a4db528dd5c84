import type { PlayerEvents, PlayerState } from '../core/model/events';
import type { Player } from '../core/player/player';

type Name = keyof PlayerEvents;

// A record, so that the compiler notices an event that is left out.
const NAMES: Readonly<Record<Name, true>> = {
  state: true,
  progress: true,
  timeline: true,
  tracks: true,
  bitrate: true,
  videoSize: true,
  volume: true,
  seekCompleted: true,
  cues: true,
  timedEvent: true,
  error: true,
  warning: true,
  behindLiveWindow: true,
  transition: true,
  break: true,
  discontinuity: true,
  playlist: true,
  loadStarted: true,
  loadCompleted: true,
  loadCancelled: true,
  loadFailed: true,
  decoderReady: true,
  droppedFrames: true,
  drm: true,
  recovery: true,
};

/** Keeps every event of a player, in order. */
export class EventRecorder {
  readonly all: { readonly name: Name; readonly event: unknown }[] = [];

  constructor(player: Player) {
    for (const name of Object.keys(NAMES) as Name[]) {
      player.on(name, (event) => this.all.push({ name, event }));
    }
  }

  /** The states that the player has entered. */
  get states(): PlayerState[] {
    return this.of('state')
      .filter(({ state, previous }) => state !== previous)
      .map(({ state }) => state);
  }

  of<Wanted extends Name>(wanted: Wanted): PlayerEvents[Wanted][] {
    return this.all
      .filter(({ name }) => name === wanted)
      .map(({ event }) => event as PlayerEvents[Wanted]);
  }

  clear(): void {
    this.all.length = 0;
  }
}
