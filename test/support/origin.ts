import { type Origin, type OriginOptions, startOrigin } from '../../src/origin';

/**
 * An origin for the enclosing suite, reset before each test. It is empty until the suite's hooks
 * run, and `options` is asked then, so that it can use what an earlier hook has made.
 */
export function useOrigin(options: () => OriginOptions = () => ({})): Origin {
  const origin = {} as Origin;
  before('start the origin', async () => Object.assign(origin, await startOrigin(options())));
  beforeEach('reset the origin', () => origin.reset());
  after('close the origin', () => origin.close());
  return origin;
}
