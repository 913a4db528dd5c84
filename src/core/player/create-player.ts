import type { MediaProgress } from '../model/timeline';
import { clamp, type Cancel } from '../model/units';
import { DecoderSlot } from '../playback/decoder-slot';
import { Reporter } from '../playback/reporter';
import type { SeekTarget } from '../playback/seeking';
import { createPlaylist } from '../playlist/playlist';
import { Preloader } from '../playlist/preloader';
import { Sequencer } from '../playlist/sequencer';
import { NO_STATUS } from '../ports/no-status';
import { StateMachine } from '../states/state-machine';
import { NO_TRACKS, type TrackChoice } from '../supply/track-choice';
import { isObject } from '../utilities/is-object';
import type { PlayerSettings, Ports } from './options';
import type { Player } from './player';
import { Services } from './services';

const NO_PROGRESS: MediaProgress = {
  position: 0,
  buffered: 0,
  duration: 0,
  seekable: NO_STATUS.window,
};
// What browsers accept.
const SLOWEST = 1 / 16;
const FASTEST = 16;

const isNumber = (value: unknown): boolean => typeof value === 'number' && !isNaN(value);
const nothing: Cancel = () => undefined;

/** The facade: it checks arguments, and hands each call to the part whose job it is. */
export function createCorePlayer(ports: Ports, settings: PlayerSettings = {}): Player {
  const services = new Services(ports, settings);
  const slot = new DecoderSlot(ports.decoders);
  const reporter = new Reporter(services);
  const preloader = new Preloader(services, slot);
  const machine = new StateMachine(services, slot, reporter);
  const sequencer = new Sequencer(services, machine, preloader, reporter);
  const { events, preferences } = services;
  let released = false;
  machine.sequence = sequencer;
  events.on('due', (callback) => callback());

  const command = (work: () => void): void => (released ? undefined : machine.step(work));
  const withTracks = (work: (tracks: TrackChoice) => void): void =>
    command(() => machine.playback && work(machine.playback.source.tracks));
  const seek = (target: SeekTarget): void =>
    command(() => {
      machine.observe();
      machine.state.seek(target);
      reporter.progressOf(machine.playback);
    });
  const playlist = createPlaylist(sequencer, services, command);

  const subscriptions = [
    ports.platform.on('suspend', () =>
      command(() => {
        preloader.cancel();
        machine.setSuspended(true);
      }),
    ),
    ports.platform.on('resume', () => command(() => machine.setSuspended(false))),
    ports.platform.on('network', ({ online }) =>
      command(() => online && machine.playback?.source.requests.wake()),
    ),
    ports.platform.on('captions', () => withTracks((tracks) => tracks.update())),
  ];

  return {
    get state() {
      return machine.state.name;
    },
    get reason() {
      return machine.state.reason();
    },
    get playWhenReady() {
      return machine.playWhenReady;
    },
    get item() {
      return sequencer.current?.item;
    },
    get progress() {
      return machine.playback?.progress ?? NO_PROGRESS;
    },
    get timeline() {
      return machine.playback?.timeline;
    },
    get tracks() {
      return machine.playback?.source.tracks.current ?? NO_TRACKS;
    },
    get manifest() {
      return machine.playback?.manifest;
    },
    get error() {
      return machine.error;
    },
    get speed() {
      return slot.speed;
    },
    get volume() {
      return slot.volume;
    },
    get muted() {
      return slot.muted;
    },
    get preferences() {
      return preferences.current;
    },
    playlist,

    load: (item) => playlist.set([item]),
    preload: (item) =>
      released ? nothing : events.batch(() => preloader.start(item, !!machine.playback)),
    play: () => command(() => machine.setIntent(true)),
    pause: () => command(() => machine.setIntent(false)),
    seekTo(position, snap = 'exact') {
      if (isNumber(position)) seek({ position, snap });
    },
    seekToLiveEdge() {
      if (machine.playback?.source.live !== false) seek({ position: 'live-edge', snap: 'exact' });
    },
    retry: () => command(() => sequencer.retry()),
    stop: () =>
      command(() => {
        preloader.cancel();
        sequencer.stop();
      }),
    release() {
      if (released) return;
      released = true;
      events.clear();
      for (const unsubscribe of subscriptions) unsubscribe();
      preloader.cancel();
      sequencer.stop();
      slot.release();
      reporter.keepAwake(false);
      services.cache?.clear();
    },

    setSpeed: (speed) =>
      command(() => {
        if (isNumber(speed) && speed > 0) slot.speed = clamp(speed, SLOWEST, FASTEST);
        machine.observe();
      }),
    setVolume: (volume) =>
      command(() => isNumber(volume) && slot.setVolume(clamp(volume, 0, 1), slot.muted)),
    setMuted: (muted) => command(() => slot.setVolume(slot.volume, !!muted)),
    selectVideo: (id) => withTracks((tracks) => tracks.pickVideo(id)),
    selectAudio: (id) => withTracks((tracks) => tracks.pickAudio(id)),
    selectText: (id) => withTracks((tracks) => tracks.pickText(id)),
    selectRung: (id) => withTracks((tracks) => tracks.pickRung(id)),
    setPreferences(changes) {
      if (!isObject(changes)) return;
      command(() => preferences.update(changes));
      withTracks((tracks) => tracks.preferencesChanged(changes));
    },
    setPolicies(changes) {
      if (!isObject(changes)) return;
      services.setPolicies(changes);
      if ('trackSelector' in changes) withTracks((tracks) => tracks.update());
    },

    intercept(interceptor) {
      services.interceptors = services.interceptors.concat(interceptor);
      return () => {
        services.interceptors = services.interceptors.filter((other) => other !== interceptor);
      };
    },
    schedule: (position, callback, { repeat = false } = {}) =>
      reporter.schedule.add({ position, callback, repeat }),
    diagnostics() {
      const { playback } = machine;
      const meter = playback?.source.policy('bandwidthMeter') ?? services.policies.bandwidthMeter;
      const status = playback?.decoder?.status() ?? NO_STATUS;
      const { bufferedAhead, decodedFrames, droppedFrames, keySystem } = status;
      const videoSize = playback?.videoSize;
      const bandwidth = meter.estimate();
      return { bandwidth, bufferedAhead, decodedFrames, droppedFrames, videoSize, keySystem };
    },
    on: (name, listener) => events.on(name, listener as (event: unknown) => void),
  };
}
