import { isInstance } from './objects.js';

/** Reports a wrong declaration. These are for the programmer, so they are not translated. */
export function reject(member: string, problem: string): never {
  throw new TypeError(`tilde-console: ${member}: ${problem}`);
}

export const isDeclarationError = (error: unknown): boolean =>
  isInstance(error, TypeError) && error.message.startsWith('tilde-console:');
