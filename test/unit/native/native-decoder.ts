import { PlayerError } from '../../../src/core';
import type { MediaItem } from '../../../src/core/model/media-item';
import type { Cancel, Seconds } from '../../../src/core/model/units';
import type {
  BaseDecoder,
  BaseStatus,
  DecoderListener,
  DecoderSource,
} from '../../../src/core/ports/decoder';
import { type FakeClock, FakeDecoder, type FakeStream } from '../../../src/test-kit';

/** `slow` answers but brings too little to play; `down` gives no answer. */
type Link = 'up' | 'slow' | 'down';

const PREPARE_TIME: Seconds = 0.5;
const SEEK_TIME: Seconds = 0.5;
const NO_TRACKS = { rungs: [], audio: [], text: [], unsupported: [] };

/**
 * The base and nothing more, with the habits of Samsung's AVPlay. It keeps its network, buffer and
 * rung to itself, takes time to prepare and to seek, and lists its tracks only once it plays.
 */
export class NativeDecoder implements BaseDecoder {
  /** The hardware, which a test may read, freeze or fail. The core never sees it. */
  readonly engine: FakeDecoder;
  /** Its rung is the best that fits in this. */
  bandwidth = 2e6;
  /** Lists them as it is prepared instead, though still without asking which to play. */
  listsTracksEarly = false;

  private link: Link = 'up';
  private listener: DecoderListener | undefined;
  private stream: FakeStream | undefined;
  private phase: 'idle' | 'preparing' | 'seeking' | 'settled' = 'idle';
  private isWanted = false;
  private hasListedTracks = false;
  private cancelWait: Cancel | undefined;

  /** `streamFor` gives nothing for an item that the server does not have. */
  constructor(
    private readonly clock: FakeClock,
    private readonly streamFor: (item: MediaItem) => FakeStream | undefined,
  ) {
    this.engine = new FakeDecoder({ clock, streamFor: () => this.stream! });
  }

  /** What is buffered, `ahead`, still plays. */
  setLink(link: Link, ahead: Seconds = 0): void {
    this.link = link;
    if (link === 'up') this.engine.feed();
    else this.engine.starve(ahead);
  }

  /** As the TV's own controls would: the player obeys, and then says so. */
  control(command: { playing: boolean } | { position: Seconds }): void {
    if ('position' in command) this.seekTo(command.position);
    else if (command.playing) this.play();
    else this.pause();
    this.listener?.controlled?.(command);
  }

  load(source: DecoderSource, listener: DecoderListener): void {
    this.stop();
    this.listener = listener;
    this.phase = 'preparing';
    this.wait(PREPARE_TIME, () => this.prepare(source, listener));
  }

  play(): void {
    this.isWanted = true;
    if (this.phase === 'settled') this.engine.play();
  }

  pause(): void {
    this.isWanted = false;
    this.engine.pause();
  }

  seekTo(position: Seconds): void {
    if (this.phase === 'idle' || this.phase === 'preparing') {
      throw new Error('A seek came before the decoder was prepared.');
    }
    this.phase = 'seeking';
    this.engine.pause();
    this.engine.seekTo(position);
    // A seek empties its buffer.
    this.setLink(this.link);
    this.wait(SEEK_TIME, () => {
      this.settle();
      this.listener?.statusChanged();
    });
  }

  selectAudio(id: string): void {
    if (this.hasListedTracks) this.engine.selectAudio(id);
  }

  selectText(id: string | undefined): void {
    if (this.hasListedTracks) this.engine.selectText(id);
  }

  status(): BaseStatus {
    const { position, window, ready, ended } = this.engine.status();
    const rungs = this.hasListedTracks ? this.stream!.tracks.rungs : [];
    const rung = rungs.filter(({ bitrate }) => bitrate <= this.bandwidth).pop() ?? rungs[0];
    return {
      position,
      window,
      seeking: this.phase === 'seeking',
      ready: ready && this.phase === 'settled',
      ended: ended && this.phase === 'settled',
      inOutage: this.phase !== 'idle' && this.link === 'down',
      rungId: rung?.id,
    };
  }

  stop(): void {
    this.cancelWait?.();
    this.engine.stop();
    this.listener = undefined;
    this.phase = 'idle';
    this.isWanted = this.hasListedTracks = false;
  }

  release(): void {
    this.stop();
    this.engine.release();
  }

  private prepare(source: DecoderSource, listener: DecoderListener): void {
    if (this.link === 'down') return this.wait(PREPARE_TIME, () => this.prepare(source, listener));
    const stream = this.streamFor(source.item);
    if (!stream) return listener.failed(new PlayerError('HTTP_STATUS', 'No such file.'));
    this.stream = stream;
    this.engine.load(
      {
        item: source.item,
        startPosition: source.startPosition,
        chooseTracks: ({ audio }) => ({ audio: audio[0] }),
        fetch: () => {
          throw new Error('The engine needs no requests.');
        },
      },
      {
        prepared: ({ timeline }) => {
          this.setLink(this.link);
          this.settle();
          this.hasListedTracks = this.listsTracksEarly;
          listener.prepared({
            timeline,
            tracks: this.listsTracksEarly ? stream.tracks : NO_TRACKS,
          });
        },
        statusChanged: () => {
          if (!this.hasListedTracks && this.engine.playing && this.status().ready) {
            this.hasListedTracks = true;
            listener.tracksChanged(stream.tracks);
          }
          this.listener?.statusChanged();
        },
        timelineChanged: (timeline) => listener.timelineChanged(timeline),
        tracksChanged: (tracks) => listener.tracksChanged(tracks),
        videoSizeChanged: (size) => listener.videoSizeChanged(size),
        cuesChanged: (cues) => listener.cuesChanged(cues),
        timedEventReached: (event) => listener.timedEventReached(event),
        drmChanged: (event) => listener.drmChanged(event),
        playRefused: () => listener.playRefused(),
        warned: (error) => listener.warned(error),
        failed: (error) => listener.failed(error),
      },
    );
  }

  private settle(): void {
    this.phase = 'settled';
    if (this.isWanted) this.engine.play();
  }

  private wait(delay: Seconds, task: () => void): void {
    this.cancelWait?.();
    this.cancelWait = this.clock.after(delay, task);
  }
}

/** The same, with the one capability that AVPlay has: a few speeds. */
export class TrickPlayDecoder extends NativeDecoder {
  readonly speeds = [1, 2, 4, 8, 16];

  setSpeed(speed: number): void {
    if (!this.speeds.includes(speed)) throw new Error(`It has no speed of ${speed}.`);
    this.engine.setSpeed(speed);
  }
}
