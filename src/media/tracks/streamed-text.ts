import { messageOf, PlayerError } from '../../core/model/errors';
import type { Seconds } from '../../core/model/units';
import type { Clock } from '../../core/ports/clock';
import type { DecoderStatus } from '../../core/ports/decoder';
import type { EngineTransfer } from '../transport/engine-transfer';

const PATIENCE: Seconds = 1;
const LONGEST_REST: Seconds = 30;

export interface TextEngine<Stream> {
  /** Resolves once the stream can be shown. */
  indexText(stream: Stream): Promise<unknown>;
  showText(stream: Stream | undefined): void;
}

/**
 * An engine may load no audio or video far ahead of the text, and give text up after one failure, as
 * Shaka does. So text that fails, or that starves the picture, is switched off and tried again later.
 */
export class StreamedText<Stream> {
  private stream?: Stream;
  private waitingSince?: Seconds;
  private resumeAt?: Seconds;
  private rest: Seconds = 1;

  constructor(
    private readonly engine: TextEngine<Stream>,
    private readonly clock: Clock,
    private readonly warn: (error: PlayerError) => void,
  ) {}

  select(stream: Stream | undefined): void {
    this.stream = stream;
    this.resumeAt = this.waitingSince = undefined;
    if (!stream) return this.engine.showText(undefined);
    this.engine.indexText(stream).then(
      () => this.stream === stream && this.engine.showText(stream),
      (error) => this.stream === stream && this.failed(error),
    );
  }

  /** For a fragment, which holds up audio and video while it is awaited. */
  watch(transfer: EngineTransfer): EngineTransfer {
    this.waitingSince = this.clock.now();
    const response = transfer.response.then((answer) => {
      this.waitingSince = undefined;
      this.rest = 1;
      return answer;
    });
    const cancel = (): void => {
      this.waitingSince = undefined;
      transfer.cancel();
    };
    return this.guard({ response, cancel });
  }

  /** Makes a failure cost only the text. */
  guard(transfer: EngineTransfer): EngineTransfer {
    const response = transfer.response.catch((error) => void this.failed(error));
    return { response, cancel: () => transfer.cancel() };
  }

  review({ bufferedAhead, bufferedToEnd }: DecoderStatus): void {
    const now = this.clock.now();
    const waited = now - Number(this.waitingSince);
    const spare = bufferedToEnd ? Infinity : bufferedAhead - PATIENCE;
    if (waited > Math.max(PATIENCE, spare)) this.suspend();
    else if (spare > PATIENCE && now >= Number(this.resumeAt)) this.select(this.stream);
  }

  private failed(cause: unknown): void {
    this.suspend();
    const known = cause instanceof PlayerError ? cause : undefined;
    this.warn(
      known?.code === 'SUBTITLES_FAILED'
        ? known
        : new PlayerError(
            'SUBTITLES_FAILED',
            `The subtitles could not be loaded. ${known ? messageOf(known) : ''}`,
            { cause: known },
          ),
    );
  }

  private suspend(): void {
    this.rest = Math.min(2 * this.rest, LONGEST_REST);
    this.resumeAt = this.clock.now() + this.rest;
    this.waitingSince = undefined;
    this.engine.showText(undefined);
  }
}
