import { tizen } from '../../../src/lab';
import { journeys } from '../../journeys/journeys';
import { sharedTv } from '../../support/browser';

describe('the app on Tizen', () => journeys(() => sharedTv({ profile: tizen() })));
