import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Faults, firstHalf, replyUnder, type Fault } from './faults';
import { commonHeaders, readRequest } from './incoming';
import { record, type JournalEntry } from './journal';
import { Link } from './link';
import { refusal, type OriginRequest, type Resource } from './messages';
import { toWire, type WireReply } from './ranges';

/** Longer than any test, so that no request meets a connection just as it is being closed. */
const KEEP_ALIVE_MS = 600_000;

/** Carries resources to clients: through the journal, the faults and the link. */
export class Server {
  readonly journal: JournalEntry[] = [];
  readonly link = new Link();
  readonly faults = new Faults(() => this.http.closeAllConnections());

  private readonly http = createServer(
    { keepAliveTimeout: KEEP_ALIVE_MS },
    (incoming, response) => {
      this.serve(incoming, response).catch((error) => fail(response, 500, error));
    },
  );

  constructor(
    private readonly find: (request: OriginRequest) => Resource,
    private readonly now: () => number,
  ) {}

  /** Resolves to the server's URL. */
  async listen(port: number, host: string): Promise<string> {
    await once(this.http.listen(port, host), 'listening');
    const name = ['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : host;
    const address = this.http.address() as AddressInfo;
    return `http://${name.includes(':') ? `[${name}]` : name}:${address.port}`;
  }

  close(): Promise<void> {
    return new Promise((resolve) => {
      this.http.close(() => resolve());
      this.http.closeAllConnections();
    });
  }

  private async serve(incoming: IncomingMessage, response: ServerResponse): Promise<void> {
    const gone = new AbortController();
    const { signal } = gone;
    response.once('close', () => gone.abort());
    for (const [name, value] of Object.entries(commonHeaders(incoming)))
      response.setHeader(name, value);
    if (incoming.method === 'OPTIONS') {
      await this.link.roundTrip(signal);
      return void response.writeHead(204).end();
    }

    const request = await readRequest(incoming).catch((error) => fail(response, 400, error));
    if (!request) return;
    const resource = this.find(request);
    const { kind, track, rung, position } = resource;
    const labels = { kind, track, rung, position };
    const entry = { ...request, ...labels, time: Date.now(), bytes: 0, finished: false };
    record(this.journal, entry);

    const fault = this.faults.take(entry);
    await this.link.roundTrip(signal);
    if (fault.delay) await sleep(fault.delay * 1000, undefined, { signal });
    if (fault.effect === 'hang') return;
    if (fault.effect === 'reset') return void incoming.socket.resetAndDestroy();
    const reply = toWire(await replyUnder(fault, resource), request.headers.range);
    await this.send(reply, response, { entry, fault, signal });
  }

  private async send(
    { status, headers, body }: WireReply,
    response: ServerResponse,
    { entry, fault, signal }: { entry: JournalEntry; fault: Fault; signal: AbortSignal },
  ): Promise<void> {
    entry.status = status;
    response.writeHead(status, { Date: new Date(this.now()).toUTCString(), ...headers });
    const isCut = fault.effect === 'truncate';
    if (entry.method !== 'HEAD') {
      for await (const slice of this.link.carry(isCut ? firstHalf(body) : body, signal)) {
        response.write(slice);
        entry.bytes += slice.length;
      }
    }
    entry.finished = !isCut;
    // An empty write's callback runs once all before it has left.
    if (isCut) response.write('', () => response.socket?.end());
    else response.end();
  }
}

function fail(response: ServerResponse, status: number, error: unknown): undefined {
  if (response.headersSent || response.destroyed) return void response.destroy();
  const reply = toWire(refusal(status, error instanceof Error ? error.message : String(error)));
  return void response.writeHead(reply.status, reply.headers).end(reply.body);
}
