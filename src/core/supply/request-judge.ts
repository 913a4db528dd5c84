import type { Download, TransferSample } from '../model/adaptation';
import type { PlayerError } from '../model/errors';
import type { LoadErrorDecision } from '../model/policies';
import type { MediaRequest } from '../model/requests';
import type { Bytes, Seconds } from '../model/units';
import type { RequestFailure, RequestsClient } from '../network/pending-request';
import type { Events } from '../ports/events';
import type { BadFragments } from './bad-fragments';
import type { FragmentLog } from './fragment-log';
import { isUrgent, type ItemState } from './playhead';
import type { RungSwitcher } from './rung-switcher';

// Audio and video do not end at quite the same time, and the shorter sets the duration.
const END_TOLERANCE: Seconds = 0.1;

type Rungs = Pick<
  RungSwitcher,
  'hasAlternativeTo' | 'exclude' | 'pardon' | 'abandons' | 'delivered'
>;

/** Says what each failure and each delivery means for the item's rungs and fragments. */
export class RequestJudge implements RequestsClient {
  /** Whether a request has failed for good, which leaves a preload useless. */
  hasGivenUp = false;

  constructor(
    private readonly item: ItemState & { readonly beganLive: boolean },
    private readonly rungs: Rungs,
    private readonly fragments: Pick<FragmentLog, 'add'>,
    private readonly badFragments: Pick<BadFragments, 'add' | 'holds'>,
    private readonly events: Events,
  ) {}

  decide({ canExcludeLocation: location, ...failure }: RequestFailure): LoadErrorDecision {
    const { live, playhead, policy } = this.item;
    const { request } = failure;
    return policy('loadErrorHandling')({
      ...failure,
      urgent: isUrgent(this.item),
      started: live !== undefined,
      live: live === true,
      beyondEnd: request.kind === 'fragment' && this.isBeyondEnd(request),
      canExclude: { location, rung: !!playhead && this.rungs.hasAlternativeTo(request.rungId) },
    });
  }

  isBypassed(request: MediaRequest, hasFailed: boolean): boolean {
    if (this.badFragments.holds(request)) return true;
    const { live, playhead } = this.item;
    if (!hasFailed || !live || !playhead || request.kind !== 'fragment') return false;
    return (request.time?.start ?? Infinity) < playhead.status().window.start;
  }

  isWithdrawn(request: MediaRequest): boolean {
    return this.item.beganLive && this.isBeyondEnd(request);
  }

  skip({ time }: MediaRequest, cause: PlayerError): void {
    if (time) this.badFragments.add({ time, cause });
    this.rungs.pardon();
    this.changed();
  }

  excludeRung({ rungId }: MediaRequest, duration: Seconds, cause: PlayerError): boolean {
    const excluded = !!this.item.playhead && this.rungs.exclude(rungId, duration);
    if (excluded) this.events.emit('recovery', { action: 'exclude-rung', cause });
    return excluded;
  }

  pardonRungs(): void {
    this.rungs.pardon();
  }

  abandons(request: MediaRequest, download: Omit<Download, 'total'>, total?: Bytes): boolean {
    // Starting again would only put off the first picture further.
    return !!this.item.playhead?.hasShown() && this.rungs.abandons(request, download, total);
  }

  delivered(request: MediaRequest, sample: TransferSample | undefined, retried: boolean): void {
    const { kind, time, trackType, rungId } = request;
    if (kind !== 'fragment' || !time) return;
    this.fragments.add({ time, trackType, rungId });
    // If even the last rung needed retries, the fault lay with the server and not with the others.
    if (retried && rungId !== undefined && !this.rungs.hasAlternativeTo(rungId))
      this.rungs.pardon();
    this.rungs.delivered(request, sample);
  }

  gaveUp(): void {
    this.hasGivenUp = true;
  }

  changed(): void {
    this.item.playhead?.changed();
  }

  private isBeyondEnd({ time }: MediaRequest): boolean {
    const duration = this.item.playhead?.timeline().duration ?? Infinity;
    return time !== undefined && time.start > duration - END_TOLERANCE;
  }
}
