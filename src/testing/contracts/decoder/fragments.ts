import type { MediaRequest } from '../../../core/model/requests';
import type { Rung } from '../../../core/model/tracks';
import type { Seconds } from '../../../core/model/units';
import type { Exchange } from './trial';

export const startOf = ({ request }: Exchange): Seconds => Number(request.time?.start);

export const covers = ({ request: { time } }: Exchange, position: Seconds): boolean =>
  time !== undefined && time.start <= position && position < time.end;

export const isFragment = ({ kind }: MediaRequest): boolean => kind === 'fragment';

export const videoFrom =
  (position: Seconds) =>
  (request: MediaRequest): boolean =>
    isFragment(request) && request.trackType === 'video' && Number(request.time?.start) >= position;

export const topOf = (rungs: readonly Rung[]): Rung => rungs[rungs.length - 1] as Rung;

export const isRising = (rungs: readonly Rung[]): boolean =>
  rungs.every((rung, i) => rung.bitrate > (rungs[i - 1]?.bitrate ?? 0));
