import type {
  NativeSet,
  NativeStream,
  StreamDrm,
  StreamNews,
} from '../../../src/lab/profiles/avplay-rules';
import type { FakeClock } from '../../../src/test-kit';

const STEP = 50;
const PREPARE_TIME = 400;
/** AVPlay's own retries, before it says that the connection has failed. */
const RETRY_TIME = 25000;
export const CHALLENGE = '<LA><LA_URL>https://drm.test/named?a=1&amp;b=2</LA_URL></LA>';
export const LICENSE = 'licence\xff\x00';

const video = (Height: number, Bit_rate: number) => ({
  type: 'VIDEO',
  details: { fourCC: 'H264', Width: (Height * 16) / 9, Height, Bit_rate },
});
const TRACKS = [
  video(2160, 16e6),
  video(720, 2e6),
  ...['en', 'fr'].map((language) => ({ type: 'AUDIO', details: { language, channels: 2 } })),
  ...['en', 'de'].map((track_lang) => ({ type: 'TEXT', details: { track_lang } })),
];

/** The hardware behind the strict fake, in virtual time. A URL says what its stream is. */
export class SimulatedSet implements NativeSet {
  /** `slow` brings too little to play. `down` gives no answer, and `silent` no error either. */
  link: 'up' | 'slow' | 'down' | 'silent' = 'up';
  /** The HTTP error that a URL meets, if any. */
  statusOf = (url: string): number | undefined => (url.includes('missing') ? 404 : undefined);
  seekTime = 300;
  /** Whether a live stream counts from 0 each time that it is opened. */
  countsAfresh = false;
  readonly misuses: string[] = [];
  readonly streams: SimulatedStream[] = [];
  rect: readonly number[] = [];

  constructor(
    readonly clock: FakeClock,
    readonly tizen: number,
  ) {}

  get stream() {
    return this.streams.at(-1)!;
  }

  open(url: string, drm: StreamDrm | undefined, news: StreamNews) {
    this.streams.push(new SimulatedStream(this, url, drm, news));
    return this.stream;
  }

  place(rect: readonly number[]) {
    this.rect = rect;
  }

  later(task: () => void, milliseconds: number) {
    this.clock.after(milliseconds / 1000, task);
  }

  misused(message: string) {
    this.misuses.push(message);
  }
}

class SimulatedStream implements NativeStream {
  isOpen = true;
  isPlaying = false;
  readonly chosen: Record<string, number> = { VIDEO: 1, AUDIO: 2, TEXT: 4 };
  readonly licenses: string[] = [];
  private at = 0;
  private starvedFor = 0;
  private task: { left: number; done: () => void } | undefined;
  private readonly epoch: number;

  constructor(
    private readonly set: SimulatedSet,
    readonly url: string,
    readonly drm: StreamDrm | undefined,
    readonly news: StreamNews,
  ) {
    this.epoch = set.countsAfresh ? set.clock.now() * 1000 : -1e6;
    const prepared = () => {
      const { window } = this.extent();
      this.at = window ? window[1] - 6000 : 0;
      news.prepared();
    };
    const done = () => (drm?.handsOver ? this.askForLicense(prepared) : prepared());
    this.task = { left: PREPARE_TIME, done };
    this.stepLater();
  }

  askForLicense(then = () => {}) {
    this.news.challenge(this.drm!.sign(CHALLENGE), (license) => {
      this.licenses.push(license);
      if (license === LICENSE) then();
      else this.news.failed('DRM');
    });
  }

  run(playing: boolean) {
    this.isPlaying = playing;
  }

  seek(position: number, done: () => void) {
    this.at = position;
    this.task = { left: this.set.seekTime, done };
  }

  select(type: string, index: number) {
    this.chosen[type] = index;
  }

  position() {
    return this.at;
  }

  extent() {
    if (!this.url.includes('live')) return { duration: this.url.includes('clip') ? 30e3 : 3600e3 };
    const start = Math.round(this.set.clock.now() * 1000 - this.epoch);
    return { duration: 0, window: [start, start + 60e3] as const };
  }

  tracks() {
    return TRACKS.map((track, index) => ({ ...track, playing: this.chosen[track.type] === index }));
  }

  close() {
    this.isOpen = this.isPlaying = false;
  }

  private stepLater() {
    this.set.later(() => this.isOpen && this.step(), STEP);
  }

  private step() {
    const { set, news, task } = this;
    const status = set.statusOf(this.url);
    if (status) return news.failed(status === 404 ? 'NO_SUCH_FILE' : 'CONNECTION_FAILED', status);
    const isWanted = task || this.isPlaying;
    this.starvedFor = set.link !== 'up' && isWanted ? this.starvedFor + STEP : 0;
    const limit = this.at ? RETRY_TIME : PREPARE_TIME;
    if (set.link === 'down' && this.starvedFor >= limit) return news.failed('CONNECTION_FAILED');
    this.stepLater();
    if (!task) news.buffering(this.starvedFor > 0);
    if (this.starvedFor) return;
    if (task) {
      if ((task.left -= STEP) > 0) return;
      this.task = undefined;
      return task.done();
    }
    if (!this.isPlaying) return;
    this.at += STEP;
    if (this.at % 500 < STEP) news.moved();
    const { duration } = this.extent();
    if (duration && this.at >= duration) news.completed();
  }
}
