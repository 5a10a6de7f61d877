import { groupedDigits } from '@echosift/runner/text';
import { formatShare, shortenPaths, type Table } from '../table.ts';
import { SIDES } from './distribution.ts';
import type { ClassStatistics, Statistics } from './stats.ts';

/** More would not fit on a line. */
const MAX_INPUT_COLUMNS = 5;

const formatMedian = ({ inputs }: ClassStatistics, name: string): string =>
  String(inputs[name]?.median ?? '-');

/** There is none unless an input is called zdr, kdp or rhohv. */
export function tabulateShares({ shares }: Statistics): Table | undefined {
  if (shares.length === 0) return undefined;
  return {
    title: "Shares within the paper's ranges",
    columns: ['share of gates with', ...SIDES.flatMap((side) => [side, 'in the paper'])],
    rows: shares.map((each) => [
      each.range,
      ...SIDES.flatMap((side) => [each[side], each.paper[side]].map(formatShare)),
    ]),
    wordColumns: 1,
  };
}

export function tabulateMediansByLabel({ inputs, byLabel }: Statistics): Table {
  return {
    title: 'Medians by class',
    columns: ['median of', ...byLabel.map((each) => each.class)],
    rows: [
      ...inputs.map(({ name, unit }) => [
        unit ? `${name} (${unit})` : name,
        ...byLabel.map((each) => formatMedian(each, name)),
      ]),
      ['gates', ...byLabel.map(({ gates }) => groupedDigits(gates))],
    ],
    wordColumns: 1,
  };
}

/** There is none unless the labels are regions. */
export function tabulateMediansByRow({ inputs, rows }: Statistics): Table | undefined {
  if (!rows) return undefined;
  const names = inputs.slice(0, MAX_INPUT_COLUMNS).map(({ name }) => name);
  const scanNames = shortenPaths(rows.map(({ scan }) => scan));
  return {
    title: 'Medians by row',
    note: `These are medians. stats.json has the quartiles${names.length < inputs.length ? `, of all ${inputs.length} inputs` : ''}.`,
    columns: ['scan', 'row', 'class', 'sweep', 'gates', ...names],
    rows: rows.map((row, index) => [
      row.scene ?? scanNames[index],
      row.name,
      row.class,
      String(row.sweep),
      groupedDigits(row.gates),
      ...names.map((name) => formatMedian(row, name)),
    ]),
    wordColumns: 3,
  };
}
