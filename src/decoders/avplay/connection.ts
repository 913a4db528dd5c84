import type { KeySystem } from '../../core/model/drm';
import { PlayerError } from '../../core/model/errors';
import type { Cancel, Seconds } from '../../core/model/units';
import type { DecoderSource } from '../../core/ports/decoder';
import { hasEarlyAvplay } from '../../core/ports/quirks';
import { attempt, type Avplay, type AvplayListener, type Webapis } from './api';
import { faultOf, nameOf, type Fault } from './faults';
import type { Host } from './host';
import { Licensing } from './licensing';
import { Stall } from './stall';

/** The least that AVPlay takes. By default it waits for 10 s of media. */
const BUFFER_TO_START: Seconds = 4;
/** For a seek to call back, before AVPlay is closed regardless. */
const LAST_SEEK_LIMIT: Seconds = 5;
/** For `prepareAsync` to show that an error was a late one of the stream before. */
const DOUBT: Seconds = 3;

/** There is one AVPlay, however many decoders come and go. */
const closings = new WeakMap<Avplay, Promise<void>>();

export interface ConnectionOwner {
  prepared(connection: Connection): void;
  changed(): void;
  streamChanged(): void;
  completed(): void;
  text(markup: string, duration: Seconds): void;
  faulted(fault: Fault): void;
}

/**
 * AVPlay from one `open` to its `close`. It knows which calls are allowed now, and which news is its
 * own. The owner is never called from inside a command, nor after `close`.
 */
export class Connection {
  readonly api: Avplay;
  readonly stall: Stall;
  isPrepared = false;
  isSeeking = false;
  isPlaying = false;
  /** Until then AVPlay lists no tracks. */
  hasPlayed = false;
  private isOpen = false;
  private isClosed = false;
  private readonly licensing: Licensing | undefined;
  private afterSeek: (() => void)[] = [];
  private cancelFault: Cancel | undefined;
  private doubted: string | undefined;
  private httpStatus: number | undefined;
  private rect = '';

  constructor(
    private readonly host: Host,
    private readonly webapis: Webapis,
    private readonly url: string,
    source: DecoderSource,
    keySystem: KeySystem | undefined,
    private readonly owner: ConnectionOwner,
  ) {
    this.api = webapis.avplay;
    this.stall = new Stall(host.clock);
    this.licensing =
      keySystem &&
      new Licensing(this.api, keySystem, source, {
        whenFree: (work) => this.whenFree(work),
        licenseFailed: (error) => this.fail(error),
      });
    void Promise.all([closings.get(this.api), host.inTurn(() => undefined)]).then(() =>
      this.whenFree(() => this.open()),
    );
  }

  /** Whether it takes commands now. */
  get isFree(): boolean {
    return this.isPrepared && !this.isSeeking && !this.isClosed && !this.cancelFault;
  }

  /** Nothing may be called during a seek. A throw becomes a fault. */
  whenFree(work: () => void): void {
    if (this.isClosed) return;
    if (this.isSeeking) return void this.afterSeek.push(() => this.whenFree(work));
    try {
      work();
    } catch (thrown) {
      this.fail(thrown);
    }
  }

  run(playing: boolean): void {
    if (playing === this.isPlaying) return;
    if (playing) this.api.play();
    else this.api.pause();
    this.isPlaying = playing;
    this.hasPlayed = true;
  }

  seek(position: Seconds): void {
    const finish = (): void => {
      this.isSeeking = false;
      this.afterSeek.splice(0).forEach((work) => work());
      if (!this.isClosed) this.owner.changed();
    };
    const refused = (): void => {
      this.fail('SEEK_FAILED');
      finish();
    };
    this.stall.progressed();
    this.isSeeking = true;
    try {
      this.api.seekTo(Math.round(position * 1000), finish, refused);
    } catch {
      this.isSeeking = false;
      this.fail('SEEK_FAILED');
    }
  }

  /** Call it often. It keeps the picture in its place, and ends a wait that leads nowhere. */
  watch(): void {
    const isHeldUp = !this.isPrepared || this.isSeeking || (this.isPlaying && this.stall.isStarved);
    if (this.stall.isHopeless(isHeldUp && !this.licensing?.isWaiting)) this.fail('TIMEOUT');
    if (this.isFree) attempt(() => this.place());
  }

  close(): void {
    const { api, host, licensing } = this;
    if (this.isClosed) return;
    this.isClosed = true;
    this.cancelFault?.();
    licensing?.cancel();
    if (!this.isOpen) return;
    const closing = new Promise<void>((closed) => {
      const shut = (): void => {
        cancelLimit();
        this.afterSeek = [];
        attempt(() => api.stop());
        licensing?.finalize();
        attempt(() => api.close());
        closed();
      };
      const cancelLimit = host.clock.after(LAST_SEEK_LIMIT, shut);
      if (this.isSeeking) this.afterSeek = [shut];
      else shut();
    });
    closings.set(api, closing);
    void host.inTurn(() => closing);
  }

  private open(): void {
    const { api, webapis } = this;
    const isOld = hasEarlyAvplay(this.host.platform.device);
    this.isOpen = true;
    api.open(this.url);
    api.setListener(this.listener());
    this.place();
    attempt(() => api.setDisplayMethod('PLAYER_DISPLAY_MODE_LETTER_BOX'));
    attempt(() => api.setSilentSubtitle(true));
    for (const option of ['PLAYER_BUFFER_FOR_PLAY', 'PLAYER_BUFFER_FOR_RESUME']) {
      attempt(() => api.setBufferingParam(option, 'PLAYER_BUFFER_SIZE_IN_SECOND', BUFFER_TO_START));
    }
    attempt(() => {
      if (!webapis.productinfo.isUdPanelSupported()) return;
      if (isOld) api.setStreamingProperty('SET_MODE_4K', 'TRUE');
      else api.setStreamingProperty('ADAPTIVE_INFO', 'FIXED_MAX_RESOLUTION=3840X2160');
    });
    this.licensing?.setUp(isOld);
    api.prepareAsync(
      () => this.prepared(),
      (thrown) => this.fail(this.doubted ?? thrown),
    );
  }

  private prepared(): void {
    if (this.isClosed) return;
    if (this.doubted) this.cancelFault = void this.cancelFault?.();
    this.doubted = undefined;
    this.isPrepared = true;
    if (this.isFree) this.whenFree(() => this.owner.prepared(this));
  }

  private place(): void {
    const rect = this.host.surface.show();
    if (rect.join() !== this.rect) this.api.setDisplayRect(...rect);
    this.rect = rect.join();
  }

  /** The stream before may still send news, which comes to this listener. */
  private listener(): AvplayListener {
    const { owner, stall } = this;
    const changed = (): unknown => this.isPrepared && !this.isClosed && owner.changed();
    const isUnderWay = (): boolean => this.hasPlayed && !this.isClosed && !this.isSeeking;
    return {
      onbufferingstart: () => {
        stall.began();
        changed();
      },
      onbufferingprogress: (percent) => stall.filled(Number(percent)),
      onbufferingcomplete: () => {
        stall.ended(this.isPlaying);
        changed();
      },
      oncurrentplaytime: changed,
      onstreamcompleted: () => isUnderWay() && owner.completed(),
      onsubtitlechange: (duration, text) =>
        isUnderWay() && owner.text(text ?? '', Number(duration) / 1000),
      onevent: (id, text = '') => {
        if (/HTTP_ERROR/.test(id)) this.httpStatus = Number(/\b[45]\d\d\b/.exec(text)) || undefined;
        else if (/BITRATE|RESOLUTION/.test(id) && !this.isClosed) owner.streamChanged();
      },
      ondrmevent: (_system, data = {}) => {
        if (data.name === 'DrmError') this.fail(data.name, !this.licensing && !this.isPrepared);
        else if (data.name === 'Challenge' && !this.isClosed) this.licensing?.answer(data);
      },
      onerror: (given) => {
        const name = this.licensing && given === 'PLAYER_ERROR_NONE' ? 'DRM_SESSION' : given;
        this.fail(name, !this.isPrepared);
      },
    };
  }

  private fail(cause: unknown, isInDoubt = false): void {
    if (this.isClosed || (this.cancelFault && (isInDoubt || !this.doubted))) return;
    const name = nameOf(cause);
    const fault =
      cause instanceof PlayerError ? { error: cause } : faultOf(name, this.url, this.httpStatus);
    this.doubted = isInDoubt ? name : undefined;
    this.cancelFault?.();
    this.cancelFault = this.host.clock.after(isInDoubt ? DOUBT : 0, () =>
      this.owner.faulted(fault),
    );
  }
}
