/** How well a name fits what was typed. Lower is better. */
export const Fit = { exact: 0, prefix: 1, wordStarts: 2, inside: 3, scattered: 4, none: 5 } as const;

function isScattered(query: string, key: string): boolean {
  let found = 0;
  for (let at = 0; at < key.length; at++) {
    if (key.charCodeAt(at) === query.charCodeAt(found) && ++found === query.length) return true;
  }
  return false;
}

const enum Char {
  Gap,
  Lower,
  Upper,
  Digit,
}

function classOf(label: string, key: string, at: number): Char {
  const code = label.charCodeAt(at);
  if (code !== key.charCodeAt(at)) return Char.Upper;
  if (code >= 48 && code <= 57) return Char.Digit;
  return code > 127 || (code >= 97 && code <= 122) ? Char.Lower : Char.Gap;
}

function startsWord(label: string, key: string, at: number): boolean {
  if (!at) return true;
  const before = classOf(label, key, at - 1);
  const here = classOf(label, key, at);
  return before !== here && !(before === Char.Upper && here === Char.Lower);
}

/** Bounds the backtracking, which long repetitive names could make exponential. */
let tries = 0;

/** Whether the query from `typed` on is made of beginnings of words from `from` on. Marks come last first. */
function fitsWords(
  query: string,
  key: string,
  label: string,
  typed: number,
  from: number,
  marks?: number[],
): boolean {
  if (typed === query.length) return true;
  const code = query.charCodeAt(typed);
  for (let at = from; at < key.length; at++) {
    if (key.charCodeAt(at) !== code || !startsWord(label, key, at)) continue;
    let length = 1;
    while (typed + length < query.length && key.charCodeAt(at + length) === query.charCodeAt(typed + length))
      length++;
    for (; length && tries-- > 0; length--) {
      if (!fitsWords(query, key, label, typed + length, at + length, marks)) continue;
      if (marks) for (let i = length; i--;) marks.push(at + i);
      return true;
    }
  }
  return false;
}

function fitsWordStarts(query: string, key: string, label: string, marks?: number[]): boolean {
  tries = 200;
  return fitsWords(query, key, label.length === key.length ? label : key, 0, 0, marks);
}

/** `query` and `key` are folded; `label` is the key as it is spelt, whose capitals show where words start. */
export function fitOf(query: string, key: string, label: string): number {
  if (key.startsWith(query)) return key.length === query.length ? Fit.exact : Fit.prefix;
  if (!isScattered(query, key)) return Fit.none;
  if (fitsWordStarts(query, key, label)) return Fit.wordStarts;
  return key.includes(query) ? Fit.inside : Fit.scattered;
}

/** The positions in `label` of the letters that matched, each plus `shift`. */
export function matchedLetters(
  query: string,
  key: string,
  label: string,
  fit: number,
  shift: number,
): number[] {
  const marks: number[] = [];
  if (label.length !== key.length) return marks;
  if (fit === Fit.wordStarts) {
    fitsWordStarts(query, key, label, marks);
    return marks.reverse().map((at) => at + shift);
  }
  for (let at = fit === Fit.inside ? key.indexOf(query) : 0; marks.length < query.length; at++) {
    if (key.charCodeAt(at) === query.charCodeAt(marks.length)) marks.push(at + shift);
  }
  return marks;
}
