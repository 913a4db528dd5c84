import type { SmoothStream } from './model';

export interface StreamPurpose {
  readonly role: string;
  /** Of the streams of its kind and role. */
  readonly isFirst: boolean;
  readonly label?: string;
  readonly forced: boolean;
}

/** What a stream is for, among all those of its manifest. */
export function purposeOf(stream: SmoothStream, all: readonly SmoothStream[]): StreamPurpose {
  const peers = all.filter(({ kind }) => kind === stream.kind);
  const role = roleOf(stream);
  const isFirst = peers.find((peer) => roleOf(peer) === role) === stream;
  // A name such as "audio_en" is no label for a viewer, unless nothing else tells two streams apart.
  const hasTwin = peers.some(
    (peer) => peer !== stream && peer.language === stream.language && roleOf(peer) === role,
  );
  // Smooth has no field for this either, so packagers put it in the name.
  const forced = stream.kind === 'subtitles' && /forced/i.test(stream.id);
  return { role, isFirst, forced, label: hasTwin ? stream.id : undefined };
}

/** Smooth has no field for audio description, so packagers put it in the subtype or the name. */
function roleOf({ kind, subtype = '', name = '' }: SmoothStream): string {
  const isDescription =
    /^DESC$/i.test(subtype) ||
    (kind === 'audio' && /(^|[^a-z])(ad|desc[a-z]*)($|[^a-z])/i.test(name));
  if (isDescription) return 'description';
  if (kind !== 'subtitles') return 'main';
  return /^CAPT$/i.test(subtype) ? 'caption' : 'subtitle';
}
