import type { Period } from '../../../core/model/timeline';
import type { Rung } from '../../../core/model/tracks';
import { distinct } from '../../../core/utilities/distinct';
import type { Named } from './stream-names';
import { partsOf } from './traits';

export const heightOf = ({ stream }: Named): number => stream.height || 0;

/** One track's streams as a ladder. */
export function rungsOf(streams: readonly Named[], periods: readonly Period[]): Rung[] {
  const all = distinct(streams, ({ rungId }) => rungId);
  // Old engines' sort is not stable. Among equals, a spare copy stays behind the first.
  const rising = (a: Named, b: Named): number =>
    a.bitrate - b.bitrate || heightOf(a) - heightOf(b) || all.indexOf(a) - all.indexOf(b);
  return all
    .slice()
    .sort(rising)
    .map((named) => rungOf(named, periods));
}

function rungOf({ rungId: id, bitrate, codec, stream }: Named, periods: readonly Period[]): Rung {
  const rung = { id, bitrate, codec, width: stream.width, height: stream.height };
  const parts = partsOf(stream);
  // Shaka leaves out a period that it cannot use, and then there is no telling which part is which.
  if (!stream.matchedStreams || parts.length !== periods.length) return rung;
  const others: Record<string, Omit<Rung, 'id'>> = {};
  parts.forEach(({ bandwidth = bitrate, codecs, width, height }, index) => {
    if (bandwidth === bitrate && codecs === codec && height === rung.height) return;
    others[(periods[index] as Period).id] = { bitrate: bandwidth, codec: codecs, width, height };
  });
  return Object.keys(others).length ? { ...rung, periods: others } : rung;
}
