import { Shell as Inert } from '../plugin/client/inert-shell.js';
import { Shell as Real } from './shell.js';
import { tooOld } from './too-old.js';

/** A command tree with the built-ins that need no page. */
export const Shell: typeof Real = tooOld ? (Inert as never) : Real;
export type Shell = Real;
