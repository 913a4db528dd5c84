import { webos } from '../../../src/lab';
import { journeys } from '../../journeys/journeys';
import { sharedTv } from '../../support/browser';

describe('the app on webOS of 2026', () =>
  journeys(() => sharedTv({ profile: webos({ year: 2026 }) })));
