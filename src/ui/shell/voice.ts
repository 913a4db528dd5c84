import type { Seconds } from '../../core/model/units';
import type { Clock } from '../../core/ports/clock';
import type { Platform } from '../../core/ports/platform';
import { withoutMarks } from '../painting/direction';
import { Timer } from '../presenters/timer';

/** Moving the DOM's focus costs a layout, and speech could not keep up with a held key anyway. */
const REST: Seconds = 0.15;

export interface Speech {
  /** What the focus cannot reach. Each is said once, as it appears. */
  readonly notes: readonly string[];
  /** The groups around the focus, each said as it is entered, and last the focus itself. */
  readonly focus: readonly string[];
}

/** Tells voice guidance what is new, once the focus has come to rest. */
export class Voice {
  private readonly timer: Timer;
  private latest: Speech = { notes: [], focus: [] };
  private heard: Speech = this.latest;

  constructor(
    clock: Clock,
    private readonly platform: Pick<Platform, 'announce'>,
  ) {
    this.timer = new Timer({ clock, changed: () => undefined });
  }

  say(speech: Speech): void {
    const { notes, focus } = speech;
    const { latest, heard } = this;
    if (JSON.stringify(speech) === JSON.stringify(latest)) return;
    const hasMoved = focus.some((phrase) => !latest.focus.includes(phrase)) || this.timer.running;
    this.latest = speech;
    this.timer.start(REST, () => {
      const news = notes.filter((note) => !heard.notes.includes(note));
      const place = focus.filter(
        (phrase, index) => !heard.focus.includes(phrase) || index === focus.length - 1,
      );
      const words = withoutMarks([...news, ...place].join('. '));
      if (words && (hasMoved || news.length)) this.platform.announce(words);
      this.heard = speech;
    });
  }
}
