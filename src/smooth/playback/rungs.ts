import type { KeySystemOffer } from '../drm/protection';
import type { QualityLevel } from '../manifest/model';
import type { TrackKind } from '../media/init-segment';
import { Rendition } from '../media/rendition';
import type { Track } from '../timeline/track';

/** One quality level of one stream. */
export interface Rung {
  readonly track: Track;
  readonly level: QualityLevel;
  readonly rendition: Rendition;
  readonly isEncrypted: boolean;
}

/** How a protected manifest's audio and video can be decrypted. */
export interface Keys {
  /** UUIDs. */
  readonly keyIds: readonly string[];
  readonly offers: readonly KeySystemOffer[];
}

/** What nearly every PIFF stream has. The first fragment tells if it is wrong. */
const USUAL_IV_SIZE = 8;

export function createRungs(
  tracks: readonly Track[],
  keys: Keys | undefined,
  isFixed?: boolean,
): Rung[] {
  const rungs: Rung[] = [];
  const encryption = keys && {
    keyId: keys.keyIds[0] ?? '00000000-0000-0000-0000-000000000000',
    ivSize: USUAL_IV_SIZE,
    psshBoxes: keys.offers.map(({ pssh }) => pssh),
    isFixed,
  };
  for (const track of tracks.filter(({ stream }) => stream.kind !== 'events')) {
    const { timescale, levels } = track.stream;
    const kind = track.stream.kind as TrackKind;
    const isEncrypted = keys !== undefined && kind !== 'subtitles';
    for (const level of levels) {
      const setup = { kind, timescale, level, encryption: isEncrypted ? encryption : undefined };
      rungs.push({ track, level, isEncrypted, rendition: new Rendition(setup) });
    }
  }
  return rungs;
}
