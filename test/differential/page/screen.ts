import type { Outcome } from './outcome';

const SILENCE_DB = -70;

export function inWords(ranges: TimeRanges) {
  const each = Array.from({ length: ranges.length }, (_, index) =>
    [ranges.start(index), ranges.end(index)].map((time) => time.toFixed(2)).join('-'),
  );
  return `[${each}]`;
}

/** Watches and listens to the element, whichever player drives it. */
export class Screen {
  /** Where the element was last put, by anyone. */
  placedAt = 0;
  /** Where the viewer has asked to be, or was before a reset, until the player moves there. */
  private due: number | undefined;
  private watching = false;
  private ear: AnalyserNode | undefined;
  private readonly before = { frames: 0, soundBytes: 0 };

  constructor(
    readonly video: HTMLVideoElement,
    private readonly outcome: Outcome,
    note: (message: string) => void,
  ) {
    // Looking at intervals could not tell a jump from a page that was kept waiting.
    const time = Object.getOwnPropertyDescriptor(HTMLMediaElement.prototype, 'currentTime')!;
    Object.defineProperty(video, 'currentTime', {
      get: () => time.get!.call(video),
      set: (to: number) => {
        note(`moved to ${to.toFixed(3)}`);
        this.countJump(to);
        time.set!.call(video, to);
      },
    });
    const { endOfStream } = MediaSource.prototype;
    MediaSource.prototype.endOfStream = function (error) {
      note(`closed with ${Array.from(this.sourceBuffers, ({ buffered }) => inWords(buffered))}`);
      endOfStream.call(this, error);
    };
    video.load = () => {
      if (this.watching && video.readyState > 0) {
        note('emptied');
        outcome.resets++;
        this.due ??= video.currentTime;
        Object.assign(this.before, { frames: this.frames, soundBytes: this.soundBytes });
      }
      HTMLMediaElement.prototype.load.call(video);
    };
  }

  get frames() {
    return this.before.frames + this.video.getVideoPlaybackQuality().totalVideoFrames;
  }

  get soundBytes() {
    const counts = this.video as unknown as { webkitAudioDecodedByteCount: number };
    return this.before.soundBytes + counts.webkitAudioDecodedByteCount;
  }

  /** From now on, jumps and resets count against the player. */
  startWatching() {
    this.watching = true;
  }

  expectMoveTo(position: number) {
    this.due = position;
  }

  get isSettled() {
    return this.due === undefined && !this.video.seeking;
  }

  /** The loudest frequency in Hz, or 0 for silence. */
  pitch() {
    if (!this.ear) {
      const context = new AudioContext({ latencyHint: 'playback' });
      this.ear = new AnalyserNode(context, { fftSize: 4096, smoothingTimeConstant: 0 });
      context.createMediaElementSource(this.video).connect(this.ear).connect(context.destination);
    }
    const levels = new Float32Array(this.ear.frequencyBinCount);
    this.ear.getFloatFrequencyData(levels);
    const peak = levels.reduce((best, level, bin) => (level > levels[best] ? bin : best), 0);
    const hertz = (peak * this.ear.context.sampleRate) / this.ear.fftSize;
    return levels[peak] < SILENCE_DB ? 0 : Math.round(hertz);
  }

  private countJump(to: number) {
    const distance = to - (this.due ?? this.video.currentTime);
    this.due = undefined;
    this.placedAt = to;
    if (this.watching) this.outcome[distance > 0 ? 'skipped' : 'repeated'] += Math.abs(distance);
  }
}
