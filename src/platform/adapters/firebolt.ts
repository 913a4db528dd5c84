import type { Cancel } from '../../core/model/units';
import { Emitter } from '../../core/utilities/emitter';
import { attempt } from '../attempt';

/** Is given `undefined` if the box refuses, or the connection is lost. */
type OnResult<Result> = (result: Result | undefined) => void;

export interface Firebolt {
  call<Result>(method: string, params?: object, onResult?: OnResult<Result>): void;
  listen<Event>(method: string, listener: OnResult<Event>): Cancel;
}

interface Reply {
  readonly id: number;
  readonly result?: { readonly listening?: boolean } | null;
}

/**
 * RDK's API for apps, version 1: JSON-RPC on a WebSocket, where each event is a further reply to the
 * call that asked for it. The socket opens when it is needed, and closes with its last listener.
 */
export function fireboltAt(endpoint: string): Firebolt {
  const events = new Emitter<Record<string, unknown>>();
  let connection: Connection | undefined;
  let listeners = 0;

  const call: Firebolt['call'] = (method, params = {}, onResult = () => undefined) => {
    connection ??= attempt(() => connect(endpoint, () => (connection = undefined)));
    if (connection) connection.send(method, params, onResult as OnResult<unknown>);
    else onResult(undefined);
  };

  return {
    call,
    listen(method, listener) {
      // A box keeps one subscription to each event.
      if (!connection?.hasSent(method)) {
        call(method, { listen: true }, (event) => events.emit(method, event));
      }
      const unsubscribe = events.on(method, listener as OnResult<unknown>);
      listeners++;
      return () => {
        unsubscribe();
        if (--listeners === 0) connection?.close();
      };
    },
  };
}

interface Connection {
  send(method: string, params: object, onResult: OnResult<unknown>): void;
  hasSent(method: string): boolean;
  close(): void;
}

function connect(endpoint: string, onEnd: () => void): Connection {
  const socket = new WebSocket(endpoint, 'jsonrpc');
  const calls: { readonly method: string; onResult?: OnResult<unknown> }[] = [];

  socket.onmessage = ({ data }: MessageEvent<string>) =>
    attempt(() => {
      const { id, result } = JSON.parse(data) as Reply;
      const call = calls[id - 1];
      if (!call || result?.listening) return;
      call.onResult?.(result);
      if (!/\.on[A-Z]/.test(call.method)) call.onResult = undefined;
    });
  socket.onclose = () => {
    onEnd();
    for (const { onResult } of calls) onResult?.(undefined);
  };

  return {
    send(method, params, onResult) {
      const id = calls.push({ method, onResult });
      const send = (): void => socket.send(JSON.stringify({ jsonrpc: '2.0', id, method, params }));
      if (socket.readyState) send();
      else socket.addEventListener('open', send);
    },
    hasSent: (method) => calls.some((call) => call.method === method),
    close() {
      socket.onclose = null;
      onEnd();
      socket.close();
    },
  };
}
