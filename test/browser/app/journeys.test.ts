import { tizen } from '../../../src/lab';
import { journeys } from '../../journeys/journeys';
import { sharedTv } from '../../support/browser';

describe('the app on Tizen of 2026', () =>
  journeys(() => sharedTv({ profile: tizen({ year: 2026 }) })));
