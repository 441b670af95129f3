/** An error or a warning, in the shape that Rollup and unplugin take. */
export interface Problem {
  message: string;
  id: string;
  loc: { file: string; line: number; column: number };
}

/** The message names the place too, because not every bundler prints `loc`. */
export function problemAt(file: string, code: string, position: number, text: string): Problem {
  const lines = code.slice(0, position).split('\n');
  const loc = { file, line: lines.length, column: lines.at(-1)!.length };
  return { message: `${file}:${loc.line}: ${text}`, id: file, loc };
}
