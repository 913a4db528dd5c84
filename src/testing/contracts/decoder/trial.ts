import type { PlayerError } from '../../../core/model/errors';
import type { MediaItem } from '../../../core/model/media-item';
import type { MediaRequest, Transfer } from '../../../core/model/requests';
import type { Timeline } from '../../../core/model/timeline';
import type { AvailableTracks, SelectedTracks } from '../../../core/model/tracks';
import type { Seconds } from '../../../core/model/units';
import type {
  AnyDecoder,
  Decoder,
  DecoderListener,
  DecoderSource,
  PreparedMedia,
} from '../../../core/ports/decoder';

export interface DecoderSubject<Kind extends AnyDecoder = Decoder> {
  readonly decoder: Kind;
  /** From 20 to 60 s long, in fragments of 2 s at most, with two or more rungs and audio tracks. */
  readonly onDemand: MediaItem;
  /** With a window of 20 s or more. */
  readonly live: MediaItem;
  /** For a decoder that fetches by itself: an item that its server does not have. */
  readonly missing?: MediaItem;
  /** Answers the requests for those items. */
  readonly fetch: DecoderSource['fetch'];
  /** Lets time pass, real or virtual. */
  readonly wait: (duration: Seconds) => Promise<void>;
}

/** One part of the contract, by the name of each case. */
export type Cases<Kind extends AnyDecoder> = Record<
  string,
  (subject: DecoderSubject<Kind>) => Promise<void>
>;

export interface TrialOptions {
  readonly item?: MediaItem;
  readonly startPosition?: Seconds;
  readonly choose?: (tracks: AvailableTracks) => SelectedTracks;
  /** Requests to keep from the network, for the case to settle. */
  readonly hold?: (request: MediaRequest) => boolean;
}

export interface Exchange {
  readonly request: MediaRequest;
  state: 'held' | 'open' | 'done' | 'cancelled';
  release(): void;
  reject(reason: Error): void;
}

const STEP: Seconds = 0.02;
const PATIENCE: Seconds = 20;

export function check(condition: unknown, expectation: string): asserts condition {
  if (!condition) throw new Error(`Expected ${expectation}`);
}

export function near(actual: number, expected: number, tolerance = 0.15): boolean {
  return Math.abs(actual - expected) <= tolerance;
}

/** One source given to a decoder, with a record of all that the decoder did about it. */
export class Trial {
  readonly source: DecoderSource;
  readonly exchanges: Exchange[] = [];
  /** Each call of the listener. */
  readonly heard: { name: keyof DecoderListener; news: unknown }[] = [];
  /** The position at each change of status. */
  readonly positions: Seconds[] = [];
  hold: TrialOptions['hold'];

  constructor(
    private readonly subject: DecoderSubject<AnyDecoder>,
    options: TrialOptions = {},
  ) {
    this.hold = options.hold;
    this.source = {
      item: options.item ?? subject.onDemand,
      startPosition: options.startPosition,
      chooseTracks: options.choose ?? (({ rungs, audio }) => ({ rung: rungs[0], audio: audio[0] })),
      fetch: (request, onProgress) =>
        this.exchange(request, () => subject.fetch(request, onProgress)),
    };
  }

  get failure(): PlayerError | undefined {
    return this.told('failed')[0];
  }

  /** The latest that the decoder has listed. */
  get tracks(): AvailableTracks | undefined {
    return this.told('tracksChanged').pop() ?? this.told('prepared')[0]?.tracks;
  }

  /** What one of the listener's methods has been given so far. */
  told<Name extends keyof DecoderListener>(
    name: Name,
  ): Parameters<Required<DecoderListener>[Name]>[0][] {
    const calls = this.heard.filter((call) => call.name === name);
    return calls.map(({ news }) => news as Parameters<Required<DecoderListener>[Name]>[0]);
  }

  load(): this {
    const note =
      (name: keyof DecoderListener) =>
      (news?: unknown): void =>
        void this.heard.push({ name, news });
    const listener: DecoderListener = {
      prepared: note('prepared'),
      statusChanged: () => {
        note('statusChanged')();
        this.positions.push(this.subject.decoder.status().position);
      },
      timelineChanged: note('timelineChanged'),
      tracksChanged: note('tracksChanged'),
      videoSizeChanged: note('videoSizeChanged'),
      cuesChanged: note('cuesChanged'),
      timedEventReached: note('timedEventReached'),
      drmChanged: note('drmChanged'),
      playRefused: note('playRefused'),
      controlled: note('controlled'),
      warned: note('warned'),
      failed: note('failed'),
    };
    this.quietly('load', () => this.subject.decoder.load(this.source, listener));
    return this;
  }

  quietly(method: string, call: () => void): void {
    const before = this.heard.length;
    call();
    check(this.heard.length === before, `no call of the listener before ${method} returns`);
  }

  checkOnDemand(timeline: Timeline): void {
    check(this.heard[0]?.name === 'prepared', 'to be prepared first');
    check(!timeline.live && timeline.duration >= 20, 'an on-demand timeline');
    check(near(timeline.window.end, timeline.duration), 'a window that ends with the item');
    check(timeline.periods.length > 0, 'a period');
  }

  checkUncontrolled(): void {
    const commands = JSON.stringify(this.told('controlled'));
    check(commands === '[]', `our own commands not to be reported as another's: ${commands}`);
  }

  /** The fragments requested so far, of the video unless told otherwise. */
  fragments(trackType: MediaRequest['trackType'] = 'video'): Exchange[] {
    return this.exchanges.filter(
      ({ request }) => request.kind === 'fragment' && request.trackType === trackType,
    );
  }

  /** Gives the condition's first truthy value. A failure that nobody is waiting for ends the wait. */
  async until<Value>(
    expectation: string,
    condition: () => Value,
    step = STEP,
  ): Promise<NonNullable<Value>> {
    for (let waited = 0; ; waited += step) {
      const value = condition();
      if (value) return value;
      const status = JSON.stringify(this.subject.decoder.status());
      check(!this.failure, `${expectation}, but it failed: ${JSON.stringify(this.failure)}`);
      check(waited < PATIENCE, `${expectation}, but the status stays ${status}`);
      await this.subject.wait(step);
    }
  }

  prepared(): Promise<PreparedMedia> {
    return this.until('to be prepared', () => this.told('prepared')[0]);
  }

  async ready(): Promise<PreparedMedia> {
    const media = await this.prepared();
    await this.until('to be ready', () => {
      const { ready, seeking } = this.subject.decoder.status();
      return ready && !seeking;
    });
    return media;
  }

  /** Waits for the video fragment that is being held. */
  held(): Promise<Exchange> {
    return this.until('a fragment to be requested', () =>
      this.fragments().find(({ state }) => state === 'held'),
    );
  }

  private exchange(request: MediaRequest, send: () => Transfer): Transfer {
    let transfer: Transfer | undefined;
    let exchange!: Exchange;
    const response: Transfer['response'] = new Promise((resolve, reject) => {
      const finish =
        <Outcome>(settle: (outcome: Outcome) => void) =>
        (outcome: Outcome): void => {
          if (exchange.state === 'cancelled') return;
          exchange.state = 'done';
          settle(outcome);
        };
      const release = (): void => {
        if (exchange.state !== 'held') return;
        exchange.state = 'open';
        transfer = send();
        transfer.response.then(finish(resolve), finish(reject));
      };
      exchange = { request, state: 'held', release, reject: finish(reject) };
    });
    this.exchanges.push(exchange);
    if (!this.hold?.(request)) exchange.release();
    const cancel = (): void => {
      if (exchange.state !== 'done') exchange.state = 'cancelled';
      transfer?.cancel();
    };
    return { response, cancel };
  }
}
