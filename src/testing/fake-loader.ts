import type { HttpHeaders, MediaRequest, MediaResponse } from '../core/model/requests';
import type { Bytes, Cancel, Seconds } from '../core/model/units';
import type { Clock } from '../core/ports/clock';
import type { Loader } from '../core/ports/loader';
import { FakeLink } from './fake-link';

export interface Reply {
  readonly status?: number;
  readonly headers?: HttpHeaders;
  readonly body?: string | ArrayBuffer;
  /** How much crosses the link, where that is more than the body. */
  readonly bytes?: Bytes;
  /** Where the request was redirected to. */
  readonly url?: string;
  readonly delay?: Seconds;
  /** `refused`: no answer. `midway`: the connection dies half-way. `hang`: nothing, for ever. */
  readonly failure?: 'refused' | 'midway' | 'hang';
}

/** Some fields of a request, a pattern for its URL, or any test. */
export type RequestMatcher =
  | Partial<Pick<MediaRequest, 'kind' | 'rungId' | 'trackType'>>
  | RegExp
  | ((request: MediaRequest) => boolean);

export type SentRequest = MediaRequest & { readonly at: Seconds };

interface Rule {
  readonly matcher: RequestMatcher;
  readonly reply: Reply;
  times: number;
}

/** A scripted network, in virtual time. Give the player its `load`. */
export class FakeLoader {
  readonly link: FakeLink;
  readonly requests: SentRequest[] = [];
  /** Transfers that have neither finished nor been cancelled. */
  open = 0;
  private rules: readonly Rule[] = [];

  /** `serve` gives the reply that no script overrides. */
  constructor(
    private readonly clock: Clock,
    private readonly serve: (request: MediaRequest) => Reply = () => ({ status: 404 }),
  ) {
    this.link = new FakeLink(clock);
  }

  /** Changes the next `times` replies to matching requests. The latest script wins. */
  script(matcher: RequestMatcher, reply: Reply, times = Infinity): Cancel {
    const rule = { matcher, reply, times };
    this.rules = [rule, ...this.rules];
    return () => {
      rule.times = 0;
    };
  }

  sent(matcher: RequestMatcher): SentRequest[] {
    return this.requests.filter((request) => matches(matcher, request));
  }

  readonly load: Loader = (request, onProgress) => {
    this.requests.push({ ...request, at: this.clock.now() });
    const { failure, delay = 0, headers = {}, ...reply } = this.replyTo(request);
    const body = typeof reply.body === 'string' ? bytesOf(reply.body) : reply.body;
    const { status = 200, url = request.url } = reply;
    const total = status === 200 ? (reply.bytes ?? body?.byteLength ?? 0) : 0;
    const size = failure === 'midway' ? Math.floor(total / 2) : total;
    let stop: Cancel | undefined;
    let isOpen = true;
    const cancel = (): void => {
      if (isOpen) this.open--;
      isOpen = false;
      stop?.();
    };

    this.open++;
    const response = new Promise<MediaResponse>((resolve, reject) => {
      const finish = (): void => {
        cancel();
        if (failure) reject(new Error(`The fake connection failed (${failure}).`));
        else resolve({ url, status, headers, body: body ?? new ArrayBuffer(0) });
      };
      const progress = (loaded: Bytes): void => {
        if (isOpen) onProgress({ loaded, total, headers });
        if (isOpen && loaded === size) finish();
      };
      if (failure === 'hang') return;
      stop = this.clock.after(delay + this.link.latency, () => {
        if (failure === 'refused') return finish();
        stop = this.link.send(size, progress);
        onProgress({ loaded: 0, total, headers });
      });
    });
    return { response, cancel };
  };

  private replyTo(request: MediaRequest): Reply {
    const rule = this.rules.find(({ matcher, times }) => times > 0 && matches(matcher, request));
    if (!rule) return this.serve(request);
    rule.times--;
    const served = this.serve(request);
    const replaced = rule.reply.body === undefined ? served : { headers: served.headers };
    return { ...replaced, ...rule.reply };
  }
}

function matches(matcher: RequestMatcher, request: MediaRequest): boolean {
  if (matcher instanceof RegExp) return matcher.test(request.url);
  if (typeof matcher === 'function') return matcher(request);
  const fields = Object.keys(matcher) as (keyof typeof matcher)[];
  return fields.every((field) => matcher[field] === request[field]);
}

function bytesOf(text: string): ArrayBuffer {
  return new TextEncoder().encode(text).slice().buffer;
}
