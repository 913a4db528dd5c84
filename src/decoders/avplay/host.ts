import type { MediaFormat } from '../../core/model/media-item';
import type { Clock } from '../../core/ports/clock';
import type { Platform } from '../../core/ports/platform';
import type { WebVttParser } from '../../subtitles/reading/subtitle-file';
import type { Webapis } from './api';
import type { Surface } from './surface';

/** What the decoder needs of the page, and of the player that it is part of. */
export interface Host {
  readonly clock: Clock;
  readonly platform: Pick<Platform, 'device' | 'isOnline'>;
  readonly surface: Surface;
  readonly parseWebVtt: WebVttParser;
  /** Nothing, where the page has none. */
  webapis(): Webapis | undefined;
  /** Runs a step once the `<video>` has let go of the hardware, and keeps it off until the step is done. */
  inTurn(step: () => unknown): Promise<unknown>;
  /** Absolute. */
  readonly manifestUrl: (url: string) => string;
  formatOfUrl(url: string): MediaFormat | undefined;
}
