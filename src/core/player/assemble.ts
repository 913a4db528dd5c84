import { Network } from '../network/network';
import { createPlayback } from '../playback/create-playback';
import { DecoderSlot } from '../playback/decoder-slot';
import { Reporter } from '../playback/reporter';
import { Schedule } from '../playback/schedule';
import { Preloader } from '../playlist/preloader';
import { Queue } from '../playlist/queue';
import { createResolver } from '../playlist/resolver';
import { Sequencer } from '../playlist/sequencer';
import { PolicyStore } from '../policies/policy-store';
import { PreferenceStore } from '../policies/preference-store';
import type { CoreEvents } from '../ports/events';
import { StateMachine } from '../states/state-machine';
import { SampleLog } from '../supply/sample-log';
import { Emitter } from '../utilities/emitter';
import type { PlayerSettings, Ports } from './options';

/** The parts of one player that its facade speaks to. */
export interface Assembly {
  readonly events: Emitter<CoreEvents>;
  readonly policies: PolicyStore;
  readonly preferences: PreferenceStore;
  readonly network: Network;
  readonly slot: DecoderSlot;
  readonly schedule: Schedule;
  readonly machine: StateMachine;
  readonly preloader: Preloader;
  readonly queue: Queue;
  readonly sequencer: Sequencer;
}

/** Builds them in the order of the core's folders, handing each what it uses of those before it. */
export function assemble(ports: Ports, settings: PlayerSettings): Assembly {
  const { clock, loader, persistence, platform } = ports;
  const events = new Emitter<CoreEvents>();
  events.on('due', (callback) => callback());
  const policies = new PolicyStore(settings, platform.device, persistence);
  const preferences = new PreferenceStore(persistence);
  const isOnline = (): boolean => platform.isOnline();
  const network = new Network({ clock, loader, events, isOnline }, settings);
  const viewer = { preferences, wantsCaptions: () => platform.captionsEnabled() };
  const slot = new DecoderSlot(ports.decoders, events);
  const samples = new SampleLog();
  const supplyTools = { clock, events, network, policies, viewer, samples, decoders: slot };
  const schedule = new Schedule();
  const machine = new StateMachine(new Reporter(schedule, platform, clock, events), clock, events);
  const resolver = settings.resolve ? createResolver(settings.resolve, clock) : undefined;
  const isDecoderInUse = (): boolean => !!machine.playback || machine.waiting;
  const mode = settings.preload;
  const preloader = new Preloader({ slot, isDecoderInUse, resolver, mode }, supplyTools);
  const queue = new Queue();
  const sequencer = new Sequencer(queue, {
    machine,
    preloader,
    resolver,
    createPlayback: (supply, owner, isBreak) =>
      createPlayback(
        supply,
        owner,
        { clock, device: platform.device, events, slot, network },
        isBreak,
      ),
    schedule,
    policies,
    events,
  });
  machine.follow(sequencer);
  return {
    events,
    policies,
    preferences,
    network,
    slot,
    schedule,
    machine,
    preloader,
    queue,
    sequencer,
  };
}
