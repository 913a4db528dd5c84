import type { KeySystem } from '../model/drm';
import type { UnsupportedTrack } from '../model/tracks';
import type { Player } from '../player/player';
import { exceededLimit } from '../policies/track-selector';

interface CodecSupport {
  readonly codec: string;
  readonly supported: boolean;
}

/** What this device says that it can play. */
export interface Capabilities {
  readonly video: readonly (CodecSupport & { readonly maxHeight?: number })[];
  readonly audio: readonly CodecSupport[];
  readonly keySystems: readonly { readonly keySystem: KeySystem; readonly supported: boolean }[];
}

/** A track that the device cannot play, or that the preferences rule out. */
export interface LeftOutTrack extends Omit<UnsupportedTrack, 'reason'> {
  readonly reason: UnsupportedTrack['reason'] | 'max-height' | 'max-bitrate';
}

export interface CapabilityReport extends Capabilities {
  readonly leftOut: readonly LeftOutTrack[];
}

/** The device's capabilities, and why each track of the player's current item was left out. */
export function capabilityReport(capabilities: Capabilities, player?: Player): CapabilityReport {
  return { ...capabilities, leftOut: player ? leftOutTracks(player) : [] };
}

function leftOutTracks({ tracks, preferences }: Player): LeftOutTrack[] {
  const leftOut: LeftOutTrack[] = tracks.unsupported.slice();
  for (const rung of tracks.rungs) {
    const { codec, bitrate, height } = rung;
    const reason = exceededLimit(rung, preferences);
    // A rung plays in spite of the limits if it was picked by hand, or if none is within them.
    if (reason && rung.id !== tracks.selected.rung?.id) {
      leftOut.push({ type: height ? 'video' : 'audio', codec, bitrate, height, reason });
    }
  }
  return leftOut;
}
