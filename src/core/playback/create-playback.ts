import type { Network } from '../network/network';
import type { Clock } from '../ports/clock';
import type { Events } from '../ports/events';
import type { Hardware } from '../ports/quirks';
import { Escalation } from '../recovery/escalation';
import { LiveWindowGuard } from '../recovery/live-window-guard';
import { Watchdog } from '../recovery/watchdog';
import type { Supply } from '../supply/supply';
import { Deck, type DeckOwner } from './deck';
import type { DecoderSlot } from './decoder-slot';
import { LivePace } from './live-pace';
import { Playback } from './playback';

/** What outlives an item, and each one's playback draws on. */
export interface PlaybackTools {
  readonly clock: Clock;
  readonly device: Hardware;
  readonly events: Events;
  readonly slot: DecoderSlot;
  readonly network: Pick<Network, 'clearCache'>;
}

/** Wires one item's playback, handing each part the few things that it uses. */
export function createPlayback(
  source: Supply,
  owner: DeckOwner,
  { clock, device, events, slot, network }: PlaybackTools,
  isBreak: boolean,
): Playback {
  const { tracks, rungs, requests, fragments, badFragments, policy } = source;
  const deck = new Deck({ source, tracks, rungs, requests }, slot, owner, clock, events);
  const pace = new LivePace(source.startPosition === undefined, policy, clock);
  return new Playback({
    deck,
    pace,
    liveWindow: new LiveWindowGuard(deck, { pace, rungs, policy, clock, events }),
    watchdog: new Watchdog(deck, requests, clock, device),
    escalation: new Escalation(deck, { rungs, fragments, badFragments, network, slot, events }),
    rungs,
    // As in ExoPlayer, the app's speed is for the programme.
    slot: isBreak ? { speed: 1 } : slot,
    item: source,
    clock,
    events,
  });
}
