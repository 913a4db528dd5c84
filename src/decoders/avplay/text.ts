import type { Cue } from '../../core/model/cues';
import type { Seconds } from '../../core/model/units';
import type { DecoderListener, DecoderSource } from '../../core/ports/decoder';
import { plainCue, type Run } from '../../subtitles/plain-cue';
import { Subtitles } from '../../subtitles/subtitles';
import type { Host } from './host';

const HAVE_ENOUGH_DATA = 4;
/** AVPlay's position comes in steps of up to this, and cues are timed between them. */
const LONGEST_STEP: Seconds = 0.5;
const MAX_LENGTH = 4000;
const TAG = /(<\/?(?:[biup]|br|font|span|div)(?:\s[^<>]*)?\/?>)/i;
const ENTITIES: Readonly<Record<string, string | undefined>> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  nbsp: '\u00a0',
};

/** Times an item's subtitles by AVPlay's position, for which it stands in as a `<video>` would. */
export class Text {
  readonly playbackRate = 1;
  paused = true;
  readyState = 0;
  private readonly subtitles: Subtitles;
  private known = { position: 0, at: 0 };
  private onTime: (() => void) | undefined;

  constructor(
    private readonly host: Host,
    source: DecoderSource,
    listener: DecoderListener,
  ) {
    const { clock, parseWebVtt } = host;
    this.subtitles = new Subtitles({ video: this, clock, parseWebVtt });
    this.subtitles.start(source, listener);
  }

  get currentTime(): Seconds {
    const { position, at } = this.known;
    return position + (this.paused ? 0 : Math.min(this.host.clock.now() - at, LONGEST_STEP));
  }

  addEventListener(_name: string, listener: unknown): void {
    this.onTime = listener as () => void;
  }

  removeEventListener(): void {
    this.onTime = undefined;
  }

  follow(position: Seconds, isReady: boolean, isRunning: boolean): void {
    const shown = this.currentTime;
    // A small step back would make a cue that has just come or gone flicker.
    const isJustBehind = position < shown && position > shown - LONGEST_STEP;
    if (!isJustBehind || !isRunning || this.paused) {
      this.known = { position: isJustBehind ? shown : position, at: this.host.clock.now() };
    }
    this.paused = !isRunning;
    this.readyState = isReady ? HAVE_ENOUGH_DATA : 0;
    this.onTime?.();
  }

  select(id: string | undefined): void {
    this.clear();
    this.subtitles.select(id);
  }

  /** The stream's own text, as it falls due. With no duration, it stays until the next. */
  show(markup: string, duration: Seconds): void {
    const cues = [cueOf(markup)].filter(({ text }) => text);
    const end = this.currentTime + (duration > 0 ? duration : Infinity);
    this.subtitles.setStreamed([{ start: -Infinity, end, cues: () => cues }]);
  }

  clear(): void {
    this.subtitles.setStreamed([]);
  }

  stop(): void {
    this.subtitles.stop();
  }
}

/** Keeps line breaks, italics and bold, and drops the other tags of styling. All else stays text. */
function cueOf(markup: string): Cue {
  const style: Record<string, boolean> = {};
  const parts = markup.slice(0, MAX_LENGTH).replace(/\r/g, '').split(TAG);
  const runs = parts.map((part, index): Run => {
    const name = index % 2 ? /\w+/.exec(part)?.[0].toLowerCase() : undefined;
    if (!name) return { text: unescaped(part), italic: style.i, bold: style.b };
    style[name] = part[1] !== '/';
    return { text: name === 'br' || (name === 'p' && !style.p) ? '\n' : '' };
  });
  return plainCue(runs, 'center', 0.5, 1);
}

function unescaped(text: string): string {
  return text.replace(
    /&(?:([a-z]{2,4})|#(\d+|x[\da-f]+));/gi,
    (all, name: string, code?: string) =>
      code ? String.fromCharCode(Number(`0${code}`)) : (ENTITIES[name] ?? all),
  );
}
