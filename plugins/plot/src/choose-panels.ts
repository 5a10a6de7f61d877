import {
  type Field,
  type Reporter,
  type ResultSweep,
  relabelField,
  STANDARD_FIELDS,
  suggest,
} from '@echosift/core';

export type NamedField = readonly [name: string, field: Field];

/** Of each, the first that the sweep has: the least processed, as that is what classifiers see. */
const MAIN_FIELDS = [
  ['DBTH', 'DBZH'],
  ['UZDR', 'ZDR'],
  ['URHOHV', 'RHOHV'],
  ['KDP_EST', 'KDP', 'UPHIDP', 'PHIDP'],
];
/** The same for a pipeline that masks the moments, which judges what the radar's own filter left. */
const CLEANED_FIELDS = [
  ['DBZH', 'DBTH'],
  ['RHOHV', 'URHOHV'],
  ['ZDR', 'UZDR'],
  ['UPHIDP', 'PHIDP'],
  ['VRADH', 'UVRADH'],
];
const MIN_PANELS = 3;
const MAX_PANELS = 9;

export function choosePanels(
  sweep: ResultSweep,
  wanted: readonly string[] | undefined,
  report: Reporter,
): NamedField[] {
  const cleaning = wanted ? undefined : chooseCleaningPanels(sweep);
  if (cleaning) return cleaning;
  const names = wanted ? findWantedNames(sweep, wanted, report) : listUsualNames(sweep);
  return names.flatMap((name): NamedField[] => {
    const field = sweep.fields.get(name);
    return field ? [[name, field]] : [];
  });
}

/** For masked moments: the reflectivity and the other moments as they came, the verdict, and what stayed and went. */
function chooseCleaningPanels({
  fields,
  unmasked,
  maskedBy,
  outputs,
}: ResultSweep): NamedField[] | undefined {
  if (!unmasked || maskedBy === undefined) return undefined;
  const findFirst = (choices: readonly string[]): NamedField[] =>
    choices
      .flatMap((name): NamedField[] => {
        const field = unmasked.get(name);
        return field ? [[name, field]] : [];
      })
      .slice(0, 1);
  const [main, ...others] = CLEANED_FIELDS.flatMap(findFirst);
  const after = main && fields.get(main[0]);
  if (!after) return undefined;
  const [name, before] = main;
  const title = STANDARD_FIELDS[name].description.split(',')[0];
  const values = before.values.map((value, gate) => (Number.isNaN(after.values[gate]) ? value : Number.NaN));
  const verdict = [...outputs.filter((output) => output !== maskedBy), maskedBy].flatMap((output) =>
    findFirst([output]),
  );
  return [
    ...[
      [`${name} in`, relabelField(before, { description: `${title}, as read` })] as const,
      ...others,
      ...verdict.slice(0, -1),
    ].slice(0, MAX_PANELS - 3),
    ...verdict.slice(-1),
    [`${name} out`, relabelField(after, { description: `${title}, cleaned` })],
    [`${name} removed`, { unit: before.unit, description: 'What was removed', values }],
  ];
}

function listUsualNames({ fields, outputs }: ResultSweep): string[] {
  const main = MAIN_FIELDS.flatMap((choices) => choices.find((name) => fields.has(name)) ?? []);
  const isClasses = (name: string): boolean => fields.get(name)?.classes !== undefined;
  const chosen = [...new Set([...main, ...outputs.filter(isClasses), ...outputs])].slice(0, MAX_PANELS);
  return [...new Set([...chosen, ...fields.keys()])].slice(0, Math.max(chosen.length, MIN_PANELS));
}

function findWantedNames({ fields }: ResultSweep, wanted: readonly string[], report: Reporter): string[] {
  const known = [...fields.keys()];
  return wanted.flatMap((name) => {
    const isAlike = (other: string | undefined): boolean => other?.toLowerCase() === name.toLowerCase();
    const found = fields.has(name)
      ? name
      : (known.find(isAlike) ?? known.find((each) => isAlike(fields.get(each)?.sourceName)));
    if (found === undefined) report.warn(`a sweep has no field "${name}" to draw. ${suggest(name, known)}`);
    return found ?? [];
  });
}
