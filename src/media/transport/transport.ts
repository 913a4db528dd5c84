import type { MediaRequest, Transfer } from '../../core/model/requests';
import type { Seconds } from '../../core/model/units';
import { type DecoderSource, Superseded } from '../../core/ports/decoder';
import type { EngineTransfer } from './engine-transfer';
import { FirstFragment } from './first-fragment';

export interface Underway extends EngineTransfer {
  readonly request: MediaRequest;
  readonly first?: FirstFragment;
}

const isSame = (a: MediaRequest, b: MediaRequest): boolean =>
  a.url === b.url && a.method === b.method && a.headers.Range === b.headers.Range;

const isSplittable = ({ trackType, container, enveloped }: MediaRequest): boolean =>
  trackType === 'video' && container === 'mp4' && !enveloped;

/**
 * Fetches through the core. A request can be given a head start, before the engine is ready to make
 * it; the engine then takes over that transfer, so the core still sees each request once.
 */
export class Transport {
  private headStarts: Underway[] = [];
  private readonly open = new Set<Transfer>();
  private closed = false;

  constructor(private readonly source: DecoderSource) {}

  /**
   * Each kind of request has one head start at most for each track type. `splitFor` is where playback
   * will begin, if it may do so on the leading part of this fragment.
   */
  startEarly(request: MediaRequest, splitFor?: Seconds): void {
    if (this.headStarts.some((other) => isSame(other.request, request))) return;
    const early = this.begin(request, splitFor);
    this.headStarts.push(early);
    // A failure is for the engine to hear of, if it turns out to want this.
    early.response.catch(() => undefined);
  }

  /** Whether this request has a head start, or for an init segment, the fragment that follows it. */
  hasStarted(request: MediaRequest): boolean {
    return this.headStarts.some(({ request: early }) =>
      request.kind === 'init' ? early.trackType === request.trackType : isSame(early, request),
    );
  }

  send(request: MediaRequest, onProgress?: Parameters<DecoderSource['fetch']>[1]): Underway {
    const early = this.headStarts.find((other) => isSame(other.request, request));
    this.headStarts = this.headStarts.filter((other) => other !== early);
    if (early) return early;
    this.drop(({ kind, trackType }) => kind === request.kind && trackType === request.trackType);
    if (this.closed)
      return { request, response: new Promise(() => undefined), cancel: () => undefined };

    const transfer = this.source.fetch(request, onProgress);
    this.open.add(transfer);
    return {
      request,
      response: transfer.response.then(
        (response) => {
          this.open.delete(transfer);
          return response;
        },
        (error: unknown) => {
          this.open.delete(transfer);
          if (!(error instanceof Superseded)) throw error;
          this.drop((other) => other.trackType === request.trackType);
          return undefined;
        },
      ),
      cancel: () => {
        if (this.open.delete(transfer)) transfer.cancel();
      },
    };
  }

  /** Cancels everything now, since an engine takes a while to shut down, and sends no more. */
  close(): void {
    this.closed = true;
    this.headStarts = [];
    this.open.forEach((transfer) => transfer.cancel());
    this.open.clear();
  }

  private begin(request: MediaRequest, start: Seconds | undefined): Underway {
    if (start === undefined || !isSplittable(request)) return this.send(request);
    const first = new FirstFragment(request, start);
    const streamed = { ...request, streamed: true };
    return { ...this.send(streamed, (progress) => first.progressed(progress)), first };
  }

  private drop(isUnwanted: (request: MediaRequest) => boolean): void {
    const unwanted = this.headStarts.filter(({ request }) => isUnwanted(request));
    this.headStarts = this.headStarts.filter(({ request }) => !isUnwanted(request));
    unwanted.forEach((early) => early.cancel());
  }
}
