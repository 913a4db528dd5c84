import type { Resource } from '../http/messages';
import { progressiveFile } from '../mp4/progressive';
import type { Presentation } from '../streams/presentation';

/** The file is built in memory, so a longer title is cut short. */
const LONGEST_SECONDS = 300;

/** Only the latest is kept: a browser asks for range after range of one file. */
let latest: { presentation: Presentation; file: Buffer } | undefined;

/** The green rung, or else the first, with the first language. */
export function progressiveResource(
  presentation: Presentation,
  path: string,
): Resource | undefined {
  const { schedule, protection } = presentation;
  if (path !== 'progressive.mp4' || protection || schedule.onAir) return undefined;
  const all = presentation.groups.flat();
  const tracks = [
    all.find(({ id }) => id === 'green') ?? all.find(({ type }) => type === 'video'),
    all.find(({ type }) => type === 'audio'),
  ].filter((track) => track !== undefined);
  return {
    kind: 'file',
    reply() {
      if (latest?.presentation !== presentation) {
        const seconds = Math.min(schedule.extent.end, LONGEST_SECONDS);
        latest = { presentation, file: progressiveFile(tracks, seconds) };
      }
      return { type: 'video/mp4', body: latest.file };
    },
  };
}
