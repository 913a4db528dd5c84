import shaka from 'shaka-player';
import type { RequestKind } from '../../../core/model/requests';
import { toSegment } from '../smooth';
import type { EngineHost, EngineRequest } from './engine';

type Request = shaka.extern.Request;
type Operation = ReturnType<shaka.extern.SchemePlugin>;
type RequestType = shaka.net.NetworkingEngine.RequestType;

/** Shaka's scheme plugins are global, so a filter notes whose each request is. */
const owners = new WeakMap<Request, { host: EngineHost; context: shaka.extern.RequestContext }>();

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
  const transfer = owner.host.request(describe(url, request, type, owner.context));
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
  context: shaka.extern.RequestContext,
): EngineRequest {
  const { RequestType, AdvancedRequestType } = shaka.net.NetworkingEngine;
  const append = request.streamDataCallback ?? undefined;
  const kinds: Partial<Record<RequestType, RequestKind>> = {
    [RequestType.MANIFEST]: 'manifest',
    [RequestType.SEGMENT]: context.type === AdvancedRequestType.MEDIA_SEGMENT ? 'fragment' : 'init',
    [RequestType.LICENSE]: 'license',
    [RequestType.SERVER_CERTIFICATE]: 'certificate',
  };
  return {
    kind: kinds[type] ?? 'other',
    url,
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
