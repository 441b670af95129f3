import { TildeConsole as Inert } from '../plugin/client/inert-console.js';
import { TildeConsole as Real } from './tilde-console.js';
import { tooOld } from './too-old.js';

/** The class of `<tilde-console>`. */
export const TildeConsole: typeof Real = tooOld ? (Inert as never) : Real;
export type TildeConsole = Real;
