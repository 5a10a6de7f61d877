import { counted, groupedDigits } from '@echosift/runner/text';
import { type Confusion, countLabels, type Scores } from '../scoring/index.ts';
import { formatScore, formatShare, shortenPaths, type Table } from '../table.ts';
import type { Agreement, Breakdown } from './breakdown.ts';
import type { Comparison, ScoredArm } from './comparison.ts';
import { tabulateByLabel, tabulateByRow, tabulateRegionScores } from './row-tables.ts';

type Columns<Figures> = Readonly<Record<string, (figures: Figures) => string>>;

export interface Tables {
  readonly overall: Table;
  readonly byFile: Table;
  /** Present when the labels are regions. */
  readonly byRow?: Table;
  /** Present when the labels are regions, or have more than two classes. */
  readonly byLabel?: Table;
  readonly details: readonly Table[];
}

/** compare.json and compare.csv have every file. */
const MAX_FILES = 200;

const OVERALL: Columns<ScoredArm> = {
  skill: (arm) => formatScore(arm.skill),
  'clutter found': (arm) => formatShare(arm.clutterFound),
  'weather lost': (arm) => formatShare(arm.weatherLost),
  'cores lost': (arm) => formatShare(arm.coresLost),
  POD: ({ pooled }) => formatScore(pooled.pod),
  FAR: ({ pooled }) => formatScore(pooled.far),
  CSI: ({ pooled }) => formatScore(pooled.csi),
  Heidke: ({ pooled }) => formatScore(pooled.heidke),
  Peirce: ({ pooled }) => formatScore(pooled.peirce),
  'ROC area': ({ roc }) => formatScore(roc?.area),
};

const SCORES: Columns<Confusion & Scores> = {
  clutter: (each) => groupedDigits(countLabels(each)[0]),
  weather: (each) => groupedDigits(countLabels(each)[1]),
  cores: (each) => groupedDigits(each.coresKept + each.coresRemoved),
  skill: (each) => formatScore(each.peirce),
  'clutter found': (each) => formatShare(each.pod),
  'weather lost': (each) => formatShare(each.weatherLost),
  'cores lost': (each) => formatShare(each.coresLost),
};

const AGREEMENT: Columns<Agreement> = {
  disagreement: (each) => formatShare(each.disagreement),
  'both keep': (each) => groupedDigits(each.bothKeep),
  'both remove': (each) => groupedDigits(each.bothRemove),
  'only the first removes': (each) => groupedDigits(each.onlyFirstRemoves),
  'only this removes': (each) => groupedDigits(each.onlyThisRemoves),
};

export function describeComparison(comparison: Comparison): string {
  const scope = `${counted(comparison.scans, 'scan')}, ${counted(comparison.sweeps, 'sweep')}`;
  if (comparison.labels === null) return `${scope}, no labels`;
  const { regions } = comparison.arms[0];
  if (regions)
    return `${scope}, labelled by ${comparison.labels}: ${counted(regions.weatherRows, 'row')} of weather and ${groupedDigits(regions.nonWeatherRows)} of other echo`;
  const [clutter, weather, cores] = Object.values(comparison.gates).map(groupedDigits);
  return `${scope}, labelled by ${comparison.labels}: ${clutter} clutter, ${weather} weather and ${cores} core gates`;
}

export function tabulateComparison(comparison: Comparison): Tables {
  if (comparison.labels === null) {
    const [first, ...others] = comparison.arms;
    const rows = others.map(({ name, pooled }) => ({ words: [name], figures: pooled }));
    const note = 'Without labels no arm is better or worse. Give --labels to score them.';
    return {
      overall: { ...buildTable(`Against ${first.name}`, ['arm'], AGREEMENT, rows), note },
      ...tabulateBreakdowns(others, AGREEMENT, ({ gates }) => gates > 0, [
        'the first removes',
        'the first keeps',
      ]),
    };
  }
  const { arms } = comparison;
  const rows = arms.map((arm) => ({ words: [arm.name], figures: arm }));
  const note = 'Skill, clutter found and weather lost are means over the sweeps. The rest pool all gates.';
  const hasGates = (confusion: Confusion): boolean => countLabels(confusion).some((count) => count > 0);
  const { regions, byLabel } = arms[0];
  const breakdowns = tabulateBreakdowns(arms, SCORES, hasGates, [
    regions ? 'labelled non-weather' : 'labelled clutter',
    'labelled weather',
  ]);
  if (regions)
    return {
      ...breakdowns,
      overall: tabulateRegionScores(arms),
      byRow: tabulateByRow(arms),
      byLabel: tabulateByLabel(arms, 'rows'),
    };
  return {
    ...breakdowns,
    overall: { ...buildTable('Scores', ['arm'], OVERALL, rows), note },
    byLabel: byLabel.length > 2 ? tabulateByLabel(arms, 'sweeps') : undefined,
  };
}

function buildTable<Figures>(
  title: string,
  wordColumns: readonly string[],
  columns: Columns<Figures>,
  rows: readonly { words: readonly string[]; figures: Figures }[],
): Table {
  return {
    title,
    columns: [...wordColumns, ...Object.keys(columns)],
    rows: rows.map(({ words, figures }) => [
      ...words,
      ...Object.values(columns).map((cell) => cell(figures)),
    ]),
    wordColumns: wordColumns.length,
  };
}

function tabulateBreakdowns<Figures>(
  arms: readonly Breakdown<Figures>[],
  columns: Columns<NoInfer<Figures>>,
  hasGates: (figures: NoInfer<Figures>) => boolean,
  sides: readonly string[],
): Omit<Tables, 'overall'> {
  const by = (noun: string, key: 'byFile' | 'byReflectivity' | 'byRange'): Table => {
    const groups = arms[0][key].slice(0, MAX_FILES).map(({ group }) => group);
    const names = key === 'byFile' ? shortenPaths(groups) : groups;
    const rows = names.flatMap((name, index) =>
      arms.map((arm) => ({ words: [name, arm.name], figures: arm[key][index] })),
    );
    const shown = rows.filter(({ figures }) => key === 'byFile' || hasGates(figures));
    const note =
      groups.length < arms[0][key].length ? `The first ${MAX_FILES}; compare.csv has all.` : undefined;
    return { ...buildTable(`By ${noun}`, [noun, 'arm'], columns, shown), note };
  };
  const matrix = {
    title: 'Confusion matrix',
    columns: ['arm', 'its class', ...sides],
    rows: arms.flatMap(({ name, byClass }) =>
      Object.entries(byClass).map(([given, counts]) => [
        name,
        given,
        ...Object.values(counts).map(groupedDigits),
      ]),
    ),
    wordColumns: 2,
  };
  return {
    byFile: by('file', 'byFile'),
    details: [matrix, by('reflectivity', 'byReflectivity'), by('range', 'byRange')],
  };
}
