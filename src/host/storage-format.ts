/** Raise it with any change that older releases would misread, and migrate the older data in `decode`. */
const VERSION = 1;

export interface StoredData {
  version: number;
  history: string[];
  aliases: Record<string, { line: string; cwd: string }>;
  binds: Record<string, { line: string; cwd: string }>;
  /** By path, as typed. */
  variables: Record<string, string>;
  panel: Record<string, number>;
  /** The latest write of each recent tab that this data includes. */
  writes: Record<string, number>;
}

export function emptyData(): StoredData {
  return { version: VERSION, history: [], aliases: {}, binds: {}, variables: {}, panel: {}, writes: {} };
}

const isText = (value: unknown) => typeof value === 'string';
const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const holds = (record: unknown, test: (value: unknown) => boolean) =>
  isRecord(record) && Object.values(record).every(test);
const isShortcut = (value: unknown) => isRecord(value) && isText(value.line) && isText(value.cwd);

/** Fields that this release does not know are carried along. */
export function decode(text: string | null): StoredData | 'damaged' | 'newer' {
  if (text === null) return emptyData();
  let stored: unknown;
  try {
    stored = JSON.parse(text);
  } catch {
    return 'damaged';
  }
  if (!isRecord(stored)) return 'damaged';
  if (stored.version !== VERSION) return Number(stored.version) > VERSION ? 'newer' : 'damaged';
  const data = { ...emptyData(), ...stored };
  const sound =
    Array.isArray(data.history) &&
    data.history.every(isText) &&
    holds(data.aliases, isShortcut) &&
    holds(data.binds, isShortcut) &&
    holds(data.variables, isText) &&
    holds(data.panel, Number.isFinite) &&
    holds(data.writes, Number.isFinite);
  return sound ? data : 'damaged';
}
