import type { Clock } from '../../core/ports/clock';
import type { DecoderListener } from '../../core/ports/decoder';
import type { MediaElement } from './element';

type Listener = Pick<DecoderListener, 'controlled' | 'playRefused'>;

/** Plays and pauses an element for the core, and tells it when something else has. */
export class PlaySwitch {
  private playing = false;
  private isStarted = false;
  /** An engine that empties the element, to change codec, plays it again once it has filled. */
  private isRefilling = false;

  constructor(
    private readonly element: MediaElement,
    private readonly clock: Clock,
    /** Nothing, once the element belongs to another load. */
    private readonly listener: () => Listener | undefined,
  ) {}

  /** The element has its source, and is left alone until then. */
  start(): void {
    this.isStarted = true;
    if (this.playing) this.set(true);
  }

  set(playing: boolean): void {
    this.playing = playing;
    if (!this.isStarted || !this.listener()) return;
    if (!playing) return this.element.pause();
    this.element.play().catch((error: Error) => {
      // Any other refusal comes of a pause or a failure, which speak for themselves.
      if (error.name === 'NotAllowedError') this.listener()?.playRefused();
    });
  }

  /** Takes the name of each of the element's events. */
  heard(name?: string): void {
    if (name === 'emptied') this.isRefilling = true;
    else if (name === 'play' || name === 'pause') this.review(name === 'play');
    else if (name === 'canplaythrough' && this.isRefilling) {
      this.clock.after(0, () => {
        this.review(true);
        this.isRefilling = false;
      });
    }
  }

  /** Events come late, and for our own calls too, so one counts only if the element still agrees. */
  private review(playing: boolean): void {
    const { paused, ended } = this.element.read();
    const isNews = playing !== this.playing && playing !== paused;
    if (!isNews || (paused && ended) || !this.listener()) return;
    if (playing && this.isRefilling) return this.element.pause();
    this.playing = playing;
    this.listener()?.controlled?.({ playing });
  }
}
