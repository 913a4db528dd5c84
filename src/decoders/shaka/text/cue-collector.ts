import type shaka from 'shaka-player';
import type { Streamed } from '../../../subtitles/subtitles';
import { flattenCue } from './flatten-cues';
import type { Carrier, TextParsers } from './text-parsers';

type OnChange = (buffered: readonly Streamed[]) => void;

/** Shaka makes a displayer for each load. An earlier one may still be emptying, and is not heard. */
export function cueCollectors(
  parsers: TextParsers,
  onChange: OnChange,
): (player?: unknown) => CueCollector {
  let newest: CueCollector;
  // Shaka logs a warning unless its factory takes one argument.
  return (_player) => {
    const own: CueCollector = new CueCollector(parsers, (all) => own === newest && onChange(all));
    onChange([]);
    return (newest = own);
  };
}

/** The displayer that Shaka is given. It draws nothing, and keeps the text that is buffered. */
class CueCollector implements shaka.extern.TextDisplayer {
  private buffered: readonly Streamed[] = [];
  private visible = false;

  constructor(
    private parsers: TextParsers | undefined,
    private readonly onChange: OnChange,
  ) {
    parsers?.use(1);
  }

  append(cues: Carrier[]): void {
    const added = cues.map((cue, index) =>
      !cue.file ? flattenCue(cue) : cue.file === cues[index - 1]?.file ? [] : [cue.file],
    );
    this.onChange((this.buffered = this.buffered.concat(...added)));
  }

  remove(from: number, to: number): boolean {
    // Shaka evicts in adjoining slices. A cue may lie inside none of them, but it ends in one.
    this.buffered = this.buffered.filter((one) => {
      const end = 'bytes' in one ? Number(one.within?.end) : one.end;
      return end < from || end > to;
    });
    this.onChange(this.buffered);
    return true;
  }

  destroy(): Promise<void> {
    this.parsers?.use(-1);
    this.parsers = undefined;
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
