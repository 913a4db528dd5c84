import type { Engine, Stream } from '../engine/engine';

/**
 * Shaka holds HLS subtitles back until it has noted the offset of some video, and notes none before
 * text has first been on. Subtitles turned on over a full buffer would come late, and near the end
 * never. So text is turned on and off before any video arrives.
 */
export function primeHlsText(engine: Pick<Engine, 'showText'>, stream: Stream | undefined): void {
  if (!stream) return;
  const { segmentIndex } = stream;
  // For a stream with no index, Shaka would first fetch the playlist.
  stream.segmentIndex = {} as Stream['segmentIndex'];
  engine.showText(stream);
  engine.showText(undefined);
  stream.segmentIndex = segmentIndex;
}
