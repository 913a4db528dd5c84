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
  /** As long as the whole fragment, since its boxes can be read only then. Filled as it arrives. */
  private padded = new Uint8Array(0);
  private length = 0;
  private isSettled = false;
  private appender?: Appender;
  private lead?: { readonly frames: number; readonly appended: Promise<unknown> };

  constructor(
    readonly request: MediaRequest,
    private readonly start: Seconds,
  ) {}

  progressed({ received, total }: TransferProgress): void {
    if (this.isSettled || !received || !total || received.length > total) return;
    // Another attempt begins again.
    if (total !== this.padded.length || received.length < this.length)
      [this.padded, this.length] = [new Uint8Array(total), 0];
    this.padded.set(received.subarray(this.length), this.length);
    this.length = received.length;
    this.appendLead();
  }

  /** Takes the transfer over, once the engine has asked for the fragment. */
  feed(transfer: EngineTransfer, appender: Appender): EngineTransfer {
    this.appender = appender;
    this.appendLead();
    const response = transfer.response.then((answer) => {
      const { lead } = this;
      if (!answer || !lead) return answer;
      const segment = appender.toSegment(new Uint8Array(answer.body));
      const [, rest = segment] = splitSegment(segment, lead.frames) ?? [];
      return lead.appended.then(() => appender.append(rest)).then(() => answer);
    });
    return { response, cancel: () => transfer.cancel() };
  }

  private appendLead(): void {
    const { appender, padded, length, request } = this;
    if (!appender || !length || !request.time) return;
    try {
      const [frames, allFrames] = samplesWithin(padded, length);
      const { start, end } = request.time;
      const playable = start + ((end - start) * frames) / allFrames - this.start;
      const downloadTime = ((performance.now() - this.requestedAt) * padded.length) / length;
      // Starting sooner than this could run dry, either now or while the next fragment loads.
      if (frames < LEAST_FRAMES || frames === allFrames || playable < downloadTime / 1000) return;
      const [lead] = splitSegment(appender.toSegment(padded), frames) ?? [];
      this.lead = lead && { frames, appended: appender.append(lead) };
      this.isSettled = true;
    } catch {
      // Its header has not arrived yet, or it is not MP4. The whole of it will be judged as usual.
    }
  }
}
