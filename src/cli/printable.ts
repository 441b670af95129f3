/** The game's text is data. A terminal would obey the control characters in it, so they are written out. */

const CONTROLS = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

const escape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** For a title, a path or anything else that must not begin a line of its own. */
export const printableLine = (text: string): string => text.replace(CONTROLS, escape);

/** Keeps line breaks and tabs. */
export const printable = (text: string): string =>
  text
    .replaceAll('\r\n', '\n')
    .replace(CONTROLS, (found) => ('\n\t'.includes(found) ? found : escape(found)));

/** JSON would throw at a bigint, and pass off `NaN` and the infinities as null. */
const inWords = (_key: string, value: unknown) =>
  typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)) ? String(value) : value;

/** The escapes are JSON's own, so a parser gets the exact text back. */
export const printableJson = (value: unknown): string => printableLine(JSON.stringify(value, inWords));
