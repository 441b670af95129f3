const NON_ASCII = /[^\0-\x7f]/;
const NAME = /^(?!\.\.?$|-)[\p{L}\p{M}\p{N}_.-]+$/u;

/** The form in which names and choices are compared: no letter case, one normal form. */
export function fold(text: string): string {
  if (!NON_ASCII.test(text)) return text.toLowerCase();
  // Going through upper case makes ß equal SS; the final sigma depends on its position.
  return text.toLowerCase().toUpperCase().toLowerCase().replaceAll('ς', 'σ').normalize();
}

/** Whether a command, directory or parameter may be called this. */
export function isName(text: unknown): boolean {
  return typeof text === 'string' && NAME.test(text);
}

let collator: Intl.Collator | undefined;

/** Alphabetical order in which `orc2` precedes `orc10`. */
export function compareNames(a: string, b: string): number {
  return (collator ??= new Intl.Collator('en', { numeric: true })).compare(a, b);
}

/** The candidate that `typed` most likely misspells, if one is close. */
export function nearest(typed: string, candidates: Iterable<string>): string | undefined {
  const key = fold(typed);
  let limit = key.length < 3 ? 1 : key.length < 6 ? 1.5 : 2.5;
  let best: string | undefined;
  for (const candidate of candidates) {
    const other = fold(candidate);
    let cost = Math.abs(other.length - key.length) > 2 || key.length > 64 ? Infinity : edits(key, other);
    if (key.length > 1 && other.startsWith(key)) cost = Math.min(cost, 0.9);
    if (cost < limit) [limit, best] = [cost, candidate];
  }
  return best;
}

/** Edit distance, counting two swapped neighbours as one edit. */
function edits(a: string, b: string): number {
  let twoAbove: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replace = above[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(above[j]! + 1, row[j - 1]! + 1, replace, swapped ? twoAbove[j - 2]! + 1 : Infinity);
    }
    [twoAbove, above] = [above, row];
  }
  return above[b.length]!;
}
