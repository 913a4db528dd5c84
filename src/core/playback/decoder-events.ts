import type { PlayerError } from '../model/errors';
import type { DecoderListener } from '../ports/decoder';
import type { Playback } from './playback';

/** What a playback tells the state machine. */
export interface PlaybackOwner {
  readonly playWhenReady: boolean;
  readonly waiting: boolean;
  /** Runs work as one step: listeners hear of it once it is done, and a throw becomes an error. */
  step(work: () => void): void;
  prepared(): void;
  changed(): void;
  playRefused(): void;
  decoderFailed(error: PlayerError): void;
}

/** Routes a decoder's news: to the state machine, to the playback, or straight to the app. */
export function listenerFor(playback: Playback, owner: PlaybackOwner): DecoderListener {
  const { source } = playback;
  const { events } = source.services;
  return {
    prepared: (media) =>
      owner.step(() => {
        playback.attach(media);
        owner.prepared();
      }),
    statusChanged: () => owner.changed(),
    timelineChanged: (timeline) => owner.step(() => playback.setTimeline(timeline)),
    tracksChanged: (tracks) => owner.step(() => source.tracks.update(tracks)),
    videoSizeChanged(size) {
      playback.videoSize = size;
      events.emit('videoSize', size);
    },
    cuesChanged(cues) {
      playback.showsCues = cues.length > 0;
      events.emit('cues', cues);
    },
    timedEventReached: (event) => events.emit('timedEvent', event),
    drmChanged(event) {
      playback.keySystem = event.keySystem;
      events.emit('drm', event);
    },
    playRefused: () => owner.playRefused(),
    warned: (error) => events.emit('warning', error),
    failed: (error) => owner.decoderFailed(error),
  };
}
