import { printable, rounded } from './text.ts';

export type Row = readonly (string | number)[];

const NUMERIC = /^([+-]?[\d,.]+( ?[%a-z°/]{1,3})?|-|)$/;

/** Lines with aligned columns: numbers to the right, words to the left. */
export function table(columns: readonly string[] | undefined, rows: readonly Row[], indent = ''): string[] {
  const body = rows.map((row) =>
    row.map((cell) => (typeof cell === 'number' ? rounded(cell) : printable(cell))),
  );
  const all = columns ? [columns.map(printable), ...body] : body;
  const layout = (all[0] ?? []).map((_, column) => ({
    width: all.reduce((widest, row) => Math.max(widest, (row[column] ?? '').length), 0),
    isNumeric: body.every((row) => NUMERIC.test(row[column] ?? '')),
  }));
  return all.map((row) => {
    const cells = layout.map(({ width, isNumeric }, column) =>
      isNumeric ? (row[column] ?? '').padStart(width) : (row[column] ?? '').padEnd(width),
    );
    return indent + cells.join('  ').trimEnd();
  });
}
