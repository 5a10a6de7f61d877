// Gathers radials into cuts, and says what is missing from them.
import type { DamageLog } from '@echosift/bytes';
import { InputError, LIMITS } from '@echosift/core';
import { endsCut, endsVolume, type Radial, startsCut, startsVolume } from './radial.ts';

/** The rays of one turn of the antenna. Never empty. */
export type Cut = readonly Radial[];

export function* groupIntoCuts(radials: Iterable<Radial>, file: string, damage: DamageLog): Generator<Cut> {
  let cut: Radial[] = [];
  const byNumber = new Map<number, Radial>();
  for (const radial of radials) {
    const earlier = radial.cut === cut[0]?.cut ? byNumber.get(radial.number) : undefined;
    if (earlier?.timeMs === radial.timeMs && earlier.azimuthDeg === radial.azimuthDeg) {
      damage.remark(`cut ${radial.cut} has duplicate rays; the copies are left out`);
      continue;
    }
    if (cut.length > 0 && (radial.cut !== cut[0].cut || (earlier && startsCut(radial)))) {
      yield cut;
      cut = [];
      byNumber.clear();
    }
    byNumber.set(radial.number, radial);
    if (cut.push(radial) > LIMITS.raysPerSweep) {
      throw new InputError(
        file,
        `has more than the limit of ${LIMITS.raysPerSweep} rays`,
        `cut ${radial.cut}`,
      );
    }
  }
  if (cut.length > 0) yield cut;
}

/** What is missing from a cut and just before it. `lastBefore` is the last ray of the cut before. */
export function describeGaps(cut: Cut, lastBefore: Radial | undefined): string[] {
  const [first] = cut;
  const gaps: string[] = [];
  const expectedCut = (lastBefore?.cut ?? 0) + 1;
  if (first.cut > expectedCut) gaps.push(`the volume lacks ${span('cut', expectedCut, first.cut - 1)}`);
  if (lastBefore && startsVolume(first))
    gaps.push('a second volume starts in the file; its cuts are read as further sweeps');
  const lacking = listMissingRays(cut);
  if (lacking.length > 0) gaps.push(`cut ${first.cut} lacks ${lacking.join(', ')}`);
  return gaps;
}

export function describeEarlyEnd(last: Radial): string | undefined {
  return endsVolume(last) ? undefined : `the volume stops early, in cut ${last.cut}`;
}

function listMissingRays(cut: Cut): string[] {
  const numbers = cut.map((radial) => radial.number).sort((a, b) => a - b);
  const holes = numbers.flatMap((number, index) => {
    const due = (numbers[index - 1] ?? 0) + 1;
    return number > due ? [span('ray', due, number - 1)] : [];
  });
  const listed = holes.length > 4 ? [...holes.slice(0, 3), `rays in ${holes.length - 3} more places`] : holes;
  return cut.some(endsCut) ? listed : [...listed, `the rays after ${numbers.at(-1)}`];
}

function span(noun: string, first: number, last: number): string {
  return first === last ? `${noun} ${first}` : `${noun}s ${first} to ${last}`;
}
