import type { Resource } from '../../http/messages';
import { webVtt } from '../../media/subtitles';
import type { Presentation } from '../../streams/presentation';
import { xmlDocument } from '../../xml';
import { fragmentResource, indexNear, labelsOf, MEDIA_TYPES } from '../fragments';
import { dashManifest } from './manifest';
import { dashInitSegment, dashSegment } from './segments';

/** A segment is named by its time, `t96256.m4s`, or by its number from 1, `n2.m4s`. */
const SEGMENT_PATH = /^dash\/([\w-]+)\/(?:init\.mp4|([tn])(\d{1,15})\.(?:m4s|vtt))$/;

export function dashResource(
  presentation: Presentation,
  path: string,
  originUrl: string,
): Resource | undefined {
  const { schedule, groups } = presentation;
  if (path === 'dash.mpd') {
    const type = 'application/dash+xml';
    return {
      kind: 'manifest',
      reply: () => ({ type, body: xmlDocument(dashManifest(presentation, originUrl)) }),
    };
  }

  const [, id, naming, digits] = SEGMENT_PATH.exec(path) ?? [];
  const track = groups.flat().find((each) => each.id === id);
  if (!track) return undefined;
  const type = MEDIA_TYPES[track.type];
  if (!digits) {
    return {
      kind: track.type === 'text' ? 'text' : 'init',
      ...labelsOf(track),
      reply: () => ({ type, body: dashInitSegment(presentation, track, originUrl) }),
    };
  }

  const value = Number(digits);
  const index = naming === 'n' ? value - 1 : indexNear(schedule, track, value / track.timescale);
  const span = schedule.spanOf(index);
  const isExact = naming === 'n' || track.timeAt(span.start) === value;
  return fragmentResource(schedule, { track, index, isExact, notYetStatus: 404 }, () =>
    track.type === 'text' && track.codec === 'vtt'
      ? { type: 'text/vtt', body: webVtt(track.script, span) }
      : { type, body: dashSegment(presentation, { track, index, originUrl }) },
  );
}
