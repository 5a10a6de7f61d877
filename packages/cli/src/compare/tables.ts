import { type Confusion, labelCounts, type Scores } from '@echosift/evaluate/scoring';
import type { Table } from '@echosift/html/page';
import { counted, groupedDigits } from '../terminal/text.ts';
import type { Agreement, Breakdown, Comparison, ScoredArm } from './comparison.ts';

type Columns<Figures> = Readonly<Record<string, (figures: Figures) => string>>;

export interface Tables {
  readonly overall: Table;
  readonly byFile: Table;
  readonly details: readonly Table[];
}

/** compare.json and compare.csv have every file. */
const MAX_FILES = 200;

export const share = (value: number): string => (Number.isNaN(value) ? '-' : `${(100 * value).toFixed(1)} %`);
const score = (value = Number.NaN): string => (Number.isNaN(value) ? '-' : value.toFixed(3));

const OVERALL: Columns<ScoredArm> = {
  skill: (arm) => score(arm.skill),
  'clutter found': (arm) => share(arm.clutterFound),
  'weather lost': (arm) => share(arm.weatherLost),
  'cores lost': (arm) => share(arm.coresLost),
  POD: ({ pooled }) => score(pooled.pod),
  FAR: ({ pooled }) => score(pooled.far),
  CSI: ({ pooled }) => score(pooled.csi),
  Heidke: ({ pooled }) => score(pooled.heidke),
  Peirce: ({ pooled }) => score(pooled.peirce),
  'ROC area': ({ roc }) => score(roc?.area),
};

const SCORES: Columns<Confusion & Scores> = {
  clutter: (each) => groupedDigits(labelCounts(each)[0]),
  weather: (each) => groupedDigits(labelCounts(each)[1]),
  cores: (each) => groupedDigits(each.coresKept + each.coresRemoved),
  skill: (each) => score(each.peirce),
  'clutter found': (each) => share(each.pod),
  'weather lost': (each) => share(each.weatherLost),
  'cores lost': (each) => share(each.coresLost),
};

const AGREEMENT: Columns<Agreement> = {
  disagreement: (each) => share(each.disagreement),
  'both keep': (each) => groupedDigits(each.bothKeep),
  'both remove': (each) => groupedDigits(each.bothRemove),
  'only the first removes': (each) => groupedDigits(each.onlyFirstRemoves),
  'only this removes': (each) => groupedDigits(each.onlyThisRemoves),
};

export function headline(comparison: Comparison): string {
  const scope = `${counted(comparison.scans, 'scan')}, ${counted(comparison.sweeps, 'sweep')}`;
  if (comparison.labels === null) return `${scope}, no labels`;
  const [clutter, weather, cores] = Object.values(comparison.gates).map(groupedDigits);
  return `${scope}, labelled by ${comparison.labels}: ${clutter} clutter, ${weather} weather and ${cores} core gates`;
}

export function tablesOf(comparison: Comparison): Tables {
  if (comparison.labels === null) {
    const [first, ...others] = comparison.arms;
    const rows = others.map(({ name, pooled }) => ({ words: [name], figures: pooled }));
    const note = 'Without labels no arm is better or worse. Give --labels to score them.';
    return {
      overall: { ...tableOf(`Against ${first.name}`, ['arm'], AGREEMENT, rows), note },
      ...breakdownTables(others, AGREEMENT, ({ gates }) => gates > 0, [
        'the first removes',
        'the first keeps',
      ]),
    };
  }
  const { arms } = comparison;
  const rows = arms.map((arm) => ({ words: [arm.name], figures: arm }));
  const note = 'Skill, clutter found and weather lost are means over the sweeps. The rest pool all gates.';
  const hasGates = (confusion: Confusion): boolean => labelCounts(confusion).some((count) => count > 0);
  return {
    overall: { ...tableOf('Scores', ['arm'], OVERALL, rows), note },
    ...breakdownTables(arms, SCORES, hasGates, ['labelled clutter', 'labelled weather']),
  };
}

function tableOf<Figures>(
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

function breakdownTables<Figures>(
  arms: readonly Breakdown<Figures>[],
  columns: Columns<NoInfer<Figures>>,
  hasGates: (figures: NoInfer<Figures>) => boolean,
  sides: readonly string[],
): Omit<Tables, 'overall'> {
  const by = (noun: string, key: 'byFile' | 'byReflectivity' | 'byRange'): Table => {
    const groups = arms[0][key].slice(0, MAX_FILES).map(({ group }) => group);
    const names = key === 'byFile' ? withoutSharedFolder(groups) : groups;
    const rows = names.flatMap((name, index) =>
      arms.map((arm) => ({ words: [name, arm.name], figures: arm[key][index] })),
    );
    const shown = rows.filter(({ figures }) => key === 'byFile' || hasGates(figures));
    const note =
      groups.length < arms[0][key].length ? `The first ${MAX_FILES}; compare.csv has all.` : undefined;
    return { ...tableOf(`By ${noun}`, [noun, 'arm'], columns, shown), note };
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

function withoutSharedFolder(paths: readonly string[]): string[] {
  const folders = paths[0].split(/(?<=[/\\])/).slice(0, -1);
  while (!paths.every((path) => path.startsWith(folders.join('')))) folders.pop();
  return paths.map((path) => path.slice(folders.join('').length));
}
