/** A terminal's colours and cursor moves, and its links and titles. */
// eslint-disable-next-line no-control-regex -- they begin with the escape character
const ANSI = /\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b]*(?:\x07|\x1b\\)|\(B)/g;

export const withoutAnsi = (text: string): string => text.replace(ANSI, '');
