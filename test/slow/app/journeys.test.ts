import { webos } from '../../../src/testing/lab';
import { journeys } from '../../journeys/journeys';
import { sharedTv } from '../../support/browser';

describe('the app on webOS', () => journeys(() => sharedTv({ profile: webos() })));
