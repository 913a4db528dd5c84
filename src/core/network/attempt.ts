import type { TransferSample } from '../model/adaptation';
import { PlayerError } from '../model/errors';
import type { Interceptor, MediaRequest, MediaResponse, TransferProgress } from '../model/requests';
import type { Cancel, Seconds } from '../model/units';
import type { Clock } from '../ports/clock';
import type { Loader } from '../ports/loader';
import { interceptRequest, interceptResponse } from './interceptors';
import { requestError, unreachable } from './request-errors';
import { checkSize } from './response-checks';

export interface AttemptOptions {
  readonly clock: Clock;
  readonly loader: Loader;
  /** Requests pass through them in order, and responses in reverse. */
  readonly interceptors: readonly Interceptor[];
  /** How long nothing may happen before the attempt counts as hung. */
  readonly timeout: Seconds;
  onProgress(progress: TransferProgress, sample: TransferSample): void;
  /** `sentTo` is the URL as the interceptors left it. */
  onResponse(response: MediaResponse, sample: TransferSample, sentTo: string): void;
  onFailure(error: PlayerError): void;
}

/** One try at a request. Ends in a single `onResponse` or `onFailure`, unless it is cancelled. */
export class Attempt {
  private over = false;
  private sentAt: Seconds = 0;
  private latency: Seconds | undefined;
  private loaded = 0;
  private stopTimer: Cancel | undefined;
  private stopTransfer: Cancel | undefined;

  constructor(
    private readonly request: MediaRequest,
    private readonly options: AttemptOptions,
  ) {
    this.restartTimer();
    interceptRequest(options.interceptors, request)
      .then((sent) => (this.over ? undefined : this.send(sent)))
      .catch((thrown: unknown) => this.fail(thrown));
  }

  cancel(): void {
    this.over = true;
    this.stopTimer?.();
    this.stopTransfer?.();
  }

  private send(sent: MediaRequest): Promise<void> {
    const { clock, loader, interceptors } = this.options;
    this.sentAt = clock.now();
    this.restartTimer();
    // No part of a body may get past an interceptor that could change it.
    const isIntercepted = sent.streamed && interceptors.some(({ onResponse }) => onResponse);
    const request = isIntercepted ? { ...sent, streamed: false } : sent;
    const transfer = loader(request, (progress) => this.progressed(progress));
    const done = transfer.response.then((answer) => {
      this.stopTransfer = undefined;
      if (this.over) return undefined;
      const received = Object.assign({ url: sent.url, headers: {} }, answer);
      checkSize(sent, received.body.byteLength);
      const sample = this.sample(Math.max(this.loaded, received.body.byteLength));
      return interceptResponse(interceptors.slice().reverse(), received, sent).then((response) =>
        this.finish(response, sample, sent.url),
      );
    });
    this.stopTransfer = () => transfer.cancel();
    return done;
  }

  private progressed(progress: TransferProgress): void {
    if (this.over) return;
    if (this.latency === undefined || progress.loaded > this.loaded) this.restartTimer();
    this.loaded = progress.loaded;
    try {
      // First, since the decoder may find that a supposed manifest is a film, and cancel it.
      this.options.onProgress(progress, this.sample(progress.loaded));
      checkSize(this.request, Math.max(progress.loaded, progress.total ?? 0));
    } catch (thrown) {
      this.fail(thrown);
    }
  }

  private finish(response: MediaResponse, sample: TransferSample, sentTo: string): void {
    const { status } = response;
    if (status < 200 || status > 299) {
      throw requestError('HTTP_STATUS', this.request, `answered HTTP ${status}`, { status });
    }
    if (this.over) return;
    this.cancel();
    this.options.onResponse(response, sample, sentTo);
  }

  private fail(cause: unknown): void {
    if (this.over) return;
    this.cancel();
    this.options.onFailure(cause instanceof PlayerError ? cause : unreachable(this.request, cause));
  }

  private sample(bytes: number): TransferSample {
    const elapsed = this.options.clock.now() - this.sentAt;
    this.latency ??= elapsed;
    return { bytes, elapsed, latency: this.latency };
  }

  private restartTimer(): void {
    const { clock, timeout } = this.options;
    this.stopTimer?.();
    this.stopTimer = clock.after(timeout, () =>
      this.fail(requestError('NETWORK_TIMEOUT', this.request, `sent nothing for ${timeout} s`)),
    );
  }
}
