import type { MediaRequest } from '../../../src/core';
import type { PlayerRig } from '../../../src/test-kit';

/** Asks as a decoder would. Gives where each attempt went, and the response or the error. */
export async function ask(
  { decoder, loader, clock }: PlayerRig,
  request: Pick<MediaRequest, 'kind' | 'url'> & Partial<MediaRequest>,
) {
  const before = loader.requests.length;
  const { response } = decoder.source!.fetch({ method: 'GET', headers: {}, ...request });
  const outcome: { base?: string; code?: string } = {};
  response.then(
    ({ url }) => (outcome.base = url),
    ({ code }) => (outcome.code = code),
  );
  await clock.elapse(4);
  return { ...outcome, urls: loader.requests.slice(before).map(({ url }) => url) };
}
