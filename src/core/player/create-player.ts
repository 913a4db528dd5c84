import type { MediaProgress } from '../model/timeline';
import { clamp, type Cancel } from '../model/units';
import type { SeekTarget } from '../playback/seeking';
import { createPlaylist } from '../playlist/playlist';
import { NO_STATUS } from '../ports/no-status';
import { NO_TRACKS, type TrackChoice } from '../supply/track-choice';
import { isObject } from '../utilities/is-object';
import { assemble } from './assemble';
import type { PlayerSettings, Ports } from './options';
import type { Player } from './player';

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
  const {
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
  } = assemble(ports, settings);
  let released = false;

  const command = (work: () => void): void => (released ? undefined : machine.step(work));
  const withTracks = (work: (tracks: TrackChoice) => void): void =>
    command(() => sequencer.supply && work(sequencer.supply.tracks));
  const seek = (target: SeekTarget): void => command(() => machine.seek(target));
  const playlist = createPlaylist(queue, sequencer, events, command);

  const subscriptions = [
    ports.platform.on('suspend', () =>
      command(() => {
        preloader.cancel();
        machine.setSuspended(true);
      }),
    ),
    ports.platform.on('resume', () => command(() => machine.setSuspended(false))),
    ports.platform.on('network', ({ online }) =>
      command(() => online && sequencer.supply?.requests.wake()),
    ),
    ports.platform.on('captions', () => withTracks((tracks) => tracks.update())),
  ];

  return {
    get state() {
      return machine.name;
    },
    get reason() {
      return machine.reason;
    },
    get playWhenReady() {
      return machine.playWhenReady;
    },
    get item() {
      return sequencer.current?.item;
    },
    get break() {
      return sequencer.break;
    },
    get progress() {
      return machine.playback?.progress ?? NO_PROGRESS;
    },
    get timeline() {
      return machine.playback?.reading.timeline;
    },
    get tracks() {
      return sequencer.supply?.tracks.current ?? NO_TRACKS;
    },
    get manifest() {
      return machine.playback?.reading.manifest;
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
    preload: (item) => (released ? nothing : events.batch(() => preloader.start(item))),
    play: () => command(() => machine.setIntent(true)),
    pause: () => command(() => machine.setIntent(false)),
    seekTo(position, snap = 'exact') {
      if (isNumber(position)) seek({ position, snap });
    },
    seekToLiveEdge() {
      if (sequencer.supply?.live !== false) seek({ position: 'live-edge', snap: 'exact' });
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
      machine.step(() => sequencer.stop());
      slot.release();
      network.clearCache();
    },

    setSpeed: (speed) =>
      command(() => {
        if (isNumber(speed) && speed > 0) slot.setSpeed(clamp(speed, SLOWEST, FASTEST));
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
      sequencer.interrupted?.tracks.preferencesChanged(changes);
    },
    setPolicies(changes) {
      if (!isObject(changes)) return;
      policies.set(changes);
      if ('trackSelector' in changes) withTracks((tracks) => tracks.update());
    },

    intercept: (interceptor) => network.intercept(interceptor),
    schedule: (position, callback, { repeat = false } = {}) =>
      schedule.add({ position, callback, repeat }),
    thumbnailAt: (position) =>
      Promise.resolve(isNumber(position) ? sequencer.supply?.thumbnails.at(position) : undefined),
    diagnostics() {
      const { supply } = sequencer;
      const status = supply?.playhead?.status() ?? NO_STATUS;
      const { bufferedAhead, decodedFrames, droppedFrames, keySystem } = status;
      const videoSize = machine.playback?.reading.videoSize;
      const bandwidth = policies.get('bandwidthMeter', supply?.item).estimate();
      return { bandwidth, bufferedAhead, decodedFrames, droppedFrames, videoSize, keySystem };
    },
    on: (name, listener) => events.on(name, listener as (event: unknown) => void),
  };
}
