import { type Field, type Geometry, InputError, nameFields, type Sweep, wrapDeg } from '@echosift/model';
import type { Reporter } from '../contracts/plugin.ts';
import type { Scan } from '../contracts/reader.ts';

const SAME_ANGLE_DEG = 0.05;

export interface NamedScan {
  readonly name: string;
  readonly scan: Scan;
}

/** One scan from files that each hold some of its fields. */
export function mergeScans(parts: readonly NamedScan[], report: Reporter): Scan {
  const infos = parts.map(({ scan }) => Object.entries(scan.info).filter(([, value]) => value !== undefined));
  return {
    info: { ...parts[0].scan.info, ...Object.fromEntries(infos.toReversed().flat()) },
    sweeps: mergedSweeps(parts, report),
  };
}

async function* each(sweeps: Scan['sweeps']): AsyncGenerator<Sweep> {
  yield* sweeps;
}

/** Sweeps are merged only where their rays and gates agree; any other stays a sweep of its own. */
async function* mergedSweeps(parts: readonly NamedScan[], report: Reporter): AsyncGenerator<Sweep> {
  const streams = parts.map(({ scan }) => each(scan.sweeps));
  const heads: (Sweep | undefined)[] = [];
  for (const stream of streams) heads.push((await stream.next()).value);
  for (let index = 0; ; index++) {
    const waiting = heads.filter((sweep) => sweep !== undefined);
    if (waiting.length === 0) return;
    const groups = waiting.map((lead) =>
      waiting.filter((sweep) => sameGeometry(sweep.geometry, lead.geometry)),
    );
    const group = groups.reduce((largest, other) => (other.length > largest.length ? other : largest));
    const absent = parts.filter((_, part) => !group.some((sweep) => sweep === heads[part]));
    if (absent.length > 0)
      report.warn(
        `sweep ${index} has no part with the same rays and gates in ${absent.map(({ name }) => name).join(', ')}`,
      );
    yield mergeSweeps(group, parts[0].name);
    for (const [part, head] of heads.entries()) {
      if (head && group.includes(head)) heads[part] = (await streams[part].next()).value;
    }
  }
}

function sameGeometry(a: Geometry, b: Geometry): boolean {
  const sameAngles = (first: Float32Array, second: Float32Array): boolean =>
    first.every((angleDeg, ray) => Math.abs(wrapDeg(angleDeg - second[ray])) < SAME_ANGLE_DEG);
  return (
    a.rayCount === b.rayCount &&
    a.gateCount === b.gateCount &&
    Math.abs(a.firstGateM - b.firstGateM) < 0.5 &&
    Math.abs(a.gateSpacingM - b.gateSpacingM) < 0.01 &&
    sameAngles(a.azimuthDeg, b.azimuthDeg) &&
    sameAngles(a.elevationDeg, b.elevationDeg)
  );
}

function mergeSweeps(sweeps: readonly Sweep[], file: string): Sweep {
  if (sweeps.length > 1 && sweeps.some(({ iq }) => iq))
    throw new InputError(file, 'time series in several files cannot be joined');
  return {
    ...sweeps[0],
    nyquistMps: sweeps.find(({ nyquistMps }) => nyquistMps !== undefined)?.nyquistMps,
    prtS: sweeps.find(({ prtS }) => prtS !== undefined)?.prtS,
    fields: mergeFields(sweeps.flatMap(({ fields }) => [...fields])),
  };
}

/** Two files may each have claimed one standard name. Those claims are weighed again, side by side. */
function mergeFields(entries: readonly [string, Field][]): Map<string, Field> {
  const isContested = (name: string): boolean => entries.filter(([other]) => other === name).length > 1;
  return nameFields(
    entries.map(([name, field]) => ({ name: isContested(name) ? (field.sourceName ?? name) : name, field })),
  );
}
