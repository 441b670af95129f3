/** Reports a wrong declaration. These are for the programmer, so they are not translated. */
export function reject(member: string, problem: string): never {
  throw new TypeError(`tilde-console: ${member}: ${problem}`);
}
