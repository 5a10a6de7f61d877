import { type Field, type Reporter, type ResultSweep, suggest } from '@echosift/core';

export type NamedField = readonly [name: string, field: Field];

/** Of each, the first that the sweep has: the least processed, as that is what classifiers see. */
const MAIN_FIELDS = [
  ['DBTH', 'DBZH'],
  ['UZDR', 'ZDR'],
  ['URHOHV', 'RHOHV'],
  ['KDP_EST', 'KDP', 'UPHIDP', 'PHIDP'],
];
const FEWEST_PANELS = 3;
const MAX_PANELS = 9;

export function choosePanels(
  sweep: ResultSweep,
  wanted: readonly string[] | undefined,
  report: Reporter,
): NamedField[] {
  const names = wanted ? wantedNames(sweep, wanted, report) : usualNames(sweep);
  return names.flatMap((name): NamedField[] => {
    const field = sweep.fields.get(name);
    return field ? [[name, field]] : [];
  });
}

function usualNames({ fields, outputs }: ResultSweep): string[] {
  const main = MAIN_FIELDS.flatMap((choices) => choices.find((name) => fields.has(name)) ?? []);
  const isClasses = (name: string): boolean => fields.get(name)?.classes !== undefined;
  const chosen = [...new Set([...main, ...outputs.filter(isClasses), ...outputs])].slice(0, MAX_PANELS);
  return [...new Set([...chosen, ...fields.keys()])].slice(0, Math.max(chosen.length, FEWEST_PANELS));
}

function wantedNames({ fields }: ResultSweep, wanted: readonly string[], report: Reporter): string[] {
  const known = [...fields.keys()];
  return wanted.flatMap((name) => {
    const found = fields.has(name) ? name : known.find((each) => each.toLowerCase() === name.toLowerCase());
    if (found === undefined) report.warn(`a sweep has no field "${name}" to draw. ${suggest(name, known)}`);
    return found ?? [];
  });
}
