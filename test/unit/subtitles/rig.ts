import { readFileSync } from 'node:fs';
import { compileFunction } from 'node:vm';
import type { Cue } from '../../../src/core/model/cues';
import type { PlayerError } from '../../../src/core/model/errors';
import type { SideLoadedSubtitles } from '../../../src/core/model/media-item';
import { cueCollectors } from '../../../src/decoders/shaka/text/cue-collector';
import { TextParsers } from '../../../src/decoders/shaka/text/text-parsers';
import { Subtitles, type TextTraits } from '../../../src/subtitles/subtitles';
import { FakeClock, settle } from '../../../src/testing/fake-clock';

let library;
let parsers: TextParsers;

/** The real Shaka, with just enough of a browser for its text parsers. */
export function shaka() {
  if (library) return library;
  const navigator = { userAgent: '' };
  const window = {
    navigator,
    TextDecoder,
    TextEncoder,
    console: { ...console, warn() {}, error() {} },
  };
  const source = readFileSync(require.resolve('shaka-player/dist/shaka-player.dash.js'), 'utf8');
  library = {};
  const run = compileFunction(source, ['exports', 'window', 'self', 'navigator', 'console']);
  run(library, Object.setPrototypeOf(window, globalThis), window, navigator, window.console);
  return library;
}

/** A video element's clock: it runs on the fake one, and ticks every 250 ms as browsers do. */
class FakePlayhead extends EventTarget {
  paused = false;
  playbackRate = 1;
  readyState = 4;
  private anchor = { position: 0, at: 0 };

  constructor(private readonly clock: FakeClock) {
    super();
    const tick = () => {
      if (!this.paused) this.dispatchEvent(new Event('timeupdate'));
      clock.after(0.25, tick);
    };
    tick();
  }

  get currentTime() {
    const rate = this.paused || this.readyState < 3 ? 0 : this.playbackRate;
    return this.anchor.position + (this.clock.now() - this.anchor.at) * rate;
  }

  change(event: string, changes: object, position = this.currentTime) {
    this.anchor = { position, at: this.clock.now() };
    Object.assign(this, changes);
    this.dispatchEvent(new Event(event));
  }

  seekTo(position: number) {
    this.change('seeking', {}, position);
  }
}

export const ttml = (body: string, head = '', attributes = '') =>
  `<tt xmlns="http://www.w3.org/ns/ttml" xmlns:tts="http://www.w3.org/ns/ttml#styling" ${attributes}>
    <head>${head}</head><body><div>${body}</div></body></tt>`;

export function aSubtitleRig(track: Partial<SideLoadedSubtitles> & TextTraits = {}) {
  const clock = new FakeClock();
  const video = new FakePlayhead(clock);
  const findParser = (type) => shaka().text.TextEngine.findParser(type);
  parsers ??= new TextParsers(shaka().text);
  const subtitles = new Subtitles({ video, clock, parseWebVtt: parsers.webVttParser() });
  const createDisplayer = cueCollectors(parsers, (cues) => subtitles.setStreamed(cues));
  const displayer = createDisplayer();
  const reports: { at: number; cues: readonly Cue[] }[] = [];
  const warnings: PlayerError[] = [];
  const transfers = [];

  const fetch = (request, progress) => {
    const transfer = { request, progress, cancelled: false };
    const response = new Promise((resolve, reject) =>
      Object.assign(transfer, {
        reject,
        answer: (file) =>
          resolve({ url: request.url, body: Uint8Array.from(Buffer.from(file)).buffer }),
      }),
    );
    transfers.push(transfer);
    return { response, cancel: () => (transfer.cancelled = true) };
  };
  const item = {
    url: 'film.mpd',
    subtitles: [{ url: 'http://cdn.test/de?t=secret', language: 'de', ...track }],
  };
  subtitles.start(
    { item, fetch },
    {
      cuesChanged: (cues) => reports.push({ at: video.currentTime, cues }),
      warned: (error) => warnings.push(error),
    },
  );

  const showing = () => reports.at(-1)?.cues ?? [];
  return {
    ...{
      subtitles,
      displayer,
      createDisplayer,
      clock,
      video,
      reports,
      warnings,
      transfers,
      showing,
    },
    /** Hands over a fragment's cues, as Shaka does for a track in the manifest. */
    stream(document: string | Buffer, segmentStart = 0, segmentEnd = 100, periodStart = 0) {
      const parser = findParser(
        String(document).startsWith('<') ? 'application/ttml+xml' : 'text/vtt',
      )();
      const time = { periodStart, vttOffset: periodStart, segmentStart, segmentEnd };
      subtitles.select('streamed', track);
      displayer.append(parser.parseMedia(Buffer.from(document), time, 'http://cdn.test/1', []));
    },
    async sideLoad(file: string | Buffer) {
      subtitles.select('side-loaded-0');
      transfers.at(-1).answer(file);
      await settle();
      clock.advance(0);
    },
    cuesAt(position: number) {
      clock.advance(0);
      video.seekTo(position);
      return showing();
    },
    textAt(position: number) {
      return this.cuesAt(position).map(({ text }) => text);
    },
  };
}
