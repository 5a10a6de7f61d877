import {
  type Field,
  type Geometry,
  relabelField,
  type ScanInfo,
  STANDARD_FIELDS,
  type Sweep,
} from '@echosift/model';
import type { Reporter } from '../../contracts/plugin.ts';
import type { Profile } from '../../pipeline/schemas.ts';
import { suggest } from '../../settings/suggest.ts';
import { checkField } from './check-field.ts';
import { checkRayTimes } from './check-ray-times.ts';
import { FindingLog } from './findings.ts';
import { QUANTITY_LIMITS, type QuantityLimits } from './quantities.ts';

const NO_LIMITS: QuantityLimits = {
  kind: 'other',
  min: -Number.MAX_VALUE,
  max: Number.MAX_VALUE,
  noiseShare: 0,
};
/** An RHI may pass the zenith, so only an elevation above this lies below the horizon. */
const MAX_ELEVATION_DEG = 270;

/** Checks that the values in a scan's sweeps are physically plausible, whichever reader they come from. */
export class SenseCheck {
  private readonly log = new FindingLog();
  private readonly sweepEndsMs = new Map<number, number>();
  private readonly fieldNames = new Set<string>();
  private readonly unmatchedNames: Set<string>;
  private readonly scanStartMs: number;
  private readonly profile: Profile | undefined;

  constructor(info: ScanInfo, profile: Profile | undefined) {
    this.scanStartMs = info.startTimeMs;
    this.profile = profile;
    // A profile serves all of a radar's scans, which may lack some fields. So only a name that is not standard
    // is reported as a possible misspelling.
    const names = Object.keys(profile?.values ?? {});
    this.unmatchedNames = new Set(
      names.filter((name) => !Object.hasOwn(STANDARD_FIELDS, name.toUpperCase())),
    );
  }

  /** Geometry is checked at once, and each field when it is first loaded. */
  checkSweep(sweep: Sweep, index: number): Sweep {
    const fields = new Map(
      [...sweep.fields].map(([name, field]) => [name, this.checkField(name, field, sweep, index)]),
    );
    return { ...sweep, geometry: this.checkGeometry(sweep.geometry, index), fields };
  }

  /** Call it when the scan's fields have been used. */
  report(reporter: Reporter): void {
    this.log.report(reporter);
    for (const name of this.fieldNames.size > 0 ? this.unmatchedNames : [])
      reporter.warn(
        `the radar profile has values for "${name}", which no sweep that was read has. ${suggest(name, this.fieldNames)}`,
      );
  }

  private checkField(name: string, field: Field, sweep: Sweep, index: number): Field {
    const stated = Object.entries(this.profile?.values ?? {});
    const [key = '', settings] =
      stated.find(([written]) => written === name) ??
      stated.find(
        ([written]) =>
          !sweep.fields.has(written) &&
          [name, field.sourceName].some((own) => own?.toLowerCase() === written.toLowerCase()),
      ) ??
      [];
    this.unmatchedNames.delete(key);
    this.fieldNames.add(name);
    // Linear reflectivity has limits of its own, and ports refuse it.
    const limits = field.unit === 'mm6/m3' ? undefined : QUANTITY_LIMITS.get(name);
    if (field.classes || !(limits || settings)) return copyField(field);
    const { prtMode = 'fixed', prtRatio = 1 } = sweep.instrument ?? {};
    return checkField(field, {
      name,
      limits: limits ?? NO_LIMITS,
      settings: settings ?? {},
      gatesPerRay: sweep.geometry.gateCount,
      nyquistMps: sweep.nyquistMps,
      hasTwoPrfs: prtMode !== 'fixed' || prtRatio !== 1,
      add: (finding) => {
        if (finding.count > 0)
          this.log.add(index, {
            ...finding,
            topic: `${name} ${finding.topic}`,
            onlyWith: finding.onlyWith && `${name} ${finding.onlyWith}`,
          });
      },
    });
  }

  private checkGeometry(geometry: Geometry, index: number): Geometry {
    const { scanStartMs } = this;
    const expectedMs = this.sweepEndsMs.get(index - 1) ?? scanStartMs;
    let isFar = false;
    const timeMs = checkRayTimes(geometry.timeMs, {
      scanStartMs,
      expectedMs,
      setting: this.profile?.['ray-times'],
      add: (finding) => {
        isFar = finding.level === 'warn';
        this.log.add(index, finding);
      },
    });
    const endMs = timeMs.findLast(Number.isFinite);
    const isTrusted = endMs !== undefined && !isFar;
    this.sweepEndsMs.set(index, isTrusted ? endMs : expectedMs);
    const count = geometry.inTransition?.filter(Boolean).length;
    const describe = (total: string): string =>
      `no step reads the rays that were measured while the antenna moved between sweeps (${total} in all)`;
    if (count) this.log.add(index, { level: 'note', topic: 'transition', count, describe });
    return signElevations(timeMs === geometry.timeMs ? geometry : { ...geometry, timeMs });
  }
}

/** Many files store -0.2 degrees as 359.8. */
function signElevations(geometry: Geometry): Geometry {
  const { mode, fixedAngleDeg, elevationDeg } = geometry;
  const isBelow = (angleDeg: number): boolean => angleDeg > MAX_ELEVATION_DEG;
  const signed = (angleDeg: number): number =>
    isBelow(angleDeg) ? Number((angleDeg - 360).toFixed(4)) : angleDeg;
  const signedFixedDeg = mode === 'rhi' ? fixedAngleDeg : signed(fixedAngleDeg);
  if (Object.is(signedFixedDeg, fixedAngleDeg) && !elevationDeg.some(isBelow)) return geometry;
  return { ...geometry, fixedAngleDeg: signedFixedDeg, elevationDeg: elevationDeg.map(signed) };
}

/** Steps remember what they derive from a field. A program may refill its own arrays, so each run gets a new object. */
function copyField(field: Field): Field {
  return Object.getOwnPropertyDescriptor(field, 'values')?.value ? { ...field } : relabelField(field, {});
}
