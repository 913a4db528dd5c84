import type { Interceptor } from '../model/requests';
import type { Bytes, Cancel, Seconds } from '../model/units';
import { ResponseCache } from './cache';
import { randomSessionId } from './cmcd';
import { Gateway, type GatewayClient, type Link } from './gateway';
import type { DenialHandler, RequestsClient } from './pending-request';
import { Requests } from './requests';

interface NetworkSettings {
  readonly interceptors?: readonly Interceptor[];
  readonly cache?: { readonly maxBytes: Bytes };
  readonly cmcd?: boolean | { readonly sessionId: string };
  readonly requestTimeout?: Seconds;
}

/** What the requests of every item share: the loader, the app's interceptors and the cache. */
export class Network {
  private readonly link: Link;
  private interceptors: readonly Interceptor[];

  constructor(
    ports: Pick<Link, 'clock' | 'loader' | 'events' | 'isOnline'>,
    { interceptors, cache, cmcd, requestTimeout }: NetworkSettings,
  ) {
    this.interceptors = interceptors ?? [];
    this.link = {
      ...ports,
      cache: cache && new ResponseCache(cache.maxBytes),
      cmcdSessionId: cmcd === true ? randomSessionId() : (cmcd || undefined)?.sessionId,
      requestTimeout: requestTimeout ?? 8,
      interceptors: () => this.interceptors,
    };
  }

  requestsFor(item: GatewayClient, client: RequestsClient, denials: DenialHandler): Requests {
    return new Requests(this.link, new Gateway(this.link, item), client, denials);
  }

  intercept(interceptor: Interceptor): Cancel {
    this.interceptors = this.interceptors.concat(interceptor);
    return () => {
      this.interceptors = this.interceptors.filter((other) => other !== interceptor);
    };
  }

  clearCache(): void {
    this.link.cache?.clear();
  }
}
