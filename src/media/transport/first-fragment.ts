import type { MediaRequest, TransferProgress } from '../../core/model/requests';
import type { Seconds } from '../../core/model/units';
import { samplesWithin, splitSegment } from '../../smooth';
import type { EngineTransfer } from './engine-transfer';

/** Appends a fragment in parts. Once it has been used, the engine ignores the response's body. */
export interface Appender {
  /** Does to a fragment what the engine would before appending it. */
  toSegment(fragment: Uint8Array): Uint8Array;
  append(segment: Uint8Array): Promise<unknown>;
}

/** A decoder holds several frames back before it shows the first. */
const LEAST_FRAMES = 8;

/**
 * Lets playback start on the leading frames of the first video fragment, while the others are on
 * their way. The two parts are whole segments, so losing the second leaves nothing half appended.
 */
export class FirstFragment {
  private readonly requestedAt = performance.now();
  private latest?: TransferProgress;
  private appender?: Appender;
  private lead?: { readonly frames: number; readonly appended: Promise<unknown> };

  constructor(
    readonly request: MediaRequest,
    private readonly start: Seconds,
  ) {}

  progressed(progress: TransferProgress): void {
    if (progress.received) this.latest = progress;
    const { appender, request } = this;
    const { received, total } = this.latest ?? progress;
    if (this.lead || !appender || !received || !total || !request.time) return;
    try {
      const padded = new Uint8Array(total);
      padded.set(received);
      const [frames, allFrames] = samplesWithin(padded, received.length);
      const { start, end } = request.time;
      const playable = start + ((end - start) * frames) / allFrames - this.start;
      const downloadTime = ((performance.now() - this.requestedAt) * total) / received.length;
      // Starting sooner than this could run dry, either now or while the next fragment loads.
      if (frames < LEAST_FRAMES || frames === allFrames || playable < downloadTime / 1000) return;
      const [lead] = splitSegment(appender.toSegment(padded), frames) ?? [];
      if (lead) this.lead = { frames, appended: appender.append(lead) };
      else this.appender = undefined;
    } catch {
      // Its header has not arrived yet, or it is not MP4. The whole of it will be judged as usual.
    }
  }

  /** Takes the transfer over, once the engine has asked for the fragment. */
  feed(transfer: EngineTransfer, appender: Appender): EngineTransfer {
    this.appender = appender;
    if (this.latest) this.progressed(this.latest);
    const response = transfer.response.then((answer) => {
      const { lead } = this;
      if (!answer || !lead) return answer;
      const segment = appender.toSegment(new Uint8Array(answer.body));
      const [, rest = segment] = splitSegment(segment, lead.frames) ?? [];
      return lead.appended.then(() => appender.append(rest)).then(() => answer);
    });
    return { response, cancel: () => transfer.cancel() };
  }
}
