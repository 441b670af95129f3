import { clip, type Say } from '../messages.js';
import { isObject } from '../objects.js';
import { display } from './format.js';
import { collection, listLength } from './preview.js';

const MAX_ROWS = 100;
const MAX_COLUMNS = 12;
const MAX_CELL = 32;

type Field = [key: string, value: unknown];

/** The first fields of an object, list or collection, and how many it has. Getters stay uncalled. */
function fieldsOf(value: object, most: number): { fields: Field[]; total: number } {
  const members = collection(value);
  if (members) {
    const fields: Field[] = [];
    for (const [key, item] of members.entries) {
      if (fields.length >= most) break;
      fields.push([display(value instanceof Map ? key : fields.length), item]);
    }
    return { fields, total: members.size };
  }
  const length = listLength(value);
  const keys =
    length === undefined
      ? Object.keys(value)
      : Array.from({ length: Math.min(length, most) }, (_, i) => `${i}`);
  const fields = keys.slice(0, most).map((key): Field => {
    const property = Reflect.getOwnPropertyDescriptor(value, key);
    return [key, property?.get ? '(…)' : property?.value];
  });
  return { fields, total: length ?? keys.length };
}

/** Lays data out as `console.table` does, in plain text so that it can be copied and filtered. */
export function formatTable(say: Say, data: object, only?: readonly string[]): string {
  const { fields, total } = fieldsOf(data, MAX_ROWS);
  const rows = fields.map(([key, value]) => ({
    key,
    cells: new Map<string, unknown>(isObject(value) ? fieldsOf(value, 1000).fields : [['value', value]]),
  }));
  const allColumns = only ?? [...new Set(rows.flatMap((row) => [...row.cells.keys()]))];
  const columns = allColumns.slice(0, MAX_COLUMNS);
  const grid = [
    ['#', ...columns],
    ...rows.map(({ key, cells }) => [
      key,
      ...columns.map((name) => (cells.has(name) ? cells.get(name) : '')),
    ]),
  ].map((row) => row.map((cell) => clip(display(cell), MAX_CELL).replace(/\s/g, ' ')));

  const widths = grid[0]!.map((_, column) => Math.max(...grid.map((row) => row[column]!.length)));
  const lines = grid.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]!))
      .join(' │ ')
      .trimEnd(),
  );
  lines.splice(1, 0, widths.map((width) => '─'.repeat(width)).join('─┼─'));
  if (total > rows.length) lines.push(say('rowsCut', { count: total - rows.length }));
  if (allColumns.length > MAX_COLUMNS)
    lines.push(say('columnsCut', { count: allColumns.length - MAX_COLUMNS }));
  return lines.join('\n');
}
