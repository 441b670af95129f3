import { isInstance } from './objects.js';

/** Whether `reject` threw it. */
export const isDeclarationError = (error: unknown): boolean =>
  isInstance(error, TypeError) && error.message.startsWith('tilde-console:');
