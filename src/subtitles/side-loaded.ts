import type { MediaItem, SideLoadedSubtitles } from '../core/model/media-item';
import type { MediaResponse } from '../core/model/requests';
import type { TextTrack } from '../core/model/tracks';
import type { Cancel } from '../core/model/units';
import { Superseded, type DecoderSource } from '../core/ports/decoder';
import { MAX_BYTES, TOO_LARGE } from './reading/subtitle-file';

const idOf = (index: number): string => `side-loaded-${index}`;

export function sideLoadedTracks({ subtitles = [] }: MediaItem): TextTrack[] {
  return subtitles.map(({ language, label, role = 'subtitle' }, index) => ({
    id: idOf(index),
    language: language || 'und',
    label,
    role,
  }));
}

export function sideLoadedFile(item: MediaItem, id?: string): SideLoadedSubtitles | undefined {
  return item.subtitles?.find((_file, index) => idOf(index) === id);
}

/** Fetches a file, and gives up as soon as it is known to be too large. */
export function sideLoad(
  url: string,
  source: DecoderSource,
  loaded: (response: MediaResponse) => void,
  failed: (cause: unknown) => void,
): Cancel {
  let cancelled = false;
  const cancel = (): void => {
    cancelled = true;
    transfer.cancel();
  };
  const request = { kind: 'text', url, method: 'GET', headers: {} } as const;
  const transfer = source.fetch(request, ({ loaded: size, total = 0 }) => {
    if (cancelled || Math.max(size, total) <= MAX_BYTES) return;
    failed(new Error(TOO_LARGE));
    cancel();
  });
  transfer.response.then(
    (response) => cancelled || loaded(response),
    (thrown) => cancelled || thrown instanceof Superseded || failed(thrown),
  );
  return cancel;
}
