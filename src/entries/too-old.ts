/**
 * In a browser that is too old, the entries export the stand-ins of a stripped build, so that the game still runs.
 * The annotations need none: they use nothing new, so a game that has only them does not pay for this check.
 */

import { fillerSources } from '../plugin/client/inert-fields.js';
import { annotatedFillers } from './annotated-fillers.js';
import { tooOld as unsupported } from './unsupported.js';

export const tooOld = unsupported;

if (tooOld) fillerSources.push(annotatedFillers);
