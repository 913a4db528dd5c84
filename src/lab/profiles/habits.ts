// Each runs in the page, and makes a desktop's <video> behave as a set's is reported to.
import type { RecordedWindow } from '../page-recorder';

/** After a seek, the element goes back to a key frame, as if one came every two seconds. */
export function seekToKeyFrames(): void {
  const GOP = 2;
  const goingBack = new WeakSet<EventTarget>();
  const hide = (event: Event): void => event.stopImmediatePropagation();
  // A desktop stops seeking a moment before it says so, and the set's two steps are one seek.
  const unsettled = new WeakSet<EventTarget>();
  const seeking = Object.getOwnPropertyDescriptor(HTMLMediaElement.prototype, 'seeking');
  Object.defineProperty(HTMLMediaElement.prototype, 'seeking', {
    get(this: HTMLMediaElement): boolean {
      return !!seeking?.get?.call(this) || (unsettled.has(this) && this.readyState > 0);
    },
  });
  addEventListener(
    'emptied',
    ({ target }) => [unsettled, goingBack].forEach((set) => set.delete(target as EventTarget)),
    true,
  );
  addEventListener(
    'seeking',
    (event) => {
      const video = event.target as EventTarget;
      if (goingBack.has(video)) hide(event);
      else unsettled.add(video);
    },
    true,
  );
  addEventListener(
    'seeked',
    (event) => {
      const video = event.target as HTMLMediaElement;
      unsettled.delete(video);
      if (goingBack.delete(video)) return;
      const { currentTime, buffered } = video;
      const keyFrame = currentTime - (currentTime % GOP);
      for (let range = 0; range < buffered.length; range++) {
        const holdsBoth = buffered.start(range) <= keyFrame && currentTime < buffered.end(range);
        if (!holdsBoth || keyFrame === currentTime) continue;
        hide(event);
        goingBack.add(video);
        video.currentTime = keyFrame;
      }
    },
    true,
  );
}

/** After a pause of over a second, the clock stands still for a while though the element plays. */
export function resumeSlowly(seconds: number): void {
  const media = HTMLMediaElement.prototype;
  const rate = Object.getOwnPropertyDescriptor(media, 'playbackRate') as PropertyDescriptor;
  const pausedAt = new WeakMap<EventTarget, number>();
  // Shaka meets the wait with a play and a pause, and never catches the one that the other cuts short.
  addEventListener('unhandledrejection', ({ reason }) => {
    const isCutShort = /^AbortError: The play\(\)/.test(String(reason));
    if (isCutShort) (window as RecordedWindow).smpLabRecord?.problems.pop();
  });
  addEventListener(
    'pause',
    ({ target }) => pausedAt.set(target as EventTarget, performance.now()),
    true,
  );
  addEventListener(
    'play',
    ({ target }) => {
      const video = target as HTMLMediaElement;
      const hasRested = performance.now() - (pausedAt.get(video) ?? Infinity) > 1000;
      if (!hasRested || video.played.length === 0) return;
      const value = video.playbackRate;
      Object.defineProperty(video, 'playbackRate', { value, writable: true, configurable: true });
      rate.set?.call(video, 0);
      setTimeout(() => {
        const wanted = video.playbackRate;
        delete (video as Partial<HTMLMediaElement>).playbackRate;
        video.playbackRate = wanted;
      }, seconds * 1000);
    },
    true,
  );
}

/** No timer or animation frame fires while the app is hidden. What fell due fires once, on its return. */
export function freezeWhileHidden(): void {
  type Schedule = (task: unknown, ...rest: unknown[]) => number;
  const page = window as unknown as Record<string, Schedule>;
  const overdue = new Map<string, () => void>();
  const later = setTimeout.bind(window);

  function freeze(kind: string, startName: string, cancelName: string): void {
    const [start, cancel] = [page[startName], page[cancelName]] as [Schedule, Schedule];
    page[startName] = (task, ...rest) => {
      const run = (...args: unknown[]): void => {
        const call = (): void => (task as (...values: unknown[]) => void)(...args);
        if (document.hidden) overdue.set(kind + id, call);
        else call();
      };
      const id = start.call(window, run, ...rest);
      return id;
    };
    page[cancelName] = (id) => (overdue.delete(kind + String(id)), cancel.call(window, id));
  }
  freeze('timer', 'setTimeout', 'clearTimeout');
  freeze('timer', 'setInterval', 'clearInterval');
  freeze('frame', 'requestAnimationFrame', 'cancelAnimationFrame');

  document.addEventListener('visibilitychange', () => {
    overdue.forEach((call, key) => later(() => !document.hidden && overdue.delete(key) && call()));
  });
}

/** Playing a second video while another holds the decoder is an uncaught error. */
export function haveOneDecoder(): void {
  const media = HTMLMediaElement.prototype as { play: (this: HTMLMediaElement) => Promise<void> };
  const { play } = media;
  let holder: HTMLMediaElement | undefined;
  media.play = function () {
    if (holder && holder !== this && holder.readyState > 0) {
      setTimeout(() => {
        throw new Error('A second video asked for the only hardware decoder.');
      });
    }
    holder = this instanceof HTMLVideoElement ? this : holder;
    return play.call(this);
  };
}

export function refuseCertificates(): void {
  if (typeof MediaKeys === 'undefined') return;
  Object.defineProperty(MediaKeys.prototype, 'setServerCertificate', {
    get: () => () => Promise.reject(new DOMException('No certificates.', 'NotSupportedError')),
    // The CDM stand-in would put its own method in front.
    set: () => undefined,
  });
}

/** Fails to decode a change of encryption, and with `wholeOnly` a segment with no key frame first. */
export function refuseSegments(wholeOnly: boolean): void {
  const NON_SYNC = 0x10000;
  const BROKEN = new Uint8Array([0, 0, 0, 8, 63, 63, 63, 63]);
  const buffers = SourceBuffer.prototype as { appendBuffer: (data: BufferSource) => void };
  const { appendBuffer } = buffers;
  const isEncrypted = new WeakMap<object, boolean>();

  buffers.appendBuffer = function (data) {
    const bytes = ArrayBuffer.isView(data)
      ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
      : new Uint8Array(data);
    const head = String.fromCharCode(...Array.from(bytes.subarray(0, 8192))).split('mdat')[0] ?? '';
    const word = (at: number): number => new DataView(bytes.buffer, bytes.byteOffset).getUint32(at);
    let isRefused = false;

    if (head.indexOf('moov') >= 0) {
      const tenc = head.indexOf('tenc');
      const encrypted = tenc >= 0 && bytes[tenc + 10] === 1;
      isRefused = isEncrypted.get(this) === !encrypted;
      isEncrypted.set(this, encrypted);
    }
    const trun = head.indexOf('trun');
    if (wholeOnly && trun >= 0) {
      const has = (flag: number): number => Number((word(trun + 4) & flag) !== 0);
      const wordsBefore = has(0x1) + (has(0x4) ? 0 : has(0x100) + has(0x200));
      isRefused ||= has(0x404) > 0 && (word(trun + 12 + 4 * wordsBefore) & NON_SYNC) !== 0;
    }
    appendBuffer.call(this, isRefused ? BROKEN : data);
  };
}
