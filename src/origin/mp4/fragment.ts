import type { Sample } from '../media/track';
import { box, bytes, u32, V0, versionAndFlags, type Part } from './boxes';

const SYNC_SAMPLE = 0x02000000;
const DEPENDENT_SAMPLE = 0x01010000;
/** A data offset, then for each sample its duration, size, flags and composition offset. */
const RUN_FIELDS = 0xf01;
const BOX_HEADER = 8;

export interface FragmentLayout {
  readonly sequenceNumber: number;
  /** `tfhd`, and `tfdt` if there is one. */
  readonly trackHeaders: Part;
  readonly runVersion: 0 | 1;
  readonly samples: readonly Sample[];
  /** The boxes that follow the run, given how far into the `moof` they will start. */
  readonly afterRun: (offset: number) => Part;
  readonly afterTrack?: Part;
}

export function movieFragment(layout: FragmentLayout): { moof: Buffer; mdat: Buffer } {
  const { samples, trackHeaders } = layout;
  const mfhd = box('mfhd', V0, u32(layout.sequenceNumber));
  const entries = samples.map(({ duration, data, isSync, compositionOffset }) =>
    u32(duration, data.length, isSync ? SYNC_SAMPLE : DEPENDENT_SAMPLE, compositionOffset),
  );
  const runAt = (dataOffset: number): Buffer =>
    box(
      'trun',
      versionAndFlags(layout.runVersion, RUN_FIELDS),
      u32(samples.length, dataOffset),
      entries,
    );
  const afterRun = layout.afterRun(2 * BOX_HEADER + bytes(mfhd, trackHeaders, runAt(0)).length);
  const moofWith = (run: Buffer): Buffer =>
    box('moof', mfhd, box('traf', trackHeaders, run, afterRun), layout.afterTrack);
  return {
    moof: moofWith(runAt(moofWith(runAt(0)).length + BOX_HEADER)),
    mdat: box(
      'mdat',
      samples.map(({ data }) => data),
    ),
  };
}
