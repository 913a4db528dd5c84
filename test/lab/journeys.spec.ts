import { labTv } from '../../src/lab';
import { journeys } from '../journeys/journeys';

journeys(labTv);
