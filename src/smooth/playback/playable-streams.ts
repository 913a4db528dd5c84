import { unsupportedCodecs } from '../codecs/codecs';
import { badManifest } from '../errors';
import type { QualityLevel, SmoothManifest, SmoothStream } from '../manifest/model';

export interface Wanted {
  readonly disableAudio?: boolean;
  readonly disableVideo?: boolean;
  readonly disableText?: boolean;
}

export function mimeTypeOf({ kind }: SmoothStream): string {
  return `${kind === 'subtitles' ? 'application' : kind}/mp4`;
}

/**
 * The manifest's streams, less the levels that this device cannot decode. A picture without sound
 * is played, but sound without its picture is an error: it would look like a broken TV.
 */
export function playableStreams(
  manifest: SmoothManifest,
  { disableAudio, disableVideo, disableText }: Wanted,
  canDecode: (type: string) => boolean,
  onUnsupported: (levels: readonly QualityLevel[]) => void,
): SmoothStream[] {
  const isOff = {
    video: disableVideo,
    audio: disableAudio,
    subtitles: disableText,
    events: false,
    other: true,
  };
  const canPlay = (stream: SmoothStream, { codec }: QualityLevel): boolean => {
    if (stream.kind === 'events') return true;
    if (codec === null) return false;
    return stream.kind === 'subtitles' || canDecode(`${mimeTypeOf(stream)}; codecs="${codec}"`);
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
  if (dropped.length > 0) onUnsupported(dropped);

  const needed = wanted.some(({ kind }) => kind === 'video') ? 'video' : 'audio';
  if (playable.some(({ kind }) => kind === needed)) return playable;
  const undecodable = dropped.filter((level) =>
    wanted.some(({ kind, levels }) => kind === needed && levels.indexOf(level) >= 0),
  );
  if (undecodable.length > 0) throw unsupportedCodecs(undecodable);
  throw badManifest(`it lists no ${needed} fragments`);
}
