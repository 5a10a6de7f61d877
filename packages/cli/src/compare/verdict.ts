import { BOOTSTRAP, clearSign, type Difference, type Differences } from '@echosift/evaluate/scoring';
import { counted, groupedDigits, percent } from '../terminal/text.ts';
import type { Agreement, Breakdown } from './comparison.ts';

export interface Verdict {
  readonly verdict: 'better' | 'worse' | 'no clear difference' | 'cannot be judged';
  readonly summary: string;
}

const signed = (value: number): string => `${value < 0 ? '' : '+'}${value.toFixed(3)}`;

/** Skill decides. What else clearly differs is said too, as equal skill can hide a trade. */
export function verdictOn(differences: Differences, arm: string, first: string): Verdict {
  const { skill, clutterFound, weatherLost, coresLost } = differences;
  const change = (difference: Difference, verb: string, more: string, fewer: string): string[] =>
    clearSign(difference) === 0 ? [] : [`${verb} ${clearSign(difference) > 0 ? more : fewer}`];
  const changes = [
    ...change(clutterFound, 'finds', 'more clutter', 'less clutter'),
    ...change(weatherLost, 'loses', 'more weather', 'less weather'),
    ...change(coresLost, 'loses', 'more storm cores', 'fewer storm cores'),
  ];
  const listed = [changes.slice(0, -1).join(', '), changes.at(-1)].filter(Boolean).join(' and ');
  const details = listed ? ` It ${listed}.` : '';
  if (Number.isNaN(skill.low)) {
    const reason = 'skill needs both clutter and weather, each in several places';
    return {
      verdict: 'cannot be judged',
      summary: `${arm} cannot be judged against ${first}: ${reason}.${details}`,
    };
  }
  const verdict = (['worse', 'no clear difference', 'better'] as const)[clearSign(skill) + 1];
  const claim = clearSign(skill) === 0 ? `shows ${verdict} from` : `is ${verdict} than`;
  const interval = `${100 * BOOTSTRAP.confidence} % interval ${signed(skill.low)} to ${signed(skill.high)}`;
  return {
    verdict,
    summary: `${arm} ${claim} ${first}: skill ${signed(skill.value)} (${interval}).${details}`,
  };
}

export function agreementSummary(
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
    `${name} and ${first} disagree on ${percent(differing(pooled), pooled.gates)} of ${gates}:`,
    `only ${name} removes ${groupedDigits(pooled.onlyThisRemoves)},`,
    `and only ${first} removes ${groupedDigits(pooled.onlyFirstRemoves)}.`,
    `The bands with the most of them are ${reflectivity} and ${range}.`,
  ].join(' ');
}
