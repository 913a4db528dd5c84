import type { Milliseconds } from '../../core/model/units';

export interface StreamInfo {
  readonly index: number | string;
  readonly type: string;
  /** JSON, whose values are strings. */
  readonly extra_info: string;
}

/** Samsung's reference and its samples name the challenge differently. */
export interface DrmData {
  readonly name?: string;
  readonly challenge?: string;
  readonly message?: string;
  readonly session_id?: string;
}

export interface AvplayListener {
  onbufferingstart(): void;
  onbufferingprogress(percent: number | string): void;
  onbufferingcomplete(): void;
  oncurrentplaytime(position: Milliseconds): void;
  onstreamcompleted(): void;
  onevent(id: string, text?: string): void;
  onsubtitlechange(duration: Milliseconds | string, text?: string): void;
  ondrmevent(system: string, data?: DrmData): void;
  onerror(name: string): void;
}

/** What is used of `webapis.avplay`. A call in the wrong state throws. */
export interface Avplay {
  open(url: string): void;
  setListener(listener: AvplayListener): void;
  setDisplayRect(x: number, y: number, width: number, height: number): void;
  setDisplayMethod(method: string): void;
  setStreamingProperty(name: string, value: string): void;
  setBufferingParam(option: string, unit: string, amount: number): void;
  setDrm(system: string, operation: string, text: string): unknown;
  prepareAsync(prepared: () => void, failed: (thrown: unknown) => void): void;
  play(): void;
  pause(): void;
  seekTo(position: Milliseconds, done: () => void, failed: () => void): void;
  stop(): void;
  close(): void;
  getDuration(): Milliseconds | string;
  getCurrentTime(): Milliseconds | string;
  getStreamingProperty(name: string): string;
  getCurrentStreamInfo(): readonly StreamInfo[];
  getTotalTrackInfo(): readonly StreamInfo[];
  setSelectTrack(type: string, index: number): void;
  setSilentSubtitle(silent: boolean): void;
}

export interface Webapis {
  readonly avplay: Avplay;
  readonly productinfo: { isUdPanelSupported(): boolean };
}

/** For a call that some sets lack or refuse, and that playback can do without. */
export function attempt<Value>(call: () => Value): Value | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}
