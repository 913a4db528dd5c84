import { rdk } from '../../src/lab';
import { journeys } from '../journeys/journeys';
import { sharedTv } from '../support/browser';

describe('the app on WPE, as an RDK box', () =>
  journeys(() => sharedTv({ engine: 'wpe', profile: rdk() })));
