import { nameOfKey } from '../text/key-names.js';
import { operatorAt } from '../text/operators.js';
import { isBoundary, segmentEnd, tokenAt } from '../text/tokens.js';
import type { TreeNode } from './node.js';

/** One name of a path that is written as JavaScript would have it: `a.b`, `a[0]`, `a["b c"]` or `a/"b c"`. */
export interface PathStep {
  readonly name: string;
  readonly end: number;
  /** It is absent when the directory has no such name, or the name is a pattern. */
  readonly node: TreeNode | undefined;
}

/** Whether a word may be such a path, or have an operator or a call joined to it. */
export const MAY_BE_JS = /[.[("'“‘=]|\+\+|--/;

/** Longer names need a slash or quotes after them. The bound keeps a long line from taking quadratic time. */
const LONGEST_NAME = 200;

function enclosedName(text: string, at: number): Omit<PathStep, 'node'> | undefined {
  const bracket = text[at] === '[' ? 1 : 0;
  const token = tokenAt(text, at + bracket);
  if (token.quoted) {
    const closed = !token.open && (!bracket || text[token.to] === ']');
    return closed ? { name: nameOfKey(token.text), end: token.to + bracket } : undefined;
  }
  const length = bracket ? token.text.indexOf(']') : -1;
  return length > 0 ? { name: token.text.slice(0, length), end: token.from + length + 1 } : undefined;
}

/** Reads the name at `at`. Names may have dots in them, so the longest one that the directory has wins. */
export function stepInto(directory: TreeNode, text: string, at: number, running: boolean): PathStep {
  // A command that begins with a quote or a bracket is no path.
  const enclosed = at && !isBoundary(text, at - 1) ? enclosedName(text, at) : undefined;
  if (enclosed) return { ...enclosed, node: directory.child(enclosed.name, running) };
  const last = segmentEnd(text, at);
  const ends: number[] = [];
  for (let end = at + 1; end < Math.min(last, at + LONGEST_NAME); end++) {
    if ('.[('.includes(text[end]!) || operatorAt(text, end)) ends.push(end);
  }
  ends.push(last);
  // After a dot, a live object is read as JavaScript reads it: the `b` of `a` comes before a key "a.b".
  const isMember = text[at - 1] === '.' && !ends.some((end) => directory.entry(text.slice(at, end)));
  for (const end of isMember ? ends : ends.toReversed()) {
    const node = directory.child(text.slice(at, end), running);
    if (node) return { name: text.slice(at, end), end, node };
  }
  return { name: text.slice(at, ends[0]), end: ends[0]!, node: undefined };
}

/** Where the next name starts, if the path goes on after `end`. */
export function nextName(text: string, end: number): number | undefined {
  if (text[end] === '[') return end;
  return text[end] === '.' || (text[end] === '/' && text[end + 1] !== '=') ? end + 1 : undefined;
}

/** The node that a whole text names in this way. */
export function followJsPath(base: TreeNode, text: string): TreeNode | undefined {
  let node: TreeNode | undefined = base;
  for (let at: number | undefined = Number(text[0] === '/'); node && at !== undefined;) {
    const step = stepInto(node, text, at, false);
    if (step.end >= text.length) return step.node;
    [node, at] = [step.node, nextName(text, step.end)];
  }
  return undefined;
}
