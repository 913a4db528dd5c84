import { callSource } from '../../testing/page-script';
import { fakeTelevision, type Profile, type ProfiledWindow } from './profile';

const USER_AGENT =
  'Mozilla/5.0 (Linux; x86_64 GNU/Linux) AppleWebKit/601.1 (KHTML, like Gecko) Version/8.0 Safari/601.1 WPE';

/** An RDK box with Firebolt 1. */
export function rdk(): Profile {
  return {
    platform: 'rdk',
    scripts: (launchId) => [
      callSource(fakeTelevision, USER_AGENT),
      callSource(fakeFirebolt, launchId),
    ],
  };
}

/** Runs in the page. The page stays visible throughout: only Firebolt tells of standby. */
function fakeFirebolt(launchId: string | undefined): void {
  interface Call {
    readonly jsonrpc: string;
    readonly id: number;
    readonly method: string;
    readonly params: { readonly listen?: boolean; readonly reason?: string };
  }
  const EVENTS =
    /^(lifecycle\.on(Inactive|Foreground|Background|Suspended|Unloading)|discovery\.onNavigateTo)$/;
  const endpoint = 'ws://firebolt.invalid/?session=lab';
  const system = (window as unknown as ProfiledWindow).smpLabSystem;
  const later = (work: () => void): void => void Promise.resolve().then(work);
  const intentFor = (entityId: string): object => ({
    action: 'entity',
    data: { entityId },
    context: { source: 'voice' },
  });
  const sockets = new Set<FireboltSocket>();
  let state = 'initializing';
  let online = true;

  function moveTo(next: string): void {
    const event = { state: next, previous: state };
    state = next;
    sockets.forEach((socket) =>
      socket.emit(`lifecycle.on${next.replace(/^./, (first) => first.toUpperCase())}`, event),
    );
  }

  /** Each gives `undefined` to refuse. */
  const methods: Partial<Record<string, (params: Call['params']) => object | null | undefined>> = {
    'parameters.initialization': () =>
      launchId ? { discovery: { navigateTo: intentFor(launchId) } } : {},
    'lifecycle.ready'() {
      if (state !== 'initializing') return undefined;
      ['inactive', 'foreground'].forEach(moveTo);
      return null;
    },
    'lifecycle.close'({ reason = '' }) {
      if (!/^(remoteButton|userExit|done|error)$/.test(reason)) return undefined;
      ['inactive', 'unloading'].forEach(moveTo);
      return null;
    },
    'lifecycle.finished'() {
      if (state !== 'unloading') return undefined;
      system.record().exited = true;
      return null;
    },
  };

  class FireboltSocket {
    readyState = 0;
    onmessage?: (event: { data: string }) => void;
    onclose?: () => void;
    private readonly onOpen: (() => void)[] = [];
    /** A second call for the same event takes the place of the first. */
    private readonly subscriptions = new Map<string, number>();

    constructor(protocol: unknown) {
      later(() => {
        if (this.readyState || String(protocol) !== 'jsonrpc') return this.close();
        this.readyState = 1;
        sockets.add(this);
        this.onOpen.forEach((listener) => listener());
      });
    }

    addEventListener(type: string, listener: () => void): void {
      if (type === 'open') this.onOpen.push(listener);
    }

    send(json: string): void {
      if (this.readyState === 0) throw new Error('InvalidStateError: still connecting');
      if (this.readyState !== 1) return;
      const { jsonrpc, id, method, params } = JSON.parse(json) as Call;
      if (jsonrpc !== '2.0') return this.reply(id, undefined);
      if (!EVENTS.test(method) || !params.listen) return this.reply(id, methods[method]?.(params));
      this.subscriptions.set(method, id);
      this.reply(id, { listening: true, event: method });
    }

    close(): void {
      if (this.readyState === 3) return;
      this.readyState = 3;
      sockets.delete(this);
      later(() => this.onclose?.());
    }

    emit(method: string, event: object): void {
      const id = this.subscriptions.get(method);
      if (id !== undefined) this.reply(id, event);
    }

    private reply(id: number, result: unknown): void {
      const error = result === undefined ? { code: -32601, message: 'Refused' } : undefined;
      const data = JSON.stringify({ jsonrpc: '2.0', id, result, error });
      later(() => this.readyState === 1 && this.onmessage?.({ data }));
    }
  }

  const WebSocket = new Proxy(window.WebSocket ?? FireboltSocket, {
    construct: (Native, [url, protocol]: [string, string]) =>
      url === endpoint ? new FireboltSocket(protocol) : new Native(url, protocol),
  });
  Object.assign(window, { WebSocket, __firebolt: { endpoint } });
  Object.defineProperty(navigator, 'onLine', { get: () => online, configurable: true });
  for (const type of ['keydown', 'keyup']) {
    addEventListener(type, (key) => state === 'foreground' || key.stopImmediatePropagation(), true);
  }

  system.suspend = () => ['inactive', 'suspended'].forEach(moveTo);
  system.resume = () => ['inactive', 'foreground'].forEach(moveTo);
  system.deepLink = (id) =>
    sockets.forEach((socket) => socket.emit('discovery.onNavigateTo', intentFor(id)));
  system.setCaptions = () => undefined;
  system.setOnline = (value) => {
    online = value;
    dispatchEvent(new Event(value ? 'online' : 'offline'));
  };
}
