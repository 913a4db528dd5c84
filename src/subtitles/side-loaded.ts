import { messageOf, PlayerError } from '../core/model/errors';
import { maskText, maskUrl } from '../core/utilities/mask';
import type { MediaItem, SideLoadedSubtitles } from '../core/model/media-item';
import type { TextTrack } from '../core/model/tracks';
import type { Cancel } from '../core/model/units';
import { Superseded, type DecoderSource } from '../core/ports/decoder';
import type { TimedCue } from './cue-timer';
import { readSubtitleFile, type CueParser } from './subtitle-file';

// A film's subtitles come to a tenth of this. Parsing much more would freeze a TV.
const MAX_MEGABYTES = 5;
const MAX_BYTES = MAX_MEGABYTES * 1024 * 1024;
const TOO_LARGE = `the file is larger than ${MAX_MEGABYTES} MB`;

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

export interface SideLoad {
  readonly url: string;
  readonly source: DecoderSource;
  readonly parse: CueParser;
  loaded(cues: readonly TimedCue[]): void;
  warned(error: PlayerError): void;
}

/** Fetches and parses a file. Whatever goes wrong is a warning, since the picture can go on. */
export function sideLoad(job: SideLoad): Cancel {
  let cancelled = false;
  const warn = (reason: string, cause?: unknown): void => {
    if (cancelled) return;
    const url = maskUrl(job.url);
    const status = cause instanceof PlayerError ? cause.status : undefined;
    const message = `Subtitles from ${url} were lost: ${maskText(reason)}`;
    job.warned(new PlayerError('SUBTITLES_FAILED', message, { url, status, cause }));
  };
  const cancel = (): void => {
    cancelled = true;
    transfer.cancel();
  };

  const request = { kind: 'text', url: job.url, method: 'GET', headers: {} } as const;
  const transfer = job.source.fetch(request, ({ loaded, total = 0 }) => {
    if (Math.max(loaded, total) <= MAX_BYTES) return;
    warn(TOO_LARGE);
    cancel();
  });
  transfer.response
    .then(({ body }) => {
      if (cancelled) return;
      if (body.byteLength > MAX_BYTES) return warn(TOO_LARGE);
      const { cues, badLine } = readSubtitleFile(body, job.parse);
      job.loaded(cues);
      if (badLine) warn(`the times on line ${badLine} cannot be read`);
    })
    .catch((thrown: unknown) => {
      if (thrown instanceof Superseded) return;
      warn(messageOf(thrown).replace(/\n/g, ' '), thrown);
    });
  return cancel;
}
