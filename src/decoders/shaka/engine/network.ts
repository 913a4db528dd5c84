import shaka from 'shaka-player';
import type { MediaFormat } from '../../../core/model/media-item';
import { toSegment } from '../smooth';
import type { EngineHost, EngineRequest } from './engine';

type Request = shaka.extern.Request;
type Operation = ReturnType<shaka.extern.SchemePlugin>;
type RequestType = shaka.net.NetworkingEngine.RequestType;

interface Owner {
  readonly host: EngineHost;
  readonly context: shaka.extern.RequestContext;
}

/** Shaka's scheme plugins are global, so a filter notes whose each request is. */
const owners = new WeakMap<Request, Owner>();

/** Sends each of a player's requests, but for `data:` ones, to the host. */
export function routeRequests(player: shaka.Player, host: EngineHost): void {
  player.getNetworkingEngine()?.registerRequestFilter((_type, request, context) => {
    owners.set(request, { host, context: context ?? {} });
  });
}

/** Takes over the web's schemes, and that of a URL which only the app's loader may understand. */
export function claimSchemes(url: string): void {
  const { NetworkingEngine } = shaka.net;
  const own = /^(?!data:)[a-z][\w+.-]*(?=:)/.exec(url.toLowerCase()) ?? [];
  for (const scheme of ['http', 'https'].concat(own)) {
    NetworkingEngine.registerScheme(scheme, send, undefined, true);
  }
}

const send: shaka.extern.SchemePlugin = (url, request, type, ...callbacks) => {
  const owner = owners.get(request);
  // The app may be running a Shaka player of its own.
  if (!owner) return shaka.net.HttpXHRPlugin.parse(url, request, type, ...callbacks) as Operation;

  const { Error: ShakaError, AbortableOperation } = shaka.util;
  const transfer = owner.host.request(describe(url, request, type, owner));
  let fail: (code: shaka.util.Error.Code, cause?: unknown) => void;
  const response = new Promise<shaka.extern.Response>((resolve, reject) => {
    fail = (code, cause) =>
      reject(
        new ShakaError(ShakaError.Severity.CRITICAL, ShakaError.Category.NETWORK, code, cause),
      );
    transfer.response.then(
      (answer) =>
        answer
          ? resolve({
              uri: answer.url,
              originalUri: url,
              originalRequest: request,
              status: answer.status,
              headers: answer.headers,
              data: answer.body,
            })
          : fail(ShakaError.Code.OPERATION_ABORTED),
      (error) => fail(ShakaError.Code.HTTP_ERROR, error),
    );
  });
  return new AbortableOperation(response, () => {
    transfer.cancel();
    fail(ShakaError.Code.OPERATION_ABORTED);
    return Promise.resolve();
  });
};

function describe(
  url: string,
  request: Request,
  type: RequestType,
  { host, context }: Owner,
): EngineRequest {
  const append = request.streamDataCallback ?? undefined;
  return {
    ...natureOf(type, context, host.format()),
    url,
    alternativeUrls: request.uris.slice(1),
    method: request.method,
    headers: request.headers,
    body: request.body ?? undefined,
    stream: context.stream,
    reference: context.segment ?? undefined,
    keySystem: request.drmInfo?.keySystem,
    preloading: context.isPreload,
    appender: append && { append, toSegment: (bytes) => toSegment(context.segment, bytes) },
  };
}

function natureOf(
  type: RequestType,
  { type: detail, segment }: shaka.extern.RequestContext,
  format: MediaFormat | undefined,
): Pick<EngineRequest, 'kind' | 'purpose'> {
  const { RequestType, AdvancedRequestType } = shaka.net.NetworkingEngine;
  const isDash = format === 'dash';
  switch (type) {
    case RequestType.MANIFEST:
      if (detail === AdvancedRequestType.MEDIA_PLAYLIST)
        return { kind: 'manifest', purpose: 'index' };
      if (detail === AdvancedRequestType.MPD_PATCH) return { kind: 'manifest', purpose: 'patch' };
      return { kind: 'manifest', purpose: isDash && detail === undefined ? 'xlink' : undefined };
    case RequestType.SEGMENT:
      if (detail !== AdvancedRequestType.MEDIA_SEGMENT) return { kind: 'init' };
      // Shaka calls a `sidx` or WebM's cues a media segment, though it is none of the stream's.
      return isDash && !segment ? { kind: 'init', purpose: 'index' } : { kind: 'fragment' };
    case RequestType.LICENSE:
      return { kind: 'license' };
    case RequestType.SERVER_CERTIFICATE:
      return { kind: 'certificate' };
    case RequestType.KEY:
      return { kind: 'other', purpose: 'key' };
    case RequestType.TIMING:
      return { kind: 'other', purpose: 'clock' };
    default:
      return { kind: 'other' };
  }
}
