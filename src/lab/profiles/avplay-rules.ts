import type { Avplay, AvplayListener, StreamInfo } from '../../decoders/avplay/api';

/** What a stream tells the fake. Times are in milliseconds, and binary data is in strings. */
export interface StreamNews {
  prepared(): void;
  buffering(isBuffering: boolean): void;
  moved(): void;
  completed(): void;
  bitrateChanged(bitrate: number): void;
  text(markup: string, duration: number): void;
  /** `name` comes after `PLAYER_ERROR_`. */
  failed(name: string, httpStatus?: number): void;
  challenge(challenge: string, licensed: (license: string) => void): void;
}

export interface StreamDrm {
  readonly system: 'playready' | 'widevine';
  /** Whether challenges go to `challenge`. If not, the stream asks the server by itself. */
  readonly handsOver: boolean;
  readonly server?: string;
  /** Puts the custom data into a challenge. */
  sign(challenge: string): string;
}

/** What plays behind the fake, from `prepareAsync` to `stop`. */
export interface NativeStream {
  run(playing: boolean): void;
  seek(position: number, done: () => void): void;
  select(type: string, index: number): void;
  position(): number;
  /** `window` only while live. */
  extent(): { readonly duration: number; readonly window?: readonly [number, number] };
  tracks(): readonly { type: string; playing: boolean; details: Record<string, unknown> }[];
  close(): void;
}

export interface NativeSet {
  readonly tizen: number;
  open(url: string, drm: StreamDrm | undefined, news: StreamNews): NativeStream;
  place(rect: readonly number[]): void;
  later(task: () => void, milliseconds: number): void;
  /** Hears of each call that a set would refuse, whether or not the caller catches the throw. */
  misused(message: string): void;
}

/** `webapis.avplay` as Samsung's reference describes it. It runs in a page too, so it stands alone. */
export function strictAvplay(set: NativeSet): Avplay & { getState(): string } {
  const ANY = 'NONE IDLE READY PLAYING PAUSED';
  const OPEN = 'IDLE READY PLAYING PAUSED';
  const PREPARED = 'READY PLAYING PAUSED';
  const STARTED = 'PLAYING PAUSED';
  const SEPARATOR = 'PARAM_START_POSITION';
  const BUFFERING_TIMEOUT = 20000;

  let state = 'NONE';
  let url = '';
  let listener: Partial<AvplayListener> = {};
  let stream: NativeStream | undefined;
  let drm: StreamDrm | undefined;
  let widevine: string[] = [];
  let seekRefused: (() => void) | undefined;
  let awaitedLicenses: ((license: string) => void)[] = [];
  let bufferingSpell: object | undefined;
  let isSilent = false;
  let startAt = 0;

  function refuse(why: string, name = 'InvalidStateError'): never {
    set.misused(`AVPlay: ${why}`);
    throw Object.assign(new Error(why), { name });
  }
  const check = (condition: unknown, why: string, name?: string): unknown =>
    condition || refuse(why, name);
  const loaded = (): NativeStream => stream as NativeStream;
  const soon = (task: () => void): void => set.later(task, 10);
  const isDash = (): boolean => /\.mpd\b/.test(url);

  function infos(playingOnly: boolean): StreamInfo[] {
    const asText = (_key: string, value: unknown): unknown =>
      typeof value === 'number' ? String(value) : value;
    return loaded()
      .tracks()
      .map(({ type, playing, details }, index) => ({ index, type, playing, details }))
      .filter(({ playing }) => playing || !playingOnly)
      .map(({ index, type, details }) => ({
        index,
        type,
        extra_info: JSON.stringify(details, asText),
      }));
  }

  function prepareAsync(prepared: () => void, failed: (thrown: unknown) => void): void {
    check(!stream, 'prepareAsync was called twice');
    const tell = (task: () => unknown): void => soon(() => stream === own && task());
    const own = set.open(url, drm, {
      prepared: () =>
        tell(() => {
          const ready = (): void =>
            tell(() => {
              state = 'READY';
              prepared();
            });
          if (startAt) own.seek(startAt, ready);
          else ready();
        }),
      buffering(isBuffering) {
        if (isBuffering === !!bufferingSpell) return;
        const spell = (bufferingSpell = isBuffering ? {} : undefined);
        tell(() => (spell ? listener.onbufferingstart?.() : listener.onbufferingcomplete?.()));
        const timeOut = (): unknown => bufferingSpell === spell && listener.onbufferingcomplete?.();
        if (spell) set.later(timeOut, BUFFERING_TIMEOUT);
      },
      moved: () => tell(() => state === 'PLAYING' && listener.oncurrentplaytime?.(own.position())),
      completed: () => tell(() => listener.onstreamcompleted?.()),
      bitrateChanged: (bitrate) =>
        tell(() => listener.onevent?.('PLAYER_MSG_BITRATE_CHANGE', String(bitrate))),
      text: (markup, duration) =>
        tell(() => isSilent || listener.onsubtitlechange?.(String(duration), markup)),
      failed: (name, status) =>
        tell(() => {
          if (status) listener.onevent?.('PLAYER_MSG_HTTP_ERROR_CODE', String(status));
          if (name === 'DRM') return listener.ondrmevent?.('', { name: 'DrmError' });
          listener.onerror?.(`PLAYER_ERROR_${name}`);
          seekRefused?.();
          if (state === 'IDLE' && stream === own) failed({ name: 'InvalidAccessError' });
        }),
      challenge: (challenge, licensed) =>
        tell(() => {
          awaitedLicenses.push(licensed);
          const data = { name: 'Challenge', challenge: btoa(challenge), session_id: 'session' };
          listener.ondrmevent?.(drm?.system === 'widevine' ? 'WIDEVINE_CDM' : 'PLAYREADY', data);
        }),
    });
    stream = own;
  }

  function seekTo(position: number, done?: () => void, failed?: () => void): void {
    if (state === 'IDLE') return void (startAt = position);
    const { duration, window: [start, end] = [0, duration - 1] } = loaded().extent();
    const isWithin = position >= start && position <= end && position % 1 === 0;
    check(isWithin, `seekTo(${position}) is outside ${start}-${end}`, 'InvalidValuesError');
    const finish = (callback?: () => void): void => {
      if (seekRefused !== refused) return;
      seekRefused = undefined;
      callback?.();
    };
    const refused = (seekRefused = (): void => finish(failed));
    loaded().seek(position, () => soon(() => finish(done)));
  }

  function setDrm(system: string, operation: string, text: string): string {
    const isLicense = /license/i.test(operation);
    check(isLicense ? awaitedLicenses.length : state === 'IDLE', `${operation} in ${state}`);
    const isOldWay = /^(Initialize|Finalize|widevine_(app_session|data_type))$/.test(operation);
    if (isLicense) {
      const [id, license = '', rest] = text.split(SEPARATOR);
      const isWidevine = system === 'WIDEVINE_CDM';
      check(!isWidevine || (id === 'session' && rest === ''), 'a malformed licence');
      awaitedLicenses.shift()?.(atob(isWidevine ? license : text));
    } else if (system === 'WIDEVINE_CDM') {
      check(isOldWay === set.tizen < 5, `${operation} on Tizen ${set.tizen}`, 'NotSupportedError');
      widevine = operation === 'Finalize' ? [] : widevine.concat(operation);
      const isWhole = isOldWay ? widevine.length === 3 : /AppSession.*MPEG-DASH/.test(text);
      drm = isWhole ? { system: 'widevine', handsOver: true, sign: String } : undefined;
    } else {
      const given = JSON.parse(text) as Record<string, string | undefined>;
      const custom = given.CustomData ? `<CustomData>${given.CustomData}</CustomData>` : '';
      const sign = (challenge: string): string => challenge.replace('</LA>', (end) => custom + end);
      const [handsOver, server] = [!!given.GetChallenge, given.LicenseServer];
      drm = { system: 'playready', handsOver, server, sign };
    }
    return 'TRUE';
  }

  function setSelectTrack(type: string, index: number): void {
    const isAudio = type === 'AUDIO';
    check(state !== 'READY' || /\.isml?\b/.test(url), 'a track was chosen before play');
    check(!isAudio || (state !== 'PAUSED' && !bufferingSpell), 'audio was chosen at a standstill');
    check(!isDash() || (isAudio && set.tizen >= 5), `DASH has no choice of ${type} here`);
    check(
      infos(false)[index]?.type === type,
      `no ${type} has index ${index}`,
      'InvalidValuesError',
    );
    loaded().select(type, index);
  }

  function getStreamingProperty(name: string): string {
    const { window } = loaded().extent();
    if (name === 'IS_LIVE') return window ? '1' : '0';
    return (name === 'GET_LIVE_DURATION' && window?.join('|')) || '';
  }

  function run(playing: boolean): void {
    state = playing ? 'PLAYING' : 'PAUSED';
    loaded().run(playing);
  }

  function stop(): void {
    const position = stream?.position();
    stream?.close();
    // Sets send these after `stop`, by when the listener may be the next stream's.
    if (position) soon(() => listener.oncurrentplaytime?.(position));
    if (position) soon(() => listener.onstreamcompleted?.());
    stream = bufferingSpell = undefined;
    awaitedLicenses = [];
    startAt = 0;
    if (state !== 'NONE') state = 'IDLE';
  }

  function close(): void {
    stop();
    const isLeftOpen = widevine.indexOf('Initialize') >= 0;
    state = 'NONE';
    drm = undefined;
    widevine = [];
    isSilent = false;
    check(!isLeftOpen, 'Widevine was not finalized');
  }

  function open(given: string): void {
    check(/^https?:\/\//.test(given), 'open needs an absolute URL', 'InvalidValuesError');
    url = given;
    state = 'IDLE';
  }

  const nothing = (): void => undefined;
  const table: Record<keyof Avplay | 'getState', [string, (...args: never[]) => unknown]> = {
    getState: [ANY, () => state],
    getDuration: [ANY, () => (state === 'IDLE' ? 0 : (stream?.extent().duration ?? 0))],
    getCurrentTime: [ANY, () => (state === 'IDLE' ? 0 : (stream?.position() ?? 0))],
    setListener: [ANY, (given: AvplayListener) => void (listener = given)],
    stop: [ANY, stop],
    close: [ANY, close],
    open: ['NONE IDLE', open],
    // A licence may be asked for later too, so this one checks the state by itself.
    setDrm: [OPEN, setDrm],
    setStreamingProperty: ['IDLE', nothing],
    setBufferingParam: ['IDLE', nothing],
    prepareAsync: ['IDLE READY', prepareAsync],
    seekTo: [OPEN, seekTo],
    setDisplayRect: [OPEN, (...rect: number[]) => set.place(rect)],
    setDisplayMethod: [OPEN, nothing],
    play: [PREPARED, () => run(true)],
    getStreamingProperty: [PREPARED, getStreamingProperty],
    getCurrentStreamInfo: [PREPARED, () => infos(true)],
    pause: [STARTED, () => run(false)],
    getTotalTrackInfo: [STARTED, () => infos(false)],
    setSilentSubtitle: [`IDLE ${STARTED}`, (silent: boolean) => void (isSilent = silent)],
    setSelectTrack: [PREPARED, setSelectTrack],
  };
  const api: Record<string, unknown> = {};
  for (const name of Object.keys(table) as (keyof typeof table)[]) {
    const [states, call] = table[name];
    api[name] = (...args: never[]): unknown => {
      check(!seekRefused, `${name} during a seek`);
      check(states.indexOf(state) >= 0, `${name} in ${state}`);
      return call(...args);
    };
  }
  return api as unknown as ReturnType<typeof strictAvplay>;
}
