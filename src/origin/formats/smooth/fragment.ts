import { ttmlSample } from '../../media/text-tracks';
import type { Sample, Span, Track } from '../../media/track';
import { box, hex, u32, u64, u8, V0, V1, type Part } from '../../mp4/boxes';
import { movieFragment } from '../../mp4/fragment';
import { cencBoxes, keyGroupBoxes, piffBox } from '../../protection/boxes';
import type { Cipher } from '../../protection/encrypt';
import type { Protection } from '../../protection/protection';
import { psshBoxes } from '../../protection/pssh';
import { protectionOf, type Presentation } from '../../streams/presentation';
import type { Schedule } from '../../streams/schedule';
import { smoothTiming, toTicks } from './ticks';

const TFXD = hex('6d1d9b05-42d5-44e6-80e2-141daff757b2');
const PIFF_PSSH = hex('d08a4f18-10f3-4a82-b6c8-32d8aba183d3');
const TFRF = hex('d4807ef2-ca39-4695-8e54-26cb9e46a79f');

/** IIS keeps the ids of its source files, which a player's init segment cannot know. */
const TRACK_IDS = { video: 2, audio: 9, text: 201 };

/** A fragment as IIS writes one: no `tfdt`, and signed offsets in a version 0 `trun`. */
export function smoothFragment(
  presentation: Presentation,
  { track, index, originUrl }: { track: Track; index: number; originUrl: string },
): ReturnType<typeof movieFragment> {
  const { schedule } = presentation;
  const span = schedule.spanOf(index);
  const clear = samplesInTicks(track, span);
  const protection = protectionOf(presentation, track);
  const encrypted = protection?.encrypt(track, span, clear);
  return movieFragment({
    sequenceNumber: index + 1,
    trackHeaders: box('tfhd', V0, u32(TRACK_IDS[track.type])),
    runVersion: 0,
    samples: encrypted?.samples ?? clear,
    afterRun: (offset) => [
      encrypted && protection?.smoothBoxes !== 'piff' && cencBoxes(encrypted, offset),
      encrypted &&
        protection?.smoothBoxes !== 'cenc' &&
        piffBox(encrypted, protection?.smoothKeyIds === 'override'),
      encrypted &&
        protection?.smoothKeyIds === 'seig' &&
        keyGroupBoxes(encrypted.cipher, clear.length),
      schedule.onAir && liveBoxes(schedule, track, index),
    ],
    afterTrack: encrypted && headerBox(protection?.smoothHeaders, encrypted.cipher, originUrl),
  });
}

function headerBox(
  place: Protection['smoothHeaders'],
  { keyId, scheme }: Cipher,
  originUrl: string,
): Part {
  if (place === 'manifest') return undefined;
  const { playready } = psshBoxes({ keyIds: [keyId], scheme, originUrl });
  return place === 'uuid' ? box('uuid', PIFF_PSSH, playready.subarray(8)) : playready;
}

function samplesInTicks(track: Track, span: Span): Sample[] {
  const samples =
    track.type === 'text' ? [ttmlSample(track.script, span, span.start)] : track.samples(span);
  const ticks = (time: number): bigint => toTicks(time, track.timescale);
  let time = track.timeAt(span.start);
  return samples.map((sample) => {
    const start = time;
    time += sample.duration;
    return {
      ...sample,
      // The difference of two rounded times, so that rounding never adds up.
      duration: Number(ticks(time) - ticks(start)),
      compositionOffset: Number(ticks(sample.compositionOffset)),
    };
  });
}

function liveBoxes(schedule: Schedule, track: Track, index: number): Part {
  const entry = (fragment: number): Part => {
    const { time, duration } = smoothTiming(schedule, track, fragment);
    return [u64(time), u64(duration)];
  };
  const later = schedule.announcedBy(index);
  return [
    box('uuid', TFXD, V1, entry(index)),
    later.length > 0 && box('uuid', TFRF, V1, u8(later.length), later.map(entry)),
  ];
}
