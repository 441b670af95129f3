import type { Span } from '../public/errors.js';

export interface Token extends Span {
  /** Without quotes and escapes. */
  text: string;
  quoted: boolean;
  /** The closing quote is missing. */
  open: boolean;
}

const QUOTES = `"'“”„‘’‚`;
const SPACE = /\s/;

/** What word processors and web pages put in the place of `-`. */
const LONG_DASH = /^-?[\u2010-\u2015\u2212\ufe58\ufe63\uff0d]{1,2}/;

/** The text with a plain `-` for each long dash that it starts with. */
export function plainDashes(text: string): string {
  return text.replace(LONG_DASH, (dashes) => '-'.repeat(dashes.length));
}

// Editors are careless about which way a curly quote leans, so either one closes.
function closersOf(char: string | undefined): string | undefined {
  const index = char === undefined ? -1 : QUOTES.indexOf(char);
  return index < 0 ? undefined : index < 2 ? char : index < 5 ? '“”' : '‘’';
}

const isBreak = (code: number) => code === 10 || code === 13;

function isSpace(line: string, at: number): boolean {
  const code = line.charCodeAt(at);
  return code === 32 || ((code < 32 || code > 127) && !isBreak(code) && SPACE.test(line[at]!));
}

export function skipSpace(line: string, at: number): number {
  while (at < line.length && isSpace(line, at)) at++;
  return at;
}

export function lineEnd(line: string, at: number): number {
  while (at < line.length && !isBreak(line.charCodeAt(at))) at++;
  return at;
}

function isSeparator(line: string, at: number): boolean {
  if (at >= line.length) return true;
  const code = line.charCodeAt(at);
  return code === 59 || isBreak(code);
}

/** Whether a token must end here. */
export function isBoundary(line: string, at: number): boolean {
  return isSeparator(line, at) || isSpace(line, at);
}

/** Where the unquoted word around `at` ends, or else where it has the character with the code `stop`. */
export function wordEnd(line: string, at: number, stop = -1): number {
  for (; at < line.length; at++) {
    const code = line.charCodeAt(at);
    if (code === stop || ((code <= 32 || code === 59 || code > 127) && isBoundary(line, at))) break;
  }
  return at;
}

/** Whether the command is over here, where a token could otherwise start. */
export function endsCommand(line: string, at: number): boolean {
  return isSeparator(line, at) || (line[at] === '/' && line[at + 1] === '/');
}

/** Where the next command starts, past separators, comments and a prompt's `>` that was copied with it. */
export function commandStart(line: string, at: number): number {
  for (;;) {
    at = skipSpace(line, at);
    if (at >= line.length) return line.length;
    if (isSeparator(line, at) || line[at] === '>') at++;
    else if (line[at] === '#' || endsCommand(line, at)) at = lineEnd(line, at);
    else return at;
  }
}

/** The tokens from `at` to the end of the command, for when no parameter decides how to read them. */
export function remainingTokens(line: string, at: number): Token[] {
  const tokens: Token[] = [];
  while (!endsCommand(line, (at = skipSpace(line, at)))) {
    tokens.push(tokenAt(line, at));
    at = tokens.at(-1)!.to;
  }
  return tokens;
}

/** Follows the JSON that opens at `from` to its closing bracket, or else to where the command has to end. */
export function scanJson(line: string, from: number): { to: number; closed: boolean } {
  let depth = 0;
  let inString = false;
  let at = from;
  for (; at < line.length && !isBreak(line.charCodeAt(at)); at++) {
    const char = line[at]!;
    if (char === '"') inString = !inString;
    else if (inString) at += char === '\\' && !isBreak(line.charCodeAt(at + 1)) ? 1 : 0;
    else if (char === ';') break;
    else if (char === '[' || char === '{') depth++;
    else if ((char === ']' || char === '}') && !--depth) return { to: at + 1, closed: true };
  }
  return { to: Math.min(at, line.length), closed: false };
}

const OPENS_JSON = /^(?:-[^=]*=)?[[{]/;

/** Where the command ends when no parameter decides it. A `;` or `//` inside JSON does not end it. */
export function commandEnd(line: string, at: number): number {
  let scanned = 0;
  for (let from; !endsCommand(line, (from = skipSpace(line, at)));) {
    const { text, to, quoted } = tokenAt(line, from);
    const opening = !quoted && from >= scanned && OPENS_JSON.exec(plainDashes(text));
    const json = opening ? scanJson(line, from + opening[0].length - 1) : undefined;
    scanned = json?.to ?? scanned;
    at = json?.closed ? wordEnd(line, json.to) : to;
  }
  return at;
}

/** Where a command's arguments end, with a comment after them: a text argument would take that too. */
export function argumentsEnd(line: string, at: number): number {
  const end = commandEnd(line, at);
  return end > at && line.startsWith('//', skipSpace(line, end)) ? lineEnd(line, end) : end;
}

export function isEscape(line: string, at: number): boolean {
  return line[at] === '\\' && (line[at + 1] === '\\' || closersOf(line[at + 1]) !== undefined);
}

export function tokenAt(line: string, from: number): Token {
  const closers =
    line.charCodeAt(from) > 39 && line.charCodeAt(from) < 128 ? undefined : closersOf(line[from]);
  if (closers) return quotedToken(line, from, closers);
  let to = wordEnd(line, from);
  if (line[from] === '-' || LONG_DASH.test(line[from] ?? '')) {
    const value = from + line.slice(from, to).indexOf('=') + 1;
    if (value > from && closersOf(line[value])) to = tokenAt(line, value).to;
  }
  return { from, to, text: line.slice(from, to), quoted: false, open: false };
}

function quotedToken(line: string, from: number, closers: string): Token {
  let text = '';
  let at = from + 1;
  for (; at < line.length && !isBreak(line.charCodeAt(at)); at++) {
    if (closers.includes(line[at]!)) return { from, to: at + 1, text, quoted: true, open: false };
    if (isEscape(line, at)) at++;
    text += line[at]!;
  }
  return { from, to: at, text, quoted: true, open: true };
}

/** Whether unquoted text is read as an option. Numbers, `->` and a lone dash are values. */
export function looksLikeOption(text: string): boolean {
  return text[0] === '-' && /^--?(\p{L}|_+[\p{L}\p{N}])|^--$/u.test(text) && !/^-(infinity|nan)$/i.test(text);
}

/** Escapes text for use inside the given quote. */
export function escapeQuoted(text: string, opener = '"'): string {
  const closers = closersOf(opener)!;
  let escaped = '';
  for (let at = 0; at < text.length; at++) {
    const lastBackslash = text[at] === '\\' && at === text.length - 1;
    if (closers.includes(text[at]!) || isEscape(text, at) || lastBackslash) escaped += '\\';
    escaped += text[at]!;
  }
  return escaped;
}

export function forceQuote(text: string): string {
  return `"${escapeQuoted(text)}"`;
}

/** Whether the tokenizer would split, unquote or drop this text. */
export function breaksUp(text: string): boolean {
  return /^$|[\s;]|^\/\//.test(text) || QUOTES.includes(text[0]!);
}

/** Writes one line of text as one token that reads back as that text, quoting only when needed. */
export function quote(text: string): string {
  const dashed = plainDashes(text)[0] === '-' && !/^-[\d.]+$/.test(text);
  return breaksUp(text) || dashed || /^null$/i.test(text) ? forceQuote(text) : text;
}

/** Writes ready-split words as a line; options stay options. `texts` has the quoted ones, by position. */
export function joinWords(words: readonly string[]): { line: string; texts: Map<number, string> } {
  let line = '';
  const texts = new Map<number, string>();
  let optionsEnded = false;
  for (const word of words) {
    optionsEnded ||= word === '--';
    const value =
      !optionsEnded && looksLikeOption(word) && /^[^\s;=]+=/.test(word) ? word.indexOf('=') + 1 : 0;
    const text = word.slice(value);
    const unsafe =
      breaksUp(text) ||
      /^-.*=/.test(text) ||
      (LONG_DASH.test(text) && !/^.[\d.]+$/.test(text)) ||
      (!line && /^[#>]/.test(text));
    line += (line && ' ') + word.slice(0, value);
    if (unsafe) texts.set(line.length, text);
    line += unsafe ? forceQuote(text.replace(/[\r\n]/g, ' ')) : text;
  }
  return { line, texts };
}
