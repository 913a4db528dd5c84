import type { Interceptor, MediaRequest, MediaResponse, Replacement } from '../model/requests';
import { isObject } from '../utilities/is-object';
import { requestError } from './request-errors';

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
