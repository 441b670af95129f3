import { arrive } from './arrive.js';
import { handover } from './handover.js';

handover.arrive = arrive;
