import { labTv } from '../../src/testing/lab';
import { journeys } from '../journeys/journeys';

journeys(labTv);
