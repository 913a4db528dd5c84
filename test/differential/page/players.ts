import type Shaka from 'shaka-player';
import type { PlayerName, Trial } from './outcome';

declare const shaka: typeof Shaka;
declare const SMP: typeof import('../../../src/smp');

export interface Choice {
  readonly language?: string;
  readonly width?: number | null;
  readonly height?: number | null;
  readonly active?: boolean;
  select(): void;
}

/** A player, as its remote control. */
export interface Controls {
  isLive(): boolean;
  hasEnded(): boolean;
  seekable(): { start: number; end: number };
  playFrom(position: number): void;
  audio(): Choice[];
  text(): Choice[];
  rungs(): Choice[];
  /** The subtitle on the screen. */
  subtitle(): string;
}

export interface Reports {
  fatal(message: string): void;
  trouble(message: string): void;
  note(message: string): void;
}

type Start = (video: HTMLVideoElement, trial: Trial, reports: Reports) => Promise<Controls>;

/** Shaka on its defaults. It is told only the keys, and to stop adapting once a rung is chosen. */
const plainShaka: Start = async (video, { url, keys }, reports) => {
  shaka.polyfill.installAll();
  const player = new shaka.Player();
  const report = ({ code, severity, data }: Shaka.util.Error) => {
    const isFatal = severity !== shaka.util.Error.Severity.RECOVERABLE;
    reports[isFatal ? 'fatal' : 'note'](`Shaka error ${code} ${String(data).slice(0, 90)}`);
  };
  player.addEventListener('error', (event) => report((event as CustomEvent).detail));
  if (keys) player.configure({ drm: { clearKeys: keys } });
  await player.attach(video);
  const play = () => void video.play().catch(() => undefined);
  player.load(url).then(play, report);
  return {
    isLive: () => player.isDynamic(),
    hasEnded: () => video.ended,
    seekable: () => player.seekRange(),
    playFrom(position) {
      video.currentTime = position;
      play();
    },
    audio: () =>
      player
        .getAudioTracks()
        .map((track) => ({ ...track, select: () => player.selectAudioTrack(track) })),
    text: () =>
      player
        .getTextTracks()
        .map((track) => ({ ...track, select: () => player.selectTextTrack(track) })),
    rungs() {
      const variants = player.getVariantTracks();
      const { language, videoRoles } = variants.find(({ active }) => active)!;
      return variants
        .filter((each) => each.language === language && `${each.videoRoles}` === `${videoRoles}`)
        .map((variant) => ({
          ...variant,
          select() {
            player.configure('abr.enabled', false);
            player.selectVariantTrack(variant, true);
          },
        }));
    },
    subtitle: () =>
      Array.from(video.textTracks)
        .filter(({ kind }) => kind === 'subtitles' || kind === 'captions')
        .flatMap(({ activeCues }) => Array.from(activeCues ?? []) as VTTCue[])
        .map((cue) => cue.getCueAsHTML().textContent)
        .join(' '),
  };
};

const smp: Start = async (video, { url, keys, remedy }, reports) => {
  // The frames share one storage, through which one viewer's choices would reach the next.
  const persistence = { read: () => undefined, write: () => false, remove: () => undefined };
  const player = SMP.createPlayer({ video, persistence });
  let subtitle = '';
  player.on('cues', (cues) => (subtitle = cues.map(({ text }) => text).join(' ')));
  player.on('error', ({ code, message }) => reports.fatal(`${code}: ${message}`));
  player.on('warning', ({ code, message }) => reports.note(`warning ${code}: ${message}`));
  player.on('loadFailed', ({ url, error }) => reports.note(`${url} failed: ${error.message}`));
  player.on('state', ({ state, reason = '' }) => reports.note(`${state} ${reason}`));
  player.on('recovery', ({ action, cause }) =>
    // Plain Shaka leaves a dead location too, and does not say so.
    reports[action === 'exclude-location' || action === remedy ? 'note' : 'trouble'](
      `${action}: ${cause.message} ${JSON.stringify(cause.cause) ?? ''}`.slice(0, 400),
    ),
  );
  player.load({ url, drm: keys && { clearkey: { keys } } });
  return {
    isLive: () => player.timeline?.live ?? false,
    // The element never ends where the last segment is missing, and may for a moment during a seek.
    hasEnded: () => player.state === 'ended',
    seekable: () => player.progress.seekable,
    playFrom(position) {
      player.seekTo(position);
      player.play();
    },
    audio: () =>
      player.tracks.audio.map(({ id, language }) => ({
        language,
        active: id === player.tracks.selected.audio?.id,
        select: () => player.selectAudio(id),
      })),
    text: () =>
      player.tracks.text.map((track) => ({ ...track, select: () => player.selectText(track.id) })),
    rungs: () =>
      player.tracks.rungs.map((rung) => ({ ...rung, select: () => player.selectRung(rung.id) })),
    subtitle: () => subtitle,
  };
};

export const PLAYERS: Record<PlayerName, Start> = { shaka: plainShaka, smp };
