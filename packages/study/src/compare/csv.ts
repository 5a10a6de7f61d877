import type { Breakdown } from './breakdown.ts';
import type { Comparison } from './comparison.ts';

type Cell = string | number | undefined;

/** What a spreadsheet takes for the start of a formula, also after a separator that it may split at. */
const FORMULA_START = /(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;

const ROW_COLUMNS = ['scan', 'sweep', 'class', 'gates', 'removed', 'named'];

/** Numbers stay numbers. Text that a spreadsheet would run gets an apostrophe before it. */
function formatCell(cell: Cell): string {
  if (typeof cell !== 'string') return Number.isFinite(cell) ? String(Number(cell?.toFixed(6))) : '';
  const text = cell.replace(FORMULA_START, "$1'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One line for each arm and group of gates. */
export function formatComparisonCsv(comparison: Comparison): string {
  const arms: readonly Breakdown<object>[] = comparison.arms;
  const keys = Object.keys(arms[0].pooled);
  const means = comparison.labels === null ? [] : comparison.arms;
  const rows: object[] = [
    ...means.map(({ name, skill, clutterFound, weatherLost, coresLost, regions }) => ({
      arm: name,
      by: regions ? 'mean of rows' : 'mean of sweeps',
      named: regions?.named,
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
    ...means.flatMap(({ name, regions, byLabel }) => [
      ...(regions ? byLabel : []).map((each) => ({ ...each, arm: name, by: 'class', group: each.class })),
      ...(regions?.rows ?? []).map((row) => ({ ...row, arm: name, by: 'row', group: row.name })),
    ]),
  ];
  const hasRegions = means.some(({ regions }) => regions);
  const columns = ['arm', 'by', 'group', ...keys, ...(hasRegions ? ROW_COLUMNS : [])];
  const header = columns.map((key) => key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`));
  const lines = [header, ...rows.map((row) => columns.map((key): Cell => Reflect.get(row, key)))];
  return lines.map((cells) => `${cells.map(formatCell).join()}\n`).join('');
}
