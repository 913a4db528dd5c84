import type shaka from 'shaka-player';
import { flattenCues, type TimedCue } from './flatten-cues';

/** The displayer that Shaka is given. It draws nothing, and keeps the cues that are buffered. */
export class CueCollector implements shaka.extern.TextDisplayer {
  cues: readonly TimedCue[] = [];
  private visible = false;

  constructor(private readonly onChange: () => void) {}

  append(cues: shaka.text.Cue[]): void {
    this.cues = this.cues.concat(flattenCues(cues));
    this.onChange();
  }

  remove(from: number, to: number): boolean {
    // Shaka evicts in adjoining slices. A cue may lie inside none of them, but it ends in one.
    this.cues = this.cues.filter(({ end }) => end < from || end > to);
    this.onChange();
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
