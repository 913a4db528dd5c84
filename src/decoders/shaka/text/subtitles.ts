import type shaka from 'shaka-player';
import type { SideLoadedSubtitles } from '../../../core/model/media-item';
import type { Cancel } from '../../../core/model/units';
import type { Clock } from '../../../core/ports/clock';
import type { DecoderListener, DecoderSource } from '../../../core/ports/decoder';
import { CueCollector } from './cue-collector';
import { CueTimer, type Playhead } from './cue-timer';
import type { TimedCue } from './flatten-cues';
import { sideLoad, sideLoadedFile } from './side-loaded';
import type { FindParser } from './subtitle-file';

export interface SubtitlesOptions {
  readonly video: Playhead;
  readonly clock: Clock;
  readonly findParser: FindParser;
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

/** Reports the selected track's cues on time, whether Shaka streams it or it is a separate file. */
export class Subtitles {
  private streamed?: CueCollector;
  private load?: Load;

  constructor(private readonly options: SubtitlesOptions) {}

  /** For Shaka's `textDisplayFactory`, which it calls again for each load. */
  createDisplayer(): shaka.extern.TextDisplayer {
    this.streamed = new CueCollector(() => this.load?.timer.refresh());
    return this.streamed;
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
      findParser: this.options.findParser,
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
    this.streamed?.remove(-Infinity, Infinity);
  }

  private selectedCues(): readonly TimedCue[] {
    const { load } = this;
    if (load?.selected === undefined) return [];
    const file = sideLoadedFile(load.source.item, load.selected);
    return (file ? load.files.get(file) : this.streamed?.cues) ?? [];
  }
}
