import type { Breakdown, Comparison } from './comparison.ts';

type Cell = string | number | undefined;

/** What a spreadsheet takes for the start of a formula, also after a separator that it may split at. */
const FORMULA_START = /(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;

/** Numbers stay numbers. Text that a spreadsheet would run gets an apostrophe before it. */
function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return Number.isFinite(cell) ? String(Number(cell?.toFixed(6))) : '';
  const text = cell.replace(FORMULA_START, "$1'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One line for each arm and group of gates. */
export function comparisonCsv(comparison: Comparison): string {
  const arms: readonly Breakdown<object>[] = comparison.arms;
  const keys = Object.keys(arms[0].pooled);
  const means = comparison.labels === null ? [] : comparison.arms;
  const rows: object[] = [
    ...means.map(({ name, skill, clutterFound, weatherLost, coresLost }) => ({
      arm: name,
      by: 'mean of sweeps',
      peirce: skill,
      pod: clutterFound,
      weatherLost,
      coresLost,
    })),
    ...arms.flatMap(({ name, pooled, byFile, byReflectivity, byRange }) =>
      Object.entries({
        pooled: [pooled],
        file: byFile,
        reflectivity: byReflectivity,
        range: byRange,
      }).flatMap(([by, groups]) => groups.map((figures) => ({ arm: name, by, ...figures }))),
    ),
  ];
  const columns = ['arm', 'by', 'group', ...keys];
  const header = columns.map((key) => key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`));
  const lines = [header, ...rows.map((row) => columns.map((key): Cell => Reflect.get(row, key)))];
  return lines.map((cells) => `${cells.map(csvCell).join()}\n`).join('');
}
