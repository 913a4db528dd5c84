import type { MediaRequest, Transfer } from '../../core/model/requests';
import type { Loader } from '../../core/ports/loader';
import type * as Smp from '../../smp';
import { functionSource } from '../../testing/page-script';
import { strictAvplay, type NativeSet, type NativeStream } from './avplay-rules';

export type AvplayWindow = Window & { smpLabAvplay(): ReturnType<typeof strictAvplay> };

/** Gives a page `smpLabAvplay()`. Nothing is built until that is called. */
export function avplayScript(): string {
  return `${functionSource(offerAvplay)}(${functionSource(strictAvplay)}, ${functionSource(videoPlane)})`;
}

/** Runs in the page. */
function offerAvplay(strict: typeof strictAvplay, plane: typeof videoPlane): void {
  let avplay: ReturnType<typeof strict> | undefined;
  (window as unknown as AvplayWindow).smpLabAvplay = () => (avplay ??= strict(plane()));
}

/**
 * Runs in the page. As on a set, the picture lies behind the page, and anything opaque hides it.
 * It is a `<video>` under a second player, so the page must have loaded `smp.js`.
 */
function videoPlane(): NativeSet {
  const BEHIND = 'position:fixed;z-index:-1;left:0;top:0;width:100%;height:100%;background:#000';
  const CUE_DURATION = 10000;
  const plane = document.createElement('div');
  const video = document.createElement('video');
  plane.style.cssText = video.style.cssText = BEHIND;
  plane.appendChild(video);

  const later: NativeSet['later'] = (task, delay) => void setTimeout(task, delay);
  const misused = (message: string): void =>
    later(() => {
      throw new Error(message);
    }, 0);
  const binary = (body: unknown): string =>
    Array.from(new Uint8Array(body as ArrayBuffer), (code) => String.fromCharCode(code)).join('');
  const bytes = (text: string): ArrayBuffer =>
    new Uint8Array(text.split('').map((letter) => letter.charCodeAt(0))).buffer;

  const open: NativeSet['open'] = (url, drm, news): NativeStream => {
    const { SMP } = window as unknown as { SMP: typeof Smp };
    const holdsDecoder = (other: HTMLVideoElement): boolean =>
      other !== video && other.readyState > 0;
    if (Array.from(document.querySelectorAll('video')).some(holdsDecoder)) {
      misused('AVPlay: a <video> still holds the one decoder');
    }
    if (!document.querySelector('object[type="application/avplayer"]')) {
      misused('AVPlay: the page has no <object> for the picture');
    }
    document.documentElement.appendChild(plane);

    const askApp = (request: MediaRequest, challenge: string): Transfer => ({
      cancel: () => undefined,
      response: new Promise((resolve) =>
        news.challenge(challenge, (license) =>
          resolve({ url: request.url, status: 200, headers: {}, body: bytes(license) }),
        ),
      ),
    });
    const loader: Loader = (request, onProgress) => {
      if (!drm || request.kind !== 'license') return SMP.xhrLoader(request, onProgress);
      const challenge = drm.sign(binary(request.body));
      if (drm.handsOver) return askApp(request, challenge);
      return SMP.xhrLoader({ ...request, body: bytes(challenge) }, onProgress);
    };
    // It hears nothing of standby or the network, and remembers no preference.
    const platform = SMP.detectPlatform();
    const player = SMP.createPlayer({
      ...{ video, loader },
      platform: { ...platform, on: () => () => undefined, keepAwake: () => undefined },
      persistence: { read: () => undefined, write: () => false, remove: () => undefined },
      loadErrorHandling: SMP.defaultLoadErrorHandling({ retries: 1, maxOutage: 1 }),
      livePlaybackSpeed: 'off',
    });
    const inMs = (time: number): number => Math.round(time * 1000);
    const listed = (): readonly { readonly id: string }[] => {
      const { rungs, audio, text } = player.tracks;
      return [...rungs.filter(({ height }) => height), ...audio, ...text];
    };

    let isPrepared = false;
    let sought: (() => void) | undefined;
    player.on('state', ({ state, reason }) => {
      if (state === 'ended') news.completed();
      if (isPrepared) return news.buffering(state === 'buffering' && reason !== 'start');
      isPrepared = state === 'paused';
      if (isPrepared) news.prepared();
    });
    player.on('seekCompleted', () => sought?.());
    player.on('progress', () => news.moved());
    player.on('bitrate', ({ rung }) => news.bitrateChanged(rung.bitrate));
    player.on('cues', (cues) => news.text(cues.map(({ text }) => text).join('<br>'), CUE_DURATION));
    player.on('error', ({ code, kind, status }) => {
      const isUnreached = /NETWORK|HTTP/.test(code);
      const name = status === 404 ? 'NO_SUCH_FILE' : 'CONNECTION_FAILED';
      news.failed(kind === 'drm' ? 'DRM' : isUnreached ? name : 'NOT_SUPPORTED_FILE', status);
    });
    player.setPreferences({ subtitles: true, captions: false });
    const licenseUrl = drm?.handsOver ? url : drm?.server;
    player.load({ url, playWhenReady: false, drm: drm && { [drm.system]: { licenseUrl } } });

    return {
      run: (playing) => (playing ? player.play() : player.pause()),
      seek(position, done) {
        sought = done;
        player.seekTo(position / 1000);
      },
      select(type, index) {
        const { id = '' } = listed()[index] ?? {};
        // Unless it is picked, the text follows the audio's language.
        player.selectText(type === 'TEXT' ? id : player.tracks.selected.text?.id);
        if (type === 'AUDIO') player.selectAudio(id);
      },
      position: () => inMs(player.progress.position),
      extent() {
        const { duration, seekable } = player.progress;
        if (duration < Infinity) return { duration: inMs(duration) };
        return { duration: 0, window: [inMs(seekable.start), inMs(seekable.end)] };
      },
      tracks() {
        const { rungs, audio, text, selected } = player.tracks;
        return [
          ...rungs
            .filter(({ height }) => height)
            .map(({ id, codec, width, height, bitrate }) => ({
              type: 'VIDEO',
              playing: id === selected.rung?.id,
              details: { fourCC: codec, Width: width, Height: height, Bit_rate: bitrate },
            })),
          ...audio.map(({ id, codec, language, channels, bitrate }) => ({
            type: 'AUDIO',
            playing: id === selected.audio?.id,
            details: { fourCC: codec, language, channels, bit_rate: bitrate },
          })),
          ...text.map(({ id, language }) => ({
            type: 'TEXT',
            playing: id === selected.text?.id,
            details: { track_lang: language },
          })),
        ];
      },
      close: () => player.release(),
    };
  };

  return {
    ...{ open, later, misused },
    tizen: Number(/Tizen (\d+\.\d+)/.exec(navigator.userAgent)?.[1]),
    place([x = 0, y = 0, w = 0, h = 0]) {
      const box = `left:${x / 19.2}%;top:${y / 10.8}%;width:${w / 19.2}%;height:${h / 10.8}%`;
      video.style.cssText = `position:absolute;${box}`;
    },
  };
}
