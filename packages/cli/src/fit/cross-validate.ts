import type { RuleSetData } from '@echosift/core';
import {
  type Classify,
  confusionsOf,
  type FitSettings,
  fitRules,
  type Groups,
  type SourcedSample,
  splitIntoGroups,
} from '@echosift/evaluate/fit';
import { type Confusion, type Skill, skillOver, sumConfusions } from '@echosift/evaluate/scoring';
import { table } from '../terminal/table.ts';
import { percent } from '../terminal/text.ts';

export interface FitResult {
  readonly rules: RuleSetData;
  readonly leftOutUnit: Groups['unit'];
  /** Of the rule set that is written, on the gates that it was fitted to. */
  readonly inFit: Skill;
  /** Of each group, by a rule set that was fitted without it. */
  readonly leftOut: Skill;
  readonly groups: readonly { readonly name: string; readonly inFit: Skill; readonly leftOut?: Skill }[];
}

export function hasBothClasses(confusions: readonly Confusion[]): boolean {
  return Number.isFinite(skillOver(confusions).skill);
}

export async function fitAndValidate(
  template: RuleSetData,
  samples: readonly SourcedSample[],
  settings: FitSettings,
  classify: Classify,
  signal: AbortSignal,
): Promise<FitResult> {
  const rules = await fitRules(template, samples, settings, classify);
  const { unit, groups } = splitIntoGroups(samples);
  const inFit: Confusion[][] = [];
  for (const group of groups) inFit.push(await confusionsOf(rules, group.samples, classify));
  const leftOut: Confusion[][] = [];
  for (const [index, group] of groups.entries()) {
    signal.throwIfAborted();
    const others = groups.toSpliced(index, 1).flatMap((other) => other.samples);
    const canBeLeftOut = hasBothClasses(inFit.toSpliced(index, 1).flat());
    leftOut.push(
      canBeLeftOut
        ? await confusionsOf(await fitRules(template, others, settings, classify), group.samples, classify)
        : [],
    );
  }
  // Sectors are put together again, so that each sweep has one vote.
  const bySweep = (parts: readonly Confusion[][]): Confusion[] =>
    unit === 'sector'
      ? samples.map((_, sweep) => sumConfusions(parts.flatMap((part) => part[sweep] ?? [])))
      : parts.flat();
  return {
    rules,
    leftOutUnit: unit,
    inFit: skillOver(bySweep(inFit)),
    leftOut: skillOver(bySweep(leftOut)),
    groups: groups.map(({ name }, index) => ({
      name,
      inFit: skillOver(inFit[index]),
      leftOut: leftOut[index].length > 0 ? skillOver(leftOut[index]) : undefined,
    })),
  };
}

export function resultLines({ leftOutUnit, inFit, leftOut, groups }: FitResult): string[] {
  const share = (part: number | undefined): string => (Number.isFinite(part) ? percent(part ?? 0, 1) : '-');
  const cells = (each?: Skill): string[] => [
    Number.isFinite(each?.skill) ? (each?.skill ?? 0).toFixed(3) : '-',
    ...[each?.clutterFound, each?.weatherLost, each?.coresLost].map(share),
  ];
  const columns = ['skill', 'clutter found', 'weather lost', 'cores lost'];
  const caution =
    leftOutUnit === 'sector' ? ['Sectors of one scan are much alike: expect less skill on other days.'] : [];
  return [
    ...table(
      [`${leftOutUnit} left out`, ...columns, 'skill in the fit'],
      groups.map((group) => [group.name, ...cells(group.leftOut), cells(group.inFit)[0]]),
    ),
    '',
    ...table(
      ['', ...columns],
      [
        ['in the fit', ...cells(inFit)],
        [`each ${leftOutUnit} left out in turn`, ...cells(leftOut)],
      ],
    ),
    ...caution,
  ];
}
