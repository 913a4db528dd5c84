import type { SideLoadedSubtitles } from '../core/model/media-item';
import type { Cancel } from '../core/model/units';
import type { Clock } from '../core/ports/clock';
import type { DecoderListener, DecoderSource } from '../core/ports/decoder';
import { CueTimer, type Playhead, type TimedCue } from './cue-timer';
import { sideLoad, sideLoadedFile } from './side-loaded';
import type { CueParser } from './subtitle-file';

export interface SubtitlesOptions {
  readonly video: Playhead;
  readonly clock: Clock;
  readonly parse: CueParser;
}

type Listener = Pick<DecoderListener, 'cuesChanged' | 'warned'>;

interface Load {
  readonly source: DecoderSource;
  readonly listener: Listener;
  readonly timer: CueTimer;
  readonly files: Map<SideLoadedSubtitles, readonly TimedCue[]>;
  selected?: string;
  cancelFetch?: Cancel;
}

/** Reports the selected track's cues on time, whether an engine streams it or it is a separate file. */
export class Subtitles {
  private streamed: readonly TimedCue[] = [];
  private load?: Load;

  constructor(private readonly options: SubtitlesOptions) {}

  /** Takes all the cues that the engine has buffered of a track in the stream. */
  setStreamed(cues: readonly TimedCue[]): void {
    this.streamed = cues;
    this.load?.timer.refresh();
  }

  start(source: DecoderSource, listener: Listener): void {
    this.stop();
    const timer = new CueTimer(
      this.options.video,
      this.options.clock,
      () => this.selectedCues(),
      (cues) => listener.cuesChanged(cues),
    );
    this.load = { source, listener, timer, files: new Map() };
  }

  select(id: string | undefined): void {
    const { load } = this;
    if (!load || id === load.selected) return;
    load.selected = id;
    load.cancelFetch?.();
    load.timer.refresh();

    const file = sideLoadedFile(load.source.item, id);
    if (!file || load.files.has(file)) return;
    load.cancelFetch = sideLoad({
      url: file.url,
      source: load.source,
      parse: this.options.parse,
      loaded: (cues) => {
        load.files.set(file, cues);
        load.timer.refresh();
      },
      warned: (error) => load.listener.warned(error),
    });
  }

  stop(): void {
    this.load?.cancelFetch?.();
    this.load?.timer.stop();
    this.load = undefined;
    this.streamed = [];
  }

  private selectedCues(): readonly TimedCue[] {
    const { load } = this;
    if (load?.selected === undefined) return [];
    const file = sideLoadedFile(load.source.item, load.selected);
    return (file ? load.files.get(file) : this.streamed) ?? [];
  }
}
