import { messageOf, PlayerError } from '../core/model/errors';
import type { SideLoadedSubtitles } from '../core/model/media-item';
import type { Cancel, Seconds } from '../core/model/units';
import type { Clock } from '../core/ports/clock';
import type { DecoderListener, DecoderSource } from '../core/ports/decoder';
import { maskText, maskUrl } from '../core/utilities/mask';
import { CueTimer, type Playhead, type TimedCues } from './cue-timer';
import { ImageFiles } from './reading/images';
import { ReadingQueue, type ReadingJob } from './reading/reading-queue';
import { readSubtitleFile, type SubtitleFile, type WebVttParser } from './reading/subtitle-file';
import { sideLoad, sideLoadedFile } from './side-loaded';

export interface SubtitlesOptions {
  readonly video: Playhead;
  readonly clock: Clock;
  readonly parseWebVtt: WebVttParser;
}

/** What an engine has buffered: cues that it has read itself, or documents. */
export type Streamed = TimedCues | SubtitleFile;

export interface TextTraits {
  readonly language?: string;
  readonly encoding?: string;
  readonly forced?: boolean;
  /** The position that the fragment at a position counts from, if not the one that came with it. */
  readonly zeroAt?: (position: Seconds) => Seconds | undefined;
}

type Listener = Pick<DecoderListener, 'cuesChanged' | 'warned'>;

const HAVE_CURRENT_DATA = 2;

const isFile = (one: Streamed): one is SubtitleFile => 'bytes' in one;

/** Reports the selected track's cues on time, whether an engine streams it or it is a separate file. */
export class Subtitles {
  private load?: Load;

  constructor(private readonly options: SubtitlesOptions) {}

  start(source: DecoderSource, listener: Listener): void {
    this.stop();
    this.load = new Load(this.options, source, listener);
  }

  /** `traits` are those of a track in the stream. */
  select(id: string | undefined, traits: TextTraits = {}): void {
    this.load?.select(id, traits);
  }

  /** Takes all that the engine has buffered of a track in the stream. */
  setStreamed(streamed: readonly Streamed[]): void {
    this.load?.setStreamed(streamed);
  }

  stop(): void {
    this.load?.stop();
    this.load = undefined;
  }
}

/** The subtitles of one item. Whatever goes wrong is a warning, since the picture can go on. */
class Load {
  private readonly timer: CueTimer;
  private readonly queue: ReadingQueue;
  private readonly images: ImageFiles;
  private readonly read = new WeakMap<SubtitleFile | SideLoadedSubtitles, readonly TimedCues[]>();
  /** A stream's fault comes again with each fragment, and a file's with each cue. */
  private readonly warned = new Set<string>();
  private streamed: readonly Streamed[] = [];
  private selected: { id?: string; file?: SideLoadedSubtitles; traits: TextTraits } = {
    traits: {},
  };
  private cues?: readonly TimedCues[];
  private cancelFetch?: Cancel;

  constructor(
    private readonly options: SubtitlesOptions,
    private readonly source: DecoderSource,
    private readonly listener: Listener,
  ) {
    const { video, clock } = options;
    this.timer = new CueTimer(
      video,
      clock,
      () => (this.cues ??= this.selectedCues()),
      (cues) => listener.cuesChanged(cues),
      (reason) => this.warn(this.selected.file?.url ?? source.item.url, 'have a fault', reason),
    );
    this.queue = new ReadingQueue(clock, () => video.readyState >= HAVE_CURRENT_DATA);
    this.images = new ImageFiles(
      (url) => source.fetch({ kind: 'text', url, method: 'GET', headers: {} }),
      () => this.timer.redo(),
    );
  }

  select(id: string | undefined, traits: TextTraits): void {
    if (id === this.selected.id) return;
    const file = sideLoadedFile(this.source.item, id);
    const selected = (this.selected = { id, file, traits });
    this.cancelFetch?.();
    this.warned.clear();
    this.changed();
    if (!file || this.read.has(file)) return;

    const { parseWebVtt } = this.options;
    this.cancelFetch = sideLoad(
      file.url,
      this.source,
      ({ body, url }) =>
        this.enqueue(
          { bytes: new Uint8Array(body), url, parseWebVtt },
          { ...file, forced: file.role === 'forced' },
          { key: file, isWanted: () => this.selected === selected },
        ),
      (cause) => this.warn(file.url, 'were lost', cause),
    );
  }

  setStreamed(streamed: readonly Streamed[]): void {
    this.streamed = streamed;
    this.changed();
    for (const file of streamed) {
      if (!isFile(file) || this.read.has(file)) continue;
      this.read.set(file, []);
      const isWanted = (): boolean => this.streamed.includes(file);
      const { traits } = this.selected;
      // Only its end is sure to lie in its own period.
      const offset = traits.zeroAt?.(Math.min(file.within?.end ?? 0, 1e12) - 0.01) ?? file.offset;
      this.enqueue({ ...file, offset }, traits, { key: file, isWanted });
    }
  }

  stop(): void {
    this.cancelFetch?.();
    this.queue.stop();
    this.images.clear();
    this.timer.stop();
  }

  private enqueue(
    file: SubtitleFile,
    { language, encoding, forced: forcedOnly }: TextTraits,
    { key, isWanted }: Pick<ReadingJob, 'isWanted'> & { key: SubtitleFile | SideLoadedSubtitles },
  ): void {
    const { url } = file;
    const warn = (reason: string): void => this.warn(key.url, 'have a fault', reason);
    const image = (src: string): string | undefined => this.images.get(src, url, warn);
    this.queue.add({
      isWanted,
      begin: () => readSubtitleFile(file, { language, encoding, forcedOnly, image, warn }),
      done: (cues) => {
        this.read.set(key, cues);
        this.changed();
      },
      failed: (cause) => this.warn(key.url, 'were lost', cause),
    });
  }

  private changed(): void {
    this.cues = undefined;
    this.timer.refresh();
  }

  private selectedCues(): readonly TimedCues[] {
    const { id, file } = this.selected;
    if (id === undefined) return [];
    if (file) return this.read.get(file) ?? [];
    const cues: TimedCues[] = [];
    for (const one of this.streamed) {
      for (const entry of isFile(one) ? (this.read.get(one) ?? []) : [one]) cues.push(entry);
    }
    return cues;
  }

  private warn(address: string, outcome: string, cause: unknown): void {
    const reason = maskText(messageOf(cause).replace(/\n/g, ' '));
    const kind = reason.replace(/\d+|"[^"]*"|\S+\/\S+/g, '');
    if (this.warned.has(kind)) return;
    this.warned.add(kind);
    const url = maskUrl(address);
    const known = cause instanceof PlayerError ? cause : undefined;
    const details = { url, status: known?.status, cause: known };
    this.listener.warned(
      new PlayerError('SUBTITLES_FAILED', `Subtitles from ${url} ${outcome}: ${reason}`, details),
    );
  }
}
