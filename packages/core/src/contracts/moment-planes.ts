import {
  asStandardField,
  type Dwell,
  type Field,
  type IqSeries,
  PULSE_MODES,
  STANDARD_FIELDS,
  type Sweep,
} from '@echosift/model';
import { unfoldDualPrf } from './dual-prf.ts';

const VELOCITIES = ['VRADH', 'UVRADH', 'VRADV'];
const MOMENTS_OF_H = ['DBTH', 'DBZH', 'SNRH', 'SQIH', 'VRADH', 'WRADH', 'CPA'];
const POLARIMETRIC_MOMENTS = ['ZDR', 'RHOHV', 'PHIDP'];

/** Fills one ray of each field. A gate left as NaN has no echo, unless it is set to 1 in `unmeasured`. */
export type RayEstimator<Name extends string> = (
  dwell: Dwell,
  out: Readonly<Record<Name, Float32Array>>,
  ray: number,
  unmeasured: Uint8Array,
) => void;

/** The arrays that an estimator fills ray by ray, one for each moment. */
export interface MomentPlanes {
  readonly gateCount: number;
  readonly values: readonly (readonly [name: string, values: Float32Array])[];
  readonly unmeasured: Uint8Array;
}

export function createEmptyPlanes(names: readonly string[], { geometry }: Sweep): MomentPlanes {
  const { rayCount, gateCount } = geometry;
  const values = names.map((name) => [name, new Float32Array(rayCount * gateCount)] as const);
  return { gateCount, values, unmeasured: new Uint8Array(rayCount * gateCount) };
}

/** Clears one ray of the arrays, and estimates its moments. */
export function estimateRay(
  planes: MomentPlanes,
  iq: IqSeries,
  estimate: RayEstimator<string>,
  ray: number,
): void {
  const span = [ray * planes.gateCount, (ray + 1) * planes.gateCount] as const;
  const rows = planes.values.map(([name, values]) => [name, values.subarray(...span).fill(Number.NaN)]);
  const unmeasured = planes.unmeasured.subarray(...span).fill(0);
  iq.withDwell(ray, (dwell) => estimate(dwell, Object.fromEntries(rows), ray, unmeasured), PULSE_MODES);
}

export function withMoments(sweep: Sweep, planes: MomentPlanes): Sweep {
  const fields = new Map(sweep.fields);
  const filled = new Map(planes.values.filter(([, values]) => hasValues(values)));
  const powerDb = filled.get('SNRH') ?? filled.get('DBZH');
  // In a sweep with no echo at all, empty moments are the result, and later steps need them.
  const hasNoEcho = ['SNRH', 'SQIH'].every(
    (wanted) => !filled.has(wanted) && planes.values.some(([name]) => name === wanted),
  );
  const keptEmpty = hasNoEcho
    ? [...MOMENTS_OF_H, ...(sweep.iq?.dualPolarisation ? POLARIMETRIC_MOMENTS : [])]
    : [];
  // The planes may be used again for the next sweep.
  const unmeasured = planes.unmeasured.slice();
  for (const [name, values] of planes.values) {
    if (!filled.has(name) && !keptEmpty.includes(name)) continue;
    const field = toField(name, values, unmeasured);
    fields.set(name, VELOCITIES.includes(name) ? unfoldDualPrf(field, sweep, powerDb) : field);
  }
  return { ...sweep, fields, iq: undefined };
}

function hasValues(values: Float32Array): boolean {
  for (let gate = 0; gate < values.length; gate++) if (!Number.isNaN(values[gate])) return true;
  return false;
}

function findNoEcho(values: Float32Array, unmeasured: Uint8Array): Uint8Array {
  const noEcho = new Uint8Array(values.length);
  for (let gate = 0; gate < values.length; gate++)
    if (Number.isNaN(values[gate])) noEcho[gate] = unmeasured[gate] ^ 1;
  return noEcho;
}

function toField(name: string, values: Float32Array, unmeasured: Uint8Array): Field {
  let noEcho: Uint8Array | undefined;
  const standard = STANDARD_FIELDS[name];
  const field = {
    values,
    get noEcho(): Uint8Array {
      noEcho ??= findNoEcho(values, unmeasured);
      return noEcho;
    },
    unit: '',
    periodDeg: standard?.unit === 'deg' ? 360 : undefined,
  };
  return standard ? asStandardField(field, name) : field;
}
