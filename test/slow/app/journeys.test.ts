import { webos } from '../../../src/lab';
import { journeys } from '../../journeys/journeys';
import { sharedTv } from '../../support/browser';

describe('the app on webOS', () => journeys(() => sharedTv({ profile: webos() })));
