import { readFileSync } from 'node:fs';
import { compileFunction } from 'node:vm';
import {
  addSmoothSupport,
  createSmoothParser,
  type SmoothOptions,
} from '../../../src/decoders/shaka/smooth';
import { FakeClock } from '../../../src/testing/fake-clock';

let library;

/** The real Shaka, with just enough of a browser for its timeline, indexes and networking. */
function realShaka() {
  if (library) return library;
  const navigator = { userAgent: '' };
  const window = Object.setPrototypeOf({ navigator }, globalThis);
  const source = readFileSync(require.resolve('shaka-player'), 'utf8');
  library = {};
  compileFunction(source, ['exports', 'window', 'self', 'navigator'])(
    library,
    window,
    window,
    navigator,
  );
  return library;
}

export const MANIFEST_URL = 'http://cdn.test/a.ism/Manifest';

/** Runs the plugin as Shaka would, on a fake clock and against a server that the test fills. */
export function usePlugin() {
  const realDateNow = Date.now;
  afterEach(() => {
    Date.now = realDateNow;
    Reflect.deleteProperty(performance, 'now');
    Reflect.deleteProperty(globalThis, 'MediaSource');
  });
  return (options: SmoothOptions = {}) => new PluginRig(options);
}

class PluginRig {
  readonly clock = new FakeClock();
  readonly files = new Map<string, string | Buffer>();
  readonly requested: string[] = [];
  readonly errors = [];
  readonly regions = [];
  readonly newDrmInfos = [];
  readonly media = { readyState: 0, currentTime: 0 };
  readonly lib;
  readonly parser;
  /** Milliseconds by which the TV's date is wrong. */
  dateError = 0;
  redirectTo?: string;
  durationUpdates = 0;
  private readonly responseFilters = new Set<(...args: unknown[]) => void>();

  private readonly engine = {
    registerRequestFilter() {},
    registerResponseFilter: (filter) => this.responseFilters.add(filter),
    request: (type, { uris: [uri] }, context?) => ({
      abort() {},
      promise: Promise.resolve().then(async () => {
        this.requested.push(uri);
        const body = this.files.get(uri);
        if (body === undefined) throw new this.lib.util.Error(2, 1, 1001, uri, 404);
        const data = new Uint8Array(Buffer.from(body)).buffer;
        const response = { uri: this.redirectTo ?? uri, data };
        for (const filter of this.responseFilters) await filter(type, response, context);
        return response;
      }),
    }),
  };

  private keyStatuses = {};
  private readonly keyListeners = new Set<() => void>();
  private readonly owner = {
    getNetworkingEngine: () => this.engine,
    getKeyStatuses: () => this.keyStatuses,
    configure() {},
    addEventListener: (_name, listener) => this.keyListeners.add(listener),
    removeEventListener: (_name, listener) => this.keyListeners.delete(listener),
  };

  constructor(options: SmoothOptions) {
    const { clock } = this;
    const shaka = realShaka();
    Date.now = () => 1.7e12 + clock.now() * 1000 + this.dateError;
    performance.now = () => clock.now() * 1000;
    this.lib = { ...shaka, util: { ...shaka.util, Timer: timerOn(clock) } };
    addSmoothSupport(this.lib, this.owner as never, options);
    this.parser = createSmoothParser(this.lib);
    this.parser.setMediaElement(this.media);
  }

  serve(manifest: string) {
    this.files.set(MANIFEST_URL, manifest);
    return this;
  }

  start() {
    return this.parser.start(MANIFEST_URL, {
      networkingEngine: this.engine,
      onError: (error) => this.errors.push(error),
      onTimelineRegionAdded: (region) => this.regions.push(region),
      onManifestUpdated() {},
      newDrmInfo: ({ drmInfos }) => this.newDrmInfos.push(drmInfos),
      updateDuration: () => this.durationUpdates++,
    });
  }

  /** By key id, as a UUID. */
  reportKeys(statuses: Record<string, string>) {
    const entries = Object.entries(statuses).map(([id, status]) => [
      id.replaceAll('-', ''),
      status,
    ]);
    this.keyStatuses = Object.fromEntries(entries);
    this.keyListeners.forEach((listener) => listener());
  }

  /** The init segment that Shaka would append first. Its compiled build hides the field's name. */
  initOf(reference) {
    const { InitSegmentReference } = this.lib.media;
    const init = Object.values(reference).find((field) => field instanceof InitSegmentReference);
    return Object.values(init as object).find((field) => field instanceof Uint8Array);
  }

  async indexOf(stream) {
    await stream.createSegmentIndex();
    return stream.segmentIndex;
  }

  /** Serves `body` as a segment, and gives what Shaka would append. */
  async download(segment, body: Buffer) {
    const uris = segment.getUris();
    this.files.set(uris[0], body);
    return (await this.engine.request(1, { uris }, { segment }).promise).data;
  }
}

function timerOn(clock: FakeClock) {
  return class {
    stop = () => {};

    constructor(private readonly onTick: () => void) {}

    tickAfter(seconds: number) {
      this.stop = clock.after(seconds, this.onTick);
      return this;
    }

    tickEvery(seconds: number) {
      this.stop = clock.after(seconds, () => this.tickEvery(seconds).onTick());
      return this;
    }
  };
}
