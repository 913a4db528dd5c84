import { refusal, type Resource } from '../../http/messages';
import { bytes } from '../../mp4/boxes';
import type { Presentation } from '../../streams/presentation';
import { xmlDocument } from '../../xml';
import { fragmentResource, indexNear, MEDIA_TYPES } from '../fragments';
import { smoothFragment } from './fragment';
import { smoothManifest } from './manifest';
import { smoothTiming, TICKS_PER_SECOND } from './ticks';

const FRAGMENT_PATH =
  /^smooth\.ism\/QualityLevels\((\d+)\)\/(Fragments|FragmentInfo)\(([\w-]+)=(\d{1,19})\)$/;

export function smoothResource(
  presentation: Presentation,
  path: string,
  originUrl: string,
): Resource | undefined {
  const { schedule, groups, protection } = presentation;
  if (protection?.needsDash && path.startsWith('smooth.ism/')) {
    const reply = refusal(404, 'Only DASH has cbcs and a clear lead.');
    return { kind: 'manifest', reply: () => reply };
  }
  if (/^smooth\.ism\/manifest$/i.test(path)) {
    return {
      kind: 'manifest',
      reply: () => ({
        type: 'text/xml',
        body: xmlDocument(smoothManifest(presentation, originUrl)),
      }),
    };
  }

  const [, bitrate, noun, name, ticks] = FRAGMENT_PATH.exec(path) ?? [];
  const track = groups
    .flat()
    .find((each) => each.name === name && each.bitrate === Number(bitrate));
  if (!track || !ticks) return undefined;
  const time = BigInt(ticks);
  const index = indexNear(schedule, track, Number(time - schedule.smoothZero) / TICKS_PER_SECOND);
  const isExact = smoothTiming(schedule, track, index).time === time;
  return fragmentResource(schedule, { track, index, isExact, notYetStatus: 412 }, () => {
    const { moof, mdat } = smoothFragment(presentation, { track, index, originUrl });
    return { type: MEDIA_TYPES[track.type], body: bytes(moof, noun === 'Fragments' && mdat) };
  });
}
