import { messageOf, PlayerError } from '../../../core/model/errors';
import type { Seconds } from '../../../core/model/units';
import type { Clock } from '../../../core/ports/clock';
import type { DecoderStatus } from '../../../core/ports/decoder';
import type { EngineTransfer } from '../../../media/transport/engine-transfer';
import type { Engine, Stream } from '../engine/engine';

const PATIENCE: Seconds = 1;
const LONGEST_REST: Seconds = 30;

/**
 * Shaka loads no audio or video more than a fragment ahead of the text, and gives text up after one
 * failure. So text that fails, or that starves the picture, is switched off and tried again later.
 */
export class StreamedText {
  private stream?: Stream;
  private waitingSince?: Seconds;
  private resumeAt?: Seconds;
  private rest: Seconds = 1;

  constructor(
    private readonly engine: Engine,
    private readonly clock: Clock,
    private readonly warn: (error: PlayerError) => void,
  ) {}

  select(stream: Stream | undefined): void {
    this.stream = stream;
    this.resumeAt = this.waitingSince = undefined;
    if (!stream) return this.engine.showText(undefined);
    // Shaka would leave a failure to index the stream unhandled.
    (stream.segmentIndex ? Promise.resolve() : stream.createSegmentIndex()).then(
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
