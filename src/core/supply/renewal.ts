import { asPlayerError, PlayerError } from '../model/errors';
import type { MediaItem } from '../model/media-item';
import type { MediaRequest, RequestKind } from '../model/requests';
import type { Cancel, Seconds } from '../model/units';
import type { DenialHandler } from '../network/pending-request';
import { isForLicenseServer, isMirrored, isText } from '../policies/request-traits';
import type { Clock } from '../ports/clock';
import type { Events } from '../ports/events';
import type { Playhead } from './playhead';

/** Whoever plays the item, and can ask the app about it. */
export interface Renewer {
  ask(done: (answer: MediaItem | PlayerError) => void): Cancel;
  reload(): void;
  fail(error: PlayerError): void;
}

interface Renewed {
  readonly item: MediaItem;
  readonly playhead: Playhead | undefined;
  /** Returns whether the decoder can go on as it is. */
  renew(item: MediaItem): boolean;
}

/** An answer that has yet to get playback further than the denial did. */
interface Trial {
  readonly trackType: MediaRequest['trackType'];
  /** A reload fetches this stretch again, which proves nothing. */
  readonly from: Seconds;
  readonly to: Seconds;
  /** The kinds of request that have been allowed since, with no reload. */
  readonly allowed: Set<RequestKind>;
}

/** For this long, a denial is taken to be about something else than an answer's age. */
const FRESH_FOR: Seconds = 30;
/** A decoder starts a little before the position. */
const LEAD_IN: Seconds = 10;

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
  private reloaded = false;
  private trial: Trial | undefined;
  private readonly askedAbout = new WeakSet<MediaRequest>();
  /** The rungs and CDNs that even a fresh answer did not open, which are not worth another. */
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
    if (!renewer || !needsToken(request)) return false;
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
    if (!needsToken(request) || !this.wasFresh(request)) return false;
    const { keySystem } = request;
    const isAppsUrl = isForManifest || (keySystem && this.supply.item.drm?.[keySystem]?.licenseUrl);
    if (this.reloaded || isAppsUrl || isText(request)) {
      this.barred.add(sourceOf(request, place));
      return false;
    }
    this.trial = this.trialOf(request);
    this.reload();
    return true;
  }

  allowed(request: MediaRequest, place: string): void {
    const { trial } = this;
    const { kind, time, trackType } = request;
    this.barred.delete(sourceOf(request, place));
    if (!trial) return;
    if (!this.reloaded) trial.allowed.add(kind);
    if (kind !== 'fragment' || !time || trackType !== (trial.trackType ?? trackType)) return;
    const middle = (time.start + time.end) / 2;
    if (middle > trial.to || time.end < trial.from) this.trial = undefined;
  }

  cancel(): void {
    this.cancelQuestion?.();
    this.cancelQuestion = undefined;
  }

  private answered(answer: MediaItem | PlayerError, trial: Trial, renewer: Renewer): void {
    this.cancelQuestion = undefined;
    if (answer instanceof PlayerError) return renewer.fail(answer);
    this.answeredAt = this.tools.clock.now();
    this.reloaded = false;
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

  /** Whether this request had an answer that cannot have expired yet. */
  private wasFresh(request: MediaRequest): boolean {
    if (this.tools.clock.now() - this.answeredAt > FRESH_FOR) return false;
    return this.askedAbout.has(request) || this.trial?.allowed.has(request.kind) === false;
  }

  private trialOf({ trackType, time }: MediaRequest): Trial {
    const status = this.supply.playhead?.status();
    const to = time?.start ?? (status ? status.position + status.bufferedAhead : -Infinity);
    return { trackType, from: (status?.position ?? 0) - LEAD_IN, to, allowed: new Set() };
  }
}

function needsToken(request: MediaRequest): boolean {
  return isMirrored(request) || isForLicenseServer(request);
}
