import type { TimedEvent } from '../../../core/model/timeline';
import { fromBase64, textOf } from '../../../media/manifest/event-data';
import type { EngineEvent } from '../engine/engine';

export function timedEventOf(event: EngineEvent): TimedEvent | undefined {
  switch (event.type) {
    case 'id3': {
      const { key, description, data } = event.frame;
      return {
        source: 'id3',
        scheme: key,
        value: description,
        position: event.position,
        data: data && typeof data === 'object' ? new Uint8Array(data) : String(data ?? ''),
      };
    }
    case 'emsg':
      return scheduled('emsg', event.emsg, event.emsg.messageData ?? undefined);
    case 'region': {
      const node = event.region.eventNode;
      const text = node ? textOf(node).trim() : '';
      if (node?.tagName === 'SmoothEvent')
        return scheduled('smooth', event.region, fromBase64(text));
      const message = node?.attributes.messageData ?? text;
      const encoded = node?.attributes.contentEncoding === 'base64';
      return scheduled('dash', event.region, encoded ? fromBase64(message) : message);
    }
    default:
      return undefined;
  }
}

function scheduled(
  source: TimedEvent['source'],
  info: { schemeIdUri: string; value: string; id: unknown; startTime: number; endTime: number },
  data: TimedEvent['data'],
): TimedEvent {
  return {
    source,
    scheme: info.schemeIdUri,
    value: info.value,
    id: String(info.id),
    position: info.startTime,
    duration: info.endTime - info.startTime,
    data,
  };
}
