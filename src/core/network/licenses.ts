import type { DrmConfig, LicenseServer } from '../model/drm';
import { PlayerError } from '../model/errors';
import type { Interceptor, MediaRequest } from '../model/requests';
import { isOutage } from '../policies/request-traits';

/** The headers, credentials and hooks that the app set for this request's key system. */
export function licenseInterceptors(request: MediaRequest, drm: DrmConfig = {}): Interceptor[] {
  const server: LicenseServer | undefined = request.keySystem && drm[request.keySystem];
  if (!server || request.kind !== 'license') return [];
  const customData = request.keySystem === 'playready' ? drm.playready?.customData : undefined;
  const headers = {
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

/** Restates the final failure of a request to a licence server as the DRM error that it is. */
export function asLicenseError(cause: PlayerError): PlayerError {
  const { url, status } = cause;
  const details = { url, status, cause };
  // PlayReady servers refuse with a SOAP fault, which comes as a 500.
  if (isOutage(cause) && status !== 500) {
    const advice = 'Check the licence URL, that the server is up, and that it allows CORS.';
    return new PlayerError('DRM_LICENSE_UNREACHABLE', `${cause.message} ${advice}`, details);
  }
  if (status === undefined) return cause;
  const advice = 'The server refused it: check the token, the headers and the entitlement.';
  return new PlayerError('DRM_LICENSE_REFUSED', `${cause.message} ${advice}`, details);
}
