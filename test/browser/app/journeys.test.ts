import { tizen } from '../../../src/testing/lab';
import { journeys } from '../../journeys/journeys';
import { sharedTv } from '../../support/browser';

describe('the app on Tizen', () => journeys(() => sharedTv({ profile: tizen() })));
