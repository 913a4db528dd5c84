import type shaka from 'shaka-player';
import {
  badManifest,
  type QualityLevel,
  type SmoothManifest,
  type SmoothStream,
  unsupportedCodecs,
} from '../../../smooth';
import type { SmoothOptions } from './options';

type Switches = Partial<
  Pick<shaka.extern.ManifestConfiguration, 'disableAudio' | 'disableVideo' | 'disableText'>
>;

export function mimeTypeOf({ kind }: SmoothStream): string {
  return `${kind === 'subtitles' ? 'application' : kind}/mp4`;
}

/**
 * The manifest's streams, less the levels that this device cannot decode. A picture without sound
 * is played, but sound without its picture is an error: it would look like a broken TV.
 */
export function playableStreams(
  manifest: SmoothManifest,
  { disableAudio, disableVideo, disableText }: Switches,
  options: SmoothOptions,
): SmoothStream[] {
  const isOff = {
    video: disableVideo,
    audio: disableAudio,
    subtitles: disableText,
    events: false,
    other: true,
  };
  const wanted = manifest.streams.filter(({ kind }) => !isOff[kind]);
  const dropped: QualityLevel[] = [];
  const playable = wanted
    .map((stream) => {
      const levels = stream.levels.filter((level) => canPlay(stream, level));
      dropped.push(...stream.levels.filter((level) => levels.indexOf(level) < 0));
      return { ...stream, levels };
    })
    .filter(({ kind, levels, url, fragments }) => {
      if (kind === 'events') return true;
      return levels.length > 0 && url && (manifest.live || fragments.count > 0);
    });
  if (dropped.length > 0) options.onUnsupported?.(dropped);

  const needed = wanted.some(({ kind }) => kind === 'video') ? 'video' : 'audio';
  if (playable.some(({ kind }) => kind === needed)) return playable;
  const undecodable = dropped.filter((level) =>
    wanted.some(({ kind, levels }) => kind === needed && levels.indexOf(level) >= 0),
  );
  if (undecodable.length > 0) throw unsupportedCodecs(undecodable);
  throw badManifest(`it lists no ${needed} fragments`);
}

function canPlay(stream: SmoothStream, { codec }: QualityLevel): boolean {
  if (stream.kind === 'events') return true;
  if (codec === null) return false;
  // Where there is no `MediaSource`, Shaka has its own answer.
  if (stream.kind === 'subtitles' || typeof MediaSource === 'undefined') return true;
  return MediaSource.isTypeSupported(`${mimeTypeOf(stream)}; codecs="${codec}"`);
}
