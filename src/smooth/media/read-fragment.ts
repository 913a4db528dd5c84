import { badFragment } from '../errors';
import type { FragmentTime } from '../manifest/fragment-list';
import { ticksFromBytes } from '../manifest/ticks';
import { type Box, BoxReader, findBox, topLevelBoxes } from './boxes';
import { type KeySignals, keySignalsOf } from './key-signals';
import { readEncryption, type SampleEncryption } from './sample-encryption';
import { readSamples, type SampleTable } from './samples';

/** One `moof` with its `mdat`. Nearly every fragment is a single chunk. */
export interface Chunk extends SampleTable {
  readonly encryption?: SampleEncryption;
  readonly keys?: KeySignals;
  /** Whole boxes to pass on as they are, since they may give samples another key. */
  readonly groupBoxes?: readonly Uint8Array[];
}

export interface Fragment {
  readonly chunks: readonly Chunk[];
  /** Live only, from `tfxd`: this fragment's own time. */
  readonly own?: FragmentTime;
  /** Live only, from `tfrf`: the fragments that follow it. */
  readonly following: readonly FragmentTime[];
}

const TFXD = '6d1d9b0542d544e680e2141daff757b2';
const TFRF = 'd4807ef2ca3946958e5426cb9e46a79f';

/** Reads a fragment without copying its media. Throws a `SmoothError` that names what is wrong. */
export function readFragment(bytes: Uint8Array): Fragment {
  const chunks: Chunk[] = [];
  let own: FragmentTime | undefined;
  let following: FragmentTime[] = [];
  let sampleCount = 0;

  const boxes = topLevelBoxes(bytes).filter(({ type }) => type === 'moof' || type === 'mdat');
  boxes.forEach((moof, index) => {
    if (moof.type !== 'moof') return;
    const mdat = boxes[index + 1];
    if (mdat?.type !== 'mdat') throw badFragment('it has no "mdat" box after its "moof" box');
    const children = new BoxReader(bytes, moof).children();
    const trafBox = findBox(children, 'traf');
    if (!trafBox) throw badFragment('it has no "traf" box');
    const traf = new BoxReader(bytes, trafBox).children();

    const table = readSamples(bytes, { moof, traf, mdat }, sampleCount);
    sampleCount += table.samples.length;
    chunks.push({
      ...table,
      encryption: readEncryption(bytes, { moof, traf, mdat }, table.samples.length),
      keys: keySignalsOf(bytes, children, traf),
      groupBoxes: traf
        .filter(({ type }) => type === 'sgpd' || type === 'sbgp')
        .map(({ start, end }) => bytes.subarray(start, end)),
    });
    own ??= readTimes(bytes, findBox(traf, TFXD))[0];
    following = following.concat(readTimes(bytes, findBox(traf, TFRF)));
  });
  if (chunks.length === 0) throw badFragment('it has no "moof" box');
  return { chunks, own, following };
}

/** These boxes are only hints, so a short one gives what it has. */
function readTimes(bytes: Uint8Array, box: Box | undefined): FragmentTime[] {
  const times: FragmentTime[] = [];
  if (!box || box.end - box.contentStart < 5) return times;
  const reader = new BoxReader(bytes, box);
  const size = reader.uint(4) >>> 24 ? 8 : 4;
  const count = box.type === TFRF ? reader.uint(1) : 1;
  while (times.length < count && reader.remaining >= 2 * size) {
    times.push({ time: ticksFromBytes(reader.take(size)), duration: reader.uint(size) });
  }
  return times;
}
