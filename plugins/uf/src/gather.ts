// Joins records into rays, and groups the rays into sweeps.
import type { DamageLog } from '@echosift/bytes';
import { LIMITS } from '@echosift/core';
import { type Ray, readRay } from './ray.ts';
import type { UfRecord } from './records.ts';

export function* assembleRays(records: Iterable<UfRecord>, damage: DamageLog): Generator<Ray> {
  let parts: Ray[] = [];
  for (const record of records) {
    const part = damage.attempt('a ray', () => readRay(record, damage));
    if (!part) continue;
    if (parts.length > 0 && !continuesRay(parts[parts.length - 1], part)) {
      yield joinRecords(parts, damage);
      parts = [];
    }
    parts.push(part);
  }
  if (parts.length > 0) yield joinRecords(parts, damage);
}

/** The rays of each sweep. No list is empty. */
export function* groupRaysBySweep(rays: Iterable<Ray>, damage: DamageLog): Generator<Ray[]> {
  let sweep: Ray[] = [];
  for (const ray of rays) {
    const [first = ray] = sweep;
    if (ray.volume !== first.volume)
      damage.remark('the file has more than one volume; all are read as the sweeps of one');
    if (ray.volume !== first.volume || ray.sweep !== first.sweep) {
      yield sweep;
      sweep = [];
    }
    if (sweep.push(ray) > LIMITS.raysPerSweep)
      throw ray.words.error(`is past the limit of ${LIMITS.raysPerSweep} rays in a sweep`);
  }
  if (sweep.length > 0) yield sweep;
}

function continuesRay(before: Ray, part: Ray): boolean {
  const isSameRay = part.sweep === before.sweep && part.number === before.number;
  return isSameRay && part.recordNumber > before.recordNumber && part.recordNumber <= part.recordCount;
}

function joinRecords(parts: readonly Ray[], damage: DamageLog): Ray {
  const [first] = parts;
  if (parts.length < first.recordCount) {
    damage.reportLoss(
      `ray ${first.number} of sweep number ${first.sweep} has ${parts.length} of its ${first.recordCount} records`,
    );
  }
  return { ...first, rows: parts.flatMap((part) => part.rows) };
}
