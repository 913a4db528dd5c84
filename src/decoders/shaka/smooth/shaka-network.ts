import type shaka from 'shaka-player';
import { type Network, toBytes } from '../../../smooth';
import { abortedError, type Shaka } from './shaka-types';

/** Makes the requests of one load, through Shaka's networking engine, and can abort them all. */
export class ShakaNetwork implements Network {
  isClosed = false;
  private readonly pending = new Set<shaka.extern.IAbortableOperation<unknown>>();

  constructor(
    private readonly lib: Shaka,
    private readonly engine: shaka.net.NetworkingEngine,
    private readonly retryParameters: () => shaka.extern.RetryParameters | undefined,
  ) {}

  request: Network['request'] = (type, url, range) => {
    const { NetworkingEngine } = this.lib.net;
    const retry = this.retryParameters() ?? NetworkingEngine.defaultRetryParameters();
    const request = NetworkingEngine.makeRequest([url], retry);
    if (range) request.headers.Range = range;
    const operation = this.engine.request(NetworkingEngine.RequestType[type], request);
    const forget = (): boolean => this.pending.delete(operation);
    const response = operation.promise as Promise<shaka.extern.Response>;
    this.pending.add(operation);
    response.then(forget, forget);
    return response.then(({ uri, data }) => {
      if (this.isClosed) throw abortedError(this.lib);
      return { url: uri, body: toBytes(data) };
    });
  };

  close(): void {
    this.isClosed = true;
    this.pending.forEach((operation) => void operation.abort());
  }
}
