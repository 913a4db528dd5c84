import { EVENT_SCHEMES, EVENT_SECONDS, eventsIn, id3Tag } from '../../media/timed-events';
import type { Span, Track } from '../../media/track';
import { box, bytes, text, u32, u64, V1, versionAndFlags, type Part } from '../../mp4/boxes';
import { movieFragment } from '../../mp4/fragment';
import { clearSampleEntry, initSegment } from '../../mp4/movie';
import { cencBoxes, keyGroupBoxes, protectedSampleEntry } from '../../protection/boxes';
import { psshBoxes } from '../../protection/pssh';
import { protectionOf, type Presentation } from '../../streams/presentation';

const BASE_IS_MOOF = 0x020000;
const HAS_SAMPLE_ENTRY_INDEX = 0x2;

export function dashInitSegment(
  presentation: Presentation,
  track: Track,
  originUrl: string,
): Buffer {
  const protection = protectionOf(presentation, track);
  if (!protection) return initSegment(track, [clearSampleEntry(track)]);
  const cipher = protection.cipherAt(track, 0);
  const entries = [protectedSampleEntry(track, cipher)];
  if (protection.hasClearLead) entries.push(clearSampleEntry(track));
  const pssh = psshBoxes({ keyIds: [cipher.keyId], scheme: cipher.scheme, originUrl });
  return initSegment(track, entries, !protection.rotates && [pssh.playready, pssh.widevine]);
}

export function dashSegment(
  presentation: Presentation,
  { track, index, originUrl }: { track: Track; index: number; originUrl: string },
): Buffer {
  const span = presentation.schedule.spanOf(index);
  const clear = track.samples(span);
  const protection = protectionOf(presentation, track);
  const encrypted = protection?.encrypt(track, span, clear);
  const rotated = protection?.rotates ? encrypted?.cipher : undefined;
  const sampleEntry = protection && !encrypted ? 2 : 1;
  const { moof, mdat } = movieFragment({
    sequenceNumber: index + 1,
    trackHeaders: [
      box('tfhd', versionAndFlags(0, BASE_IS_MOOF | HAS_SAMPLE_ENTRY_INDEX), u32(1, sampleEntry)),
      box('tfdt', V1, u64(track.timeAt(span.start))),
    ],
    runVersion: 1,
    samples: encrypted?.samples ?? clear,
    afterRun: (offset) => [
      encrypted && cencBoxes(encrypted, offset),
      rotated && keyGroupBoxes(rotated, clear.length),
    ],
    afterTrack:
      rotated &&
      Object.values(psshBoxes({ keyIds: [rotated.keyId], scheme: rotated.scheme, originUrl })),
  });
  return bytes(presentation.hasEvents && track.type === 'video' && eventBoxes(span), moof, mdat);
}

function eventBoxes(span: Span): Part {
  return eventsIn(span).map(({ time, message }) => {
    const emsg = (scheme: string, data: Buffer): Buffer =>
      box('emsg', V1, u32(1), u64(time), u32(EVENT_SECONDS, time), text(`${scheme}\0\0`), data);
    return [emsg(EVENT_SCHEMES.inband, text(message)), emsg(EVENT_SCHEMES.id3, id3Tag(message))];
  });
}
