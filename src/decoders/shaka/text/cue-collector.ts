import type shaka from 'shaka-player';
import type { TimedCue } from '../../../subtitles/cue-timer';
import { flattenCues } from './flatten-cues';

/** Shaka makes a displayer for each load. An earlier one may still be emptying, and is not heard. */
export function cueCollectors(onChange: (cues: readonly TimedCue[]) => void): () => CueCollector {
  let newest: CueCollector;
  return () => {
    const own: CueCollector = new CueCollector((cues) => own === newest && onChange(cues));
    onChange([]);
    return (newest = own);
  };
}

/** The displayer that Shaka is given. It draws nothing, and keeps the cues that are buffered. */
class CueCollector implements shaka.extern.TextDisplayer {
  private cues: readonly TimedCue[] = [];
  private visible = false;

  constructor(private readonly onChange: (cues: readonly TimedCue[]) => void) {}

  append(cues: shaka.text.Cue[]): void {
    this.cues = this.cues.concat(flattenCues(cues));
    this.onChange(this.cues);
  }

  remove(from: number, to: number): boolean {
    // Shaka evicts in adjoining slices. A cue may lie inside none of them, but it ends in one.
    this.cues = this.cues.filter(({ end }) => end < from || end > to);
    this.onChange(this.cues);
    return true;
  }

  destroy(): Promise<void> {
    this.remove(-Infinity, Infinity);
    return Promise.resolve();
  }

  isTextVisible(): boolean {
    return this.visible;
  }

  setTextVisibility(visible: boolean): void {
    this.visible = visible;
  }

  configure(): void {}

  setTextLanguage(): void {}
}
