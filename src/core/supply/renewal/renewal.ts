import { asPlayerError, PlayerError } from '../../model/errors';
import type { MediaItem } from '../../model/media-item';
import type { MediaRequest } from '../../model/requests';
import type { Cancel, Seconds } from '../../model/units';
import type { DenialHandler } from '../../network/pending-request';
import { isForLicenseServer, isMirrored, isText } from '../../policies/request-traits';
import type { Clock } from '../../ports/clock';
import type { Events } from '../../ports/events';
import type { ItemState } from '../playhead';
import { Trial } from './trial';

/** Whoever plays the item, and can ask the app about it. */
export interface Renewer {
  ask(done: (answer: MediaItem | PlayerError) => void): Cancel;
  reload(): void;
  fail(error: PlayerError): void;
}

interface Renewed extends Pick<ItemState, 'live' | 'playhead'> {
  readonly item: MediaItem;
  /** Returns whether the decoder can go on as it is. */
  renew(item: MediaItem): boolean;
}

/** For this long, a denial is taken to be about something else than an answer's age. */
const FRESH_FOR: Seconds = 30;

const sourceOf = ({ kind, trackType, rungId }: MediaRequest, place: string): string =>
  [place, kind, trackType, rungId].join();

/**
 * Meets a 401 or a 403 in three steps: asks the app and sends the request again; reloads, in case
 * the old token is written into the manifest; and then leaves the denial to the error policy.
 */
export class Renewal implements DenialHandler {
  private renewer: Renewer | undefined;
  private cancelQuestion: Cancel | undefined;
  private answeredAt: Seconds = -Infinity;
  /** Whether the latest answer has opened anything, and whether it has had its reload. */
  private worked = false;
  private reloaded = false;
  private trial: Trial | undefined;
  private readonly askedAbout = new WeakSet<MediaRequest>();
  /** The rungs and CDNs that even a fresh answer did not open: not worth another until they do. */
  private readonly barred = new Set<string>();

  constructor(
    private readonly supply: Renewed,
    private readonly tools: {
      readonly clock: Clock;
      readonly events: Events;
      readonly network: { clearCache(): void };
    },
  ) {}

  /** Until then, as for a preload, every denial is left to the error policy. */
  begin(renewer: Renewer): void {
    this.renewer = renewer;
    this.answeredAt = -Infinity;
    this.barred.clear();
  }

  renews(request: MediaRequest, place: string): boolean {
    const { renewer } = this;
    if (!renewer || !this.needsToken(request)) return false;
    if (!this.cancelQuestion) {
      if (this.wasFresh(request) || this.barred.has(sourceOf(request, place))) return false;
      const trial = this.trialOf(request);
      this.cancelQuestion = renewer.ask((answer) =>
        this.tools.events.batch(() => this.answered(answer, trial, renewer)),
      );
    }
    this.askedAbout.add(request);
    return true;
  }

  reloads(request: MediaRequest, place: string, isForManifest: boolean): boolean {
    if (!this.needsToken(request) || !this.wasFresh(request)) return false;
    const { keySystem } = request;
    const isAppsUrl = isForManifest || (keySystem && this.supply.item.drm?.[keySystem]?.licenseUrl);
    this.barred.add(sourceOf(request, place));
    if (this.reloaded || isAppsUrl || isText(request)) return false;
    this.trial = this.trialOf(request);
    this.reload();
    return true;
  }

  allowed(request: MediaRequest, place: string): void {
    this.barred.delete(sourceOf(request, place));
    this.worked = true;
    if (this.trial?.isPassedBy(request, this.reloaded)) this.trial = undefined;
  }

  cancel(): void {
    this.cancelQuestion?.();
    this.cancelQuestion = undefined;
  }

  private answered(answer: MediaItem | PlayerError, trial: Trial, renewer: Renewer): void {
    this.cancelQuestion = undefined;
    if (answer instanceof PlayerError) return renewer.fail(answer);
    this.answeredAt = this.tools.clock.now();
    this.worked = this.reloaded = false;
    this.trial = trial;
    try {
      if (!this.supply.renew(answer)) this.reload();
    } catch (thrown) {
      renewer.fail(asPlayerError(thrown));
    }
  }

  private reload(): void {
    this.reloaded = true;
    // The cached manifest has the old tokens.
    this.tools.network.clearCache();
    this.renewer?.reload();
  }

  /** The element fetches a media file itself, and the decoder asks for it to learn why that failed. */
  private needsToken(request: MediaRequest): boolean {
    return (
      isMirrored(request) || isForLicenseServer(request) || request.url === this.supply.item.url
    );
  }

  /** Whether this request had an answer that cannot have expired yet. */
  private wasFresh(request: MediaRequest): boolean {
    if (this.tools.clock.now() - this.answeredAt > FRESH_FOR) return false;
    if (this.askedAbout.has(request)) return true;
    // The manifest's own URL can hold no older token than the answer's.
    if (request.kind === 'manifest' && !request.purpose) return !this.worked;
    return this.trial?.doubts(request) === true;
  }

  private trialOf(denied: MediaRequest): Trial {
    const { live, playhead } = this.supply;
    return new Trial(denied, live === true, playhead?.status());
  }
}
