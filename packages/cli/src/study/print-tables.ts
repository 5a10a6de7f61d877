import type { Table } from '@echosift/study/table';
import { EXIT } from '../exit.ts';
import { table } from '../terminal/table.ts';
import { counted, print } from '../terminal/text.ts';

/** A word that repeats the one above it in the first column is left out. */
export function layOutTable(given: Table | undefined): string[] {
  if (!given) return [];
  const { columns, rows, note, wordColumns } = given;
  const body = rows.map((row, at) =>
    wordColumns > 1 && row[0] === rows[at - 1]?.[0] ? row.with(0, '') : row,
  );
  return [...table(columns, body), ...(note ? [note] : [])];
}

export function printParagraphs(...paragraphs: readonly (readonly string[])[]): void {
  print(...paragraphs.flatMap((lines) => (lines.length > 0 ? ['', ...lines] : [])).slice(1));
}

export function describeFailures(failures: readonly unknown[]): string[] {
  return failures.length > 0
    ? [`${counted(failures.length, 'input')} failed, and the figures leave that out.`]
    : [];
}

export function chooseExitCode(failures: readonly unknown[]): number {
  return failures.length > 0 ? EXIT.failed : EXIT.done;
}
