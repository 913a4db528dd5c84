import type { VideoTrack } from '../../../core/model/tracks';
import type { Stream } from '../engine/engine';
import { formatsOf, hasRole, languageOf } from './traits';

export type Picture = Omit<VideoTrack, 'rungs'>;

interface View extends Omit<Picture, 'id'> {
  readonly stream: Stream;
  /** Streams that the manifest puts together, and so are certainly of one picture. */
  readonly set: string;
  readonly level: string;
}

/**
 * Sorts video streams into pictures. Packagers split one picture into sets by codec, key or size,
 * and may label each, so sets are told apart by their roles, or by both offering the same level.
 */
export class Pictures {
  private readonly known: { readonly picture: Picture; readonly views: View[] }[] = [];

  constructor(private readonly isHls: boolean) {}

  /** Takes every video stream that there is now, and gives the picture of each. */
  sort(streams: readonly Stream[]): Picture[] {
    const mainFormats = streams.filter(isMarkedMain).map(formatOf);
    const views = streams.map((stream): View => {
      // An HLS variant's own playlist is also one of its renditions, which has the name.
      const isRendition = (other: Stream): boolean =>
        !!other.label && other.originalId === stream.originalId;
      const named = (this.isHls && streams.find(isRendition)) || stream;
      const role = this.roleOf(named, mainFormats);
      const label = named.label ?? undefined;
      // ffmpeg gives each rung a set of its own, so the main picture's sets do not count.
      const set = [role, label ?? (role === 'main' || named.groupId)].join();
      const level = [formatOf(stream), stream.height, stream.frameRate, stream.hdr].join();
      return { stream, role, label, language: languageOf(named), set, level };
    });
    return views.map((view) => this.place(view, views));
  }

  private place(view: View, all: readonly View[]): Picture {
    const { known } = this;
    const { stream, role, label, language, set } = view;
    const placed = known.find(({ views }) => views.some((other) => other.stream === stream));
    if (placed) return placed.picture;
    const levels = all.filter((other) => other.set === set).map(({ level }) => level);
    let home = known.find(
      ({ picture, views }) =>
        picture.role === role &&
        (role === 'main' || (picture.label === label && picture.language === language)) &&
        !views.some((other) => other.set !== set && levels.indexOf(other.level) >= 0),
    );
    const picture = { id: `video-${known.length}`, role, label, language };
    if (!home) known.push((home = { picture, views: [] }));
    home.views.push(view);
    return home.picture;
  }

  /** A stream of several periods has the roles of them all, so any other role outranks `main`. */
  private roleOf(stream: Stream, mainFormats: readonly string[]): Picture['role'] {
    if (hasRole(stream, /\bsign/)) return 'sign';
    if (hasRole(stream, /alternate|supplementary|commentary/)) return 'alternate';
    if (isMarkedMain(stream) || (this.isHls && !stream.label)) return 'main';
    const isOutranked = mainFormats.indexOf(formatOf(stream)) >= 0;
    return isOutranked || hasRole(stream, /caption|subtitle/) ? 'alternate' : 'main';
  }
}

const isMarkedMain = (stream: Stream): boolean => stream.primary || hasRole(stream, /\bmain/);
const formatOf = (stream: Stream): string => formatsOf(stream).join();
