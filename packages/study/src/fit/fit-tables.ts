import { formatRowSummary, ROW_SUMMARY_COLUMNS, tabulateByRow } from '../compare/row-tables.ts';
import type { Skill } from '../scoring/index.ts';
import { formatScore, formatShare, type Table } from '../table.ts';
import type { FitScores } from './fit-scores.ts';

const SKILL_COLUMNS = ['skill', 'clutter found', 'weather lost', 'cores lost'];

function formatSkill(skill?: Skill): string[] {
  return [
    formatScore(skill?.skill),
    ...[skill?.clutterFound, skill?.weatherLost, skill?.coresLost].map(formatShare),
  ];
}

export function tabulateFolds({ leftOutUnit, groups }: FitScores): Table {
  return {
    title: 'By fold',
    columns: [`${leftOutUnit} left out`, ...SKILL_COLUMNS, 'skill in the fit'],
    rows: groups.map(({ name, inFit, leftOut }) => [name, ...formatSkill(leftOut), formatScore(inFit.skill)]),
    wordColumns: 1,
  };
}

/** For each source of regions, what was removed of each row. */
export function tabulateFitRows({ sources = [] }: FitScores): Table[] {
  return sources.flatMap(({ inFit, leftOut }) => {
    if (!inFit.regions) return [];
    const hasEveryRow = leftOut?.regions?.rows.length === inFit.regions.rows.length;
    const models = [
      { name: 'in the fit', ...inFit },
      ...(leftOut && hasEveryRow ? [{ name: 'left out', ...leftOut }] : []),
    ];
    return [
      { ...tabulateByRow(models), note: 'The last figures are the shares of each row that were removed.' },
    ];
  });
}

/** One table for all the labels, or one for each source where the whole pipeline was scored. */
export function tabulateFitScores(scores: FitScores): Table[] {
  const { leftOutUnit, groups } = scores;
  const leftOutName = `each ${leftOutUnit} left out in turn`;
  const hasFolds = groups.length > 0;
  const note =
    hasFolds && leftOutUnit === 'sector'
      ? 'Sectors of one scan are much alike: expect less skill on other days.'
      : undefined;
  const tabulate = (labels: string, columns: string[], inFit: string[], leftOut?: string[]): Table => ({
    title: 'Scores',
    note,
    columns: [labels, ...columns],
    rows: [['in the fit', ...inFit], ...(leftOut ? [[leftOutName, ...leftOut]] : [])],
    wordColumns: 1,
  });
  if (!scores.sources || (hasFolds && leftOutUnit === 'sector'))
    return [
      tabulate(
        '',
        SKILL_COLUMNS,
        formatSkill(scores.inFit),
        hasFolds ? formatSkill(scores.leftOut) : undefined,
      ),
    ];
  return scores.sources.map(({ labels, inFit, leftOut }) =>
    inFit.regions
      ? tabulate(
          labels,
          ROW_SUMMARY_COLUMNS,
          formatRowSummary(inFit.regions),
          leftOut?.regions && formatRowSummary(leftOut.regions),
        )
      : tabulate(labels, SKILL_COLUMNS, formatSkill(inFit), leftOut && formatSkill(leftOut)),
  );
}
