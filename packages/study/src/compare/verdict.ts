import { counted, groupedDigits } from '@echosift/runner/text';
import { BOOTSTRAP, type Difference, type Differences, signOfInterval } from '../scoring/index.ts';
import { formatShare } from '../table.ts';
import type { Agreement, Breakdown } from './breakdown.ts';

export interface Verdict {
  readonly verdict: 'better' | 'worse' | 'no clear difference' | 'cannot be judged';
  readonly summary: string;
}

const signed = (value: number): string => `${value < 0 ? '' : '+'}${value.toFixed(3)}`;

/**
 * The verdict goes by skill. Every other clear difference is reported too, because equal skill can hide
 * more clutter found for more weather lost. `unwanted` is the word for the echo that is to be removed.
 */
export function judgeDifferences(
  differences: Differences,
  arm: string,
  first: string,
  unwanted: string,
): Verdict {
  const { skill, clutterFound, weatherLost, coresLost } = differences;
  const change = (difference: Difference, verb: string, more: string, fewer: string): string[] =>
    signOfInterval(difference) === 0 ? [] : [`${verb} ${signOfInterval(difference) > 0 ? more : fewer}`];
  const changes = [
    ...change(clutterFound, 'finds', `more ${unwanted}`, `less ${unwanted}`),
    ...change(weatherLost, 'loses', 'more weather', 'less weather'),
    ...change(coresLost, 'loses', 'more storm cores', 'fewer storm cores'),
  ];
  const listed = [changes.slice(0, -1).join(', '), changes.at(-1)].filter(Boolean).join(' and ');
  const details = listed ? ` It ${listed}.` : '';
  if (Number.isNaN(skill.low)) {
    const reason = `skill needs both ${unwanted} and weather, each in several places`;
    return {
      verdict: 'cannot be judged',
      summary: `${arm} cannot be judged against ${first}: ${reason}.${details}`,
    };
  }
  const verdict = (['worse', 'no clear difference', 'better'] as const)[signOfInterval(skill) + 1];
  const claim = signOfInterval(skill) === 0 ? `shows ${verdict} from` : `is ${verdict} than`;
  const interval = `${100 * BOOTSTRAP.confidence} % interval ${signed(skill.low)} to ${signed(skill.high)}`;
  return {
    verdict,
    summary: `${arm} ${claim} ${first}: skill ${signed(skill.value)} (${interval}).${details}`,
  };
}

export function describeAgreement(
  { name, pooled, byReflectivity, byRange }: Breakdown<Agreement>,
  first: string,
): string {
  const differing = ({ onlyFirstRemoves, onlyThisRemoves }: Agreement): number =>
    onlyFirstRemoves + onlyThisRemoves;
  const gates = counted(pooled.gates, 'gate');
  if (differing(pooled) === 0)
    return `${name} shows no clear difference from ${first}: they agree on all ${gates}.`;
  const [reflectivity, range] = [byReflectivity, byRange].map(
    (bands) => bands.toSorted((a, b) => differing(b) - differing(a))[0].group,
  );
  return [
    `${name} and ${first} disagree on ${formatShare(differing(pooled) / pooled.gates)} of ${gates}:`,
    `only ${name} removes ${groupedDigits(pooled.onlyThisRemoves)},`,
    `and only ${first} removes ${groupedDigits(pooled.onlyFirstRemoves)}.`,
    `The bands with the most of them are ${reflectivity} and ${range}.`,
  ].join(' ');
}
