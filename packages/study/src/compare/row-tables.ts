import { groupedDigits } from '@echosift/runner/text';
import type { RowSummary } from '../scoring/index.ts';
import { formatScore, formatShare, shortenPaths, type Table } from '../table.ts';
import type { ScoredArm } from './comparison.ts';

export const ROW_SUMMARY_COLUMNS = ['weather lost', 'worst row', 'non-weather removed', 'named'];

export function formatRowSummary({ weatherLost, worstRow, nonWeatherRemoved, named }: RowSummary): string[] {
  return [weatherLost, worstRow, nonWeatherRemoved, named].map(formatShare);
}

export function tabulateRegionScores(arms: readonly ScoredArm[]): Table {
  return {
    title: 'Scores',
    note: 'Shares are means over the rows. A gate is removed when the cleaned reflectivity has no value there.',
    columns: ['arm', ...ROW_SUMMARY_COLUMNS, 'skill', 'ROC area'],
    rows: arms.map(({ name, regions, skill, roc }) => [
      name,
      ...(regions ? formatRowSummary(regions) : []),
      ...[skill, roc?.area].map(formatScore),
    ]),
    wordColumns: 1,
  };
}

/** `unit` is what the shares are means over. */
export function tabulateByLabel(arms: readonly ScoredArm[], unit: 'rows' | 'sweeps'): Table {
  return {
    title: 'By class',
    columns: ['labelled as', 'arm', unit, 'gates', 'removed', 'named'],
    rows: arms[0].byLabel.flatMap((_, index) =>
      arms.map(({ name, byLabel }) => {
        const { class: className, rows, gates, removed, named } = byLabel[index];
        return [className, name, ...[rows, gates].map(groupedDigits), ...[removed, named].map(formatShare)];
      }),
    ),
    wordColumns: 2,
  };
}

/** One line for each row, with the share that each arm removed. */
export function tabulateByRow(arms: readonly Pick<ScoredArm, 'name' | 'regions'>[]): Table {
  const rows = arms[0].regions?.rows ?? [];
  const scanNames = shortenPaths(rows.map(({ scan }) => scan));
  return {
    title: 'By row',
    note: 'Under each arm is the share of the row that it removed.',
    columns: ['scan', 'row', 'class', 'sweep', 'gates', ...arms.map(({ name }) => name)],
    rows: rows.map((row, index) => [
      row.scene ?? scanNames[index],
      row.name,
      row.class,
      String(row.sweep),
      groupedDigits(row.gates),
      ...arms.map(({ regions }) => formatShare(regions?.rows[index].removed)),
    ]),
    wordColumns: 3,
  };
}
