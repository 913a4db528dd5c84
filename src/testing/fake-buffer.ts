import type { PlayerError } from '../core/model/errors';
import type { MediaRequest, Transfer } from '../core/model/requests';
import type { Seconds, TimeRange } from '../core/model/units';
import { Superseded, type DecoderSource } from '../core/ports/decoder';
import type { FakeStream } from './fake-stream';

export interface BufferedFakeFragment extends TimeRange {
  readonly rungId: string | undefined;
}

/** One load of a `FakeDecoder` over the network: the manifest, a licence, then each fragment. */
export class FakeBuffer {
  /** Every fragment that was loaded and not dropped ahead of the position. */
  fragments: BufferedFakeFragment[] = [];
  /** Where the media runs out. */
  end: Seconds = 0;
  hasManifest = false;
  hasLicense: boolean;
  rungId: string | undefined;
  /** Called just before `end` grows, and after anything has changed. */
  beforeGrowth: () => void = () => undefined;
  onChange: () => void = () => undefined;
  onFailure: (error: PlayerError) => void = () => undefined;
  private fragment: Transfer | undefined;
  private readonly others: Transfer[] = [];

  constructor(
    private readonly source: DecoderSource,
    private readonly stream: FakeStream,
  ) {
    this.hasLicense = stream.options.keySystem === undefined;
  }

  start(): void {
    const { keySystem } = this.stream.options;
    const { drm, url } = this.source.item;
    this.others.push(
      this.fetch({ kind: 'manifest', url }, () => {
        this.hasManifest = true;
        if (!keySystem) return;
        const licenseUrl = drm?.[keySystem]?.licenseUrl ?? 'https://license.test/';
        const request = { url: licenseUrl, method: 'POST', body: 'challenge', keySystem };
        this.others.push(
          this.fetch({ kind: 'license', ...request }, () => (this.hasLicense = true)),
        );
      }),
    );
  }

  /** Asks for the next fragment, if it exists and starts before `limit`. */
  fill(limit: Seconds, now: Seconds): void {
    const time = this.stream.fragmentAt(this.end);
    if (this.fragment || this.end >= Math.min(limit, this.stream.endAt(now))) return;
    const { rungId } = this;
    const folder = this.source.item.url.replace(/[^/]*(\?.*)?$/, '');
    const url = `${folder}${rungId}/${time.start}.m4s`;
    this.fragment = this.fetch({ kind: 'fragment', url, trackType: 'video', rungId, time }, () => {
      this.fragment = undefined;
      this.fragments.push({ ...time, rungId });
      this.end = time.end;
    });
  }

  /** Drops what follows a position, and loads on from there. */
  cutAt(position: Seconds): void {
    this.fragment?.cancel();
    this.fragment = undefined;
    this.end = position;
    this.fragments = this.fragments.filter(({ end }) => end <= position);
  }

  cancel(): void {
    this.fragment?.cancel();
    for (const transfer of this.others) transfer.cancel();
  }

  private fetch(
    request: Partial<MediaRequest> & Pick<MediaRequest, 'kind' | 'url'>,
    onResponse: () => void,
  ): Transfer {
    const transfer = this.source.fetch({ method: 'GET', headers: {}, ...request });
    let cancelled = false;
    const failed = (error: PlayerError | Superseded): void => {
      if (cancelled) return;
      if (!(error instanceof Superseded)) return this.onFailure(error);
      this.fragment = undefined;
      this.onChange();
    };
    transfer.response.then(() => {
      if (cancelled) return;
      this.beforeGrowth();
      onResponse();
      this.onChange();
    }, failed);
    return {
      response: transfer.response,
      cancel() {
        cancelled = true;
        transfer.cancel();
      },
    };
  }
}
