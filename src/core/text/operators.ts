export interface Operator {
  /** The arithmetic that it does, or nothing for a plain `=`. */
  readonly sign: '' | '+' | '-' | '*' | '/' | '%' | '**';
  /** It is `++` or `--`, which take no value. */
  readonly byOne: boolean;
  readonly to: number;
}

// After a space, `--` ends the options, so these two have to touch the name.
const OPERATOR = /(\+\+|--)(?![^\s;])|[^\S\r\n]*(\*\*|[-+*/%]|)=(?!=)/y;

/** The assignment operator that follows a name which ends at `at`. */
export function operatorAt(text: string, at: number): Operator | undefined {
  OPERATOR.lastIndex = at;
  const match = OPERATOR.exec(text);
  if (!match) return undefined;
  return { sign: (match[2] ?? match[1]![0]) as Operator['sign'], byOne: !!match[1], to: OPERATOR.lastIndex };
}
