import type { MediaRequest, MediaResponse } from '../../model/requests';
import type { Bytes, Cancel, Seconds } from '../../model/units';
import type { Requests } from '../../network/requests';
import type { Clock } from '../../ports/clock';

/** A browser has six connections to a host, and the media needs its share. */
const MAX_DOWNLOADS = 2;
const MAX_FILES = 64;
const MAX_BYTES: Bytes = 4 * 1024 * 1024;
/** An image and the list that names it are kept whatever their size. */
const LEAST_FILES = 2;
/** A live stream's newest image may only be late, but one that keeps failing is left alone. */
const FIRST_REST: Seconds = 5;
const REST_GROWTH = 6;

interface File {
  readonly url: string;
  readonly response: Promise<MediaResponse | undefined>;
  expiresAt: Seconds;
  bytes: Bytes;
  /** In a row. */
  failures: number;
  /** Only while it downloads. */
  cancel?: Cancel;
}

/** Fetches files that playback can do without, a couple at a time, and keeps the latest. */
export class RecentFiles {
  /** The one that was last asked for comes first. */
  private files: readonly File[] = [];

  constructor(
    private readonly requests: Pick<Requests, 'tryOnce'>,
    private readonly clock: Clock,
  ) {}

  /** Gives nothing for a file that fails, or that later ones push out. */
  get(request: MediaRequest, maxAge: Seconds = Infinity): Promise<MediaResponse | undefined> {
    const { url } = request;
    const kept = this.files.find((file) => file.url === url);
    const isFresh = kept && kept.expiresAt > this.clock.now();
    const file = isFresh ? kept : this.download(request, maxAge, kept?.failures);
    this.files = [file, ...this.files.filter((other) => other.url !== url)];
    this.trim();
    return file.response;
  }

  clear(): void {
    this.keep(() => false);
  }

  private download(request: MediaRequest, maxAge: Seconds, failures = 0): File {
    let answer: (response?: MediaResponse) => void;
    const response = new Promise<MediaResponse | undefined>((resolve) => (answer = resolve));
    const file: File = { url: request.url, response, expiresAt: Infinity, bytes: 0, failures: 0 };
    const settle = (received?: MediaResponse): void => {
      file.cancel = undefined;
      file.bytes = received?.body.byteLength ?? 0;
      file.failures = received ? 0 : failures + 1;
      const life = received ? maxAge : FIRST_REST * Math.pow(REST_GROWTH, failures);
      file.expiresAt = this.clock.now() + life;
      this.trim();
      answer(received);
    };
    const stop = this.requests.tryOnce(request, {
      onProgress: () => undefined,
      onResponse: settle,
      onFailure: () => settle(),
    });
    file.cancel = () => {
      stop();
      answer();
    };
    return file;
  }

  private trim(): void {
    let [downloads, bytes] = [0, 0];
    this.keep((file, index) => {
      if (file.cancel) return ++downloads <= MAX_DOWNLOADS;
      bytes += file.bytes;
      return index < LEAST_FILES || (index < MAX_FILES && bytes <= MAX_BYTES);
    });
  }

  private keep(isWanted: (file: File, index: number) => boolean): void {
    const before = this.files;
    const kept = (this.files = before.filter(isWanted));
    for (const file of before) if (!kept.includes(file)) file.cancel?.();
  }
}
