import type { CommercialDrm, DrmConfig, LicenseServer } from '../model/drm';
import type { Interceptor, MediaRequest, MediaResponse, Replacement } from '../model/requests';
import { lacksSoapAction } from '../ports/quirks';
import { isObject } from '../utilities/is-object';
import { requestError } from './request-errors';

const SOAP_ACTION = {
  SOAPAction: '"http://schemas.microsoft.com/DRM/2007/03/protocols/AcquireLicense"',
};

export function interceptRequest(
  interceptors: readonly Interceptor[],
  request: MediaRequest,
): Promise<MediaRequest> {
  const steps = interceptors.map((each) => (value: MediaRequest) => each.onRequest?.(value));
  return pipe(request, steps, request);
}

export function interceptResponse(
  interceptors: readonly Interceptor[],
  response: MediaResponse,
  request: MediaRequest,
): Promise<MediaResponse> {
  const steps = interceptors.map(
    (each) => (value: MediaResponse) => each.onResponse?.(value, request),
  );
  return pipe(response, steps, request);
}

type Step<Value> = (value: Value) => Replacement<Value>;

function pipe<Value>(
  first: Value,
  steps: readonly Step<Value>[],
  request: MediaRequest,
): Promise<Value> {
  let result = Promise.resolve(first);
  for (const step of steps) {
    result = result.then((value) =>
      Promise.resolve(step(value)).then((next) => (isObject(next) ? { ...value, ...next } : value)),
    );
  }
  return result.catch((cause: unknown) => {
    // What the app threw may quote a token, so it stays out of the message.
    throw requestError('INTERCEPTOR_FAILED', request, 'made an interceptor throw', { cause });
  });
}

/** Where the app says that this licence or certificate is to be had, if it says. */
export function licenseServerUrl(
  { kind, keySystem }: MediaRequest,
  drm: DrmConfig = {},
): string | undefined {
  const server: CommercialDrm | undefined = keySystem && drm[keySystem];
  const url = kind === 'license' ? server?.licenseUrl : server?.serverCertificate;
  return typeof url === 'string' ? url : undefined;
}

/** The headers, credentials and hooks that the app set for this request's key system. */
export function licenseInterceptors(request: MediaRequest, drm: DrmConfig = {}): Interceptor[] {
  if (!request.keySystem || request.kind !== 'license') return [];
  const server: LicenseServer = drm[request.keySystem] ?? {};
  const isPlayReady = request.keySystem === 'playready';
  const customData = isPlayReady ? drm.playready?.customData : undefined;
  const headers = {
    ...(isPlayReady && lacksSoapAction({ ...request.headers, ...server.headers }) && SOAP_ACTION),
    ...request.headers,
    ...(customData === undefined ? {} : { 'http-header-CustomData': customData }),
    ...server.headers,
  };
  return [
    { onRequest: (sent) => ({ ...sent, headers, withCredentials: server.withCredentials }) },
    {
      onRequest: server.onRequest,
      // An error page is not the envelope that the hook expects.
      onResponse: (response, sent) =>
        response.status < 300 ? server.onResponse?.(response, sent) : undefined,
    },
  ];
}
