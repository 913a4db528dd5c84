import type { AudioTrack, Rung, Tracks, UnsupportedTrack } from '../model/tracks';
import { lines, rate, type Words } from './describe-event';

type AnyTrack = Partial<Rung & Omit<AudioTrack, 'role'> & UnsupportedTrack & { role: string }>;

/** A row for each track: `[x]` is selected, `[ ]` is supported and `[-]` is not. */
export function trackTable({ rungs, audio, text, unsupported, selected }: Tracks): Words[] {
  const rows = (type: string, tracks: readonly AnyTrack[], chosen?: AnyTrack): Words[] =>
    tracks.map((track) => [
      track.reason ? '[-]' : track.id === chosen?.id ? '[x]' : '[ ]',
      track.type ?? type,
      track.language,
      track.role,
      lines(track.height),
      rate(track.bitrate),
      track.channels && `${track.channels}ch`,
      track.codec,
      track.label && `"${track.label}"`,
      track.reason && `unsupported: ${track.reason}`,
    ]);
  return [
    ...rows('rung ', rungs, selected.rung),
    ...rows('audio', audio, selected.audio),
    ...rows('text ', text, selected.text),
    ...rows('', unsupported),
  ];
}
