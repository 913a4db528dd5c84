import { PlayerError } from '../../core/model/errors';
import type { MediaRequest, Transfer } from '../../core/model/requests';
import type { Cancel, Seconds } from '../../core/model/units';
import { isDenial, isOutage } from '../../core/policies/request-traits';
import type { DecoderSource } from '../../core/ports/decoder';
import type { Fault } from './faults';
import type { Host } from './host';
import type { Plan } from './items';

const RETRY_DELAY: Seconds = 2;
/** On each CDN, while its server is known to answer. */
const RETRIES = 3;
/** As long as the default policy waits. This one is for an outage that only AVPlay meets. */
const MAX_OUTAGE: Seconds = 300;

/** Those whose URL has proved right, which is still so after standby. */
const proven = new WeakSet<DecoderSource>();

interface Incident {
  readonly since: Seconds;
  failures: number;
  /** How often the server has been seen to answer since it began. */
  answers: number;
  /** The error with which the core gave up on the manifest. */
  verdict?: PlayerError;
}

/**
 * Decides whether and when to open a stream again. AVPlay says little of why it failed, so the
 * core is asked for the manifest meanwhile: that brings in the app's error policy and fresh tokens.
 */
export class Reconnection {
  /** Whether the stream has been lost, and is not open again yet. */
  inOutage = false;
  private turn = 0;
  private incident: Incident | undefined;
  private probe: Transfer | undefined;
  private cancelRetry: Cancel | undefined;

  constructor(
    private readonly host: Host,
    private readonly source: DecoderSource,
    private readonly plan: Plan,
  ) {}

  /** Each failure moves on to the next CDN. */
  get url(): string {
    const { urls } = this.plan;
    return urls[this.turn % urls.length] as string;
  }

  /** Calls `retry` later, or returns the error to end with. */
  treat({ error, cure }: Fault, live: boolean, retry: () => void): PlayerError | undefined {
    const { clock, platform } = this.host;
    const cdns = this.plan.urls.length;
    const incident = (this.incident ??= { since: clock.now(), failures: 0, answers: 0 });
    const isFirstRound = ++incident.failures <= cdns;
    // What a live stream lacks may only have left its window.
    if (!cure || (cure === 'elsewhere' && !live && incident.failures >= cdns)) return error;
    if (incident.verdict) return incident.verdict;
    const mayPass = isOutage(error) && (proven.has(this.source) || !platform.isOnline());
    const isOverdue = !mayPass || clock.now() - incident.since >= MAX_OUTAGE;
    if (isOverdue && incident.answers >= RETRIES * cdns) return error;
    // A CDN may check its token on the media alone.
    if (isDenial(error)) this.source.denied?.();
    this.inOutage = mayPass;
    this.turn++;
    this.probe ??= this.askCore(incident);
    this.cancelRetry = clock.after(isFirstRound ? 0 : RETRY_DELAY, retry);
    return undefined;
  }

  opened(): void {
    proven.add(this.source);
    if (this.incident) {
      this.incident.verdict = undefined;
      if (this.probe) this.incident.answers++;
    }
    this.stop();
  }

  /** Playback has got past the trouble, so the next is a new one. */
  recovered(): void {
    this.incident = undefined;
  }

  stop(): void {
    this.cancelRetry?.();
    this.probe?.cancel();
    this.probe = undefined;
    this.inOutage = false;
  }

  private askCore(incident: Incident): Transfer {
    const { format, urls } = this.plan;
    const part: Pick<MediaRequest, 'kind' | 'headers'> =
      format === 'progressive'
        ? { kind: 'other', headers: { Range: 'bytes=0-1' } }
        : { kind: 'manifest', headers: {} };
    const probe = this.source.fetch({ ...part, url: urls[0] as string, method: 'GET' });
    const settle = (outcome: unknown): void => {
      if (this.probe !== probe) return;
      this.probe = undefined;
      if (outcome instanceof PlayerError) incident.verdict = outcome;
      else incident.answers++;
    };
    probe.response.then(settle, settle);
    return probe;
  }
}
