/** Past these, a run ends with a `limit` error. */
export const limits = {
  /** Characters in one line. */
  line: 65_536,
  /** Characters in a script, and bytes in a script file. */
  script: 4 * 1024 * 1024,
  /** Levels of aliases, scripts and `command` arguments. */
  depth: 64,
  /** Commands set off by one line. */
  commands: 100_000,
} as const;
