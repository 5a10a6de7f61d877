import { type Field, type Geometry, InputError, nameFields, type Sweep, wrapDeg } from '@echosift/model';
import type { Reporter } from '../contracts/plugin.ts';
import type { Scan } from '../contracts/reader.ts';
import { SAME_ANGLE_DEG, SAME_START_MS, sweepStartMs } from '../join/lone-sweep.ts';

const SAME_RAY_ANGLE_DEG = 0.05;

export interface NamedScan {
  readonly name: string;
  readonly scan: Scan;
}

/** One scan from files that each hold some of its fields, or one of its sweeps. */
export function mergeScans(parts: readonly NamedScan[], report: Reporter, joinsVolumes = false): Scan {
  const infos = parts.map(({ scan }) => scan.info);
  const startTimeMs = joinsVolumes
    ? Math.min(...infos.map((info) => info.startTimeMs))
    : infos[0].startTimeMs;
  return {
    info: { ...infos[0], ...mergeDefinedProperties(infos), startTimeMs },
    sweeps: mergeParts(parts, report, joinsVolumes),
  };
}

/** Each property from the first of the objects that has it. */
function mergeDefinedProperties<Item extends object>(items: readonly Item[]): Partial<Item> {
  const entries = items.map((item) => Object.entries(item).filter(([, value]) => value !== undefined));
  return Object.fromEntries(entries.toReversed().flat()) as Partial<Item>;
}

async function* toStream(sweeps: Scan['sweeps']): AsyncGenerator<Sweep> {
  yield* sweeps;
}

/** Sweeps are merged only where their rays and gates agree; any other stays a sweep of its own. */
async function* mergeParts(
  parts: readonly NamedScan[],
  report: Reporter,
  joinsVolumes: boolean,
): AsyncGenerator<Sweep> {
  const streams = parts.map(({ scan }) => toStream(scan.sweeps));
  const heads: (Sweep | undefined)[] = [];
  for (const stream of streams) heads.push((await stream.next()).value);
  const isVolumeOfSweepFiles =
    joinsVolumes && heads.some((head) => head && heads[0] && !isSameTurn(head, heads[0]));
  for (let index = 0; ; index++) {
    const waiting = heads.filter((sweep) => sweep !== undefined);
    if (waiting.length === 0) return;
    // The files of a volume come in the order of time, and each turn of the antenna is merged by itself.
    const candidates = isVolumeOfSweepFiles
      ? waiting.filter((sweep) => isSameTurn(sweep, waiting[0]))
      : waiting;
    const groups = candidates.map((lead) =>
      candidates.filter((sweep) => hasSameGeometry(sweep.geometry, lead.geometry)),
    );
    const group = groups.reduce((largest, other) => (other.length > largest.length ? other : largest));
    const absent = parts.filter((_, part) => {
      const head = heads[part];
      const isExpected = !isVolumeOfSweepFiles || (head !== undefined && candidates.includes(head));
      return isExpected && !(head && group.includes(head));
    });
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

/** Whether two sweeps are of one turn of the antenna: the same angle, and the same start. */
function isSameTurn({ geometry: a }: Sweep, { geometry: b }: Sweep): boolean {
  const apartMs = Math.abs((sweepStartMs(a.timeMs) ?? 0) - (sweepStartMs(b.timeMs) ?? 0));
  return Math.abs(a.fixedAngleDeg - b.fixedAngleDeg) < SAME_ANGLE_DEG && apartMs <= SAME_START_MS;
}

function hasSameGeometry(a: Geometry, b: Geometry): boolean {
  const sameAngles = (first: Float32Array, second: Float32Array): boolean =>
    first.every((angleDeg, ray) => Math.abs(wrapDeg(angleDeg - second[ray])) < SAME_RAY_ANGLE_DEG);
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
  const instruments = sweeps.flatMap(({ instrument }) => instrument ?? []);
  return {
    ...sweeps[0],
    nyquistMps: sweeps.find(({ nyquistMps }) => nyquistMps !== undefined)?.nyquistMps,
    prtS: sweeps.find(({ prtS }) => prtS !== undefined)?.prtS,
    instrument: instruments.length > 0 ? mergeDefinedProperties(instruments) : undefined,
    platform: sweeps.find(({ platform }) => platform !== undefined)?.platform,
    fields: mergeFields(sweeps.flatMap(({ fields }) => [...fields])),
  };
}

/** If two files each have a field of one standard name, both are named afresh from their names in the files. */
function mergeFields(entries: readonly [string, Field][]): Map<string, Field> {
  const isContested = (name: string): boolean => entries.filter(([other]) => other === name).length > 1;
  return nameFields(
    entries.map(([name, field]) => ({ name: isContested(name) ? (field.sourceName ?? name) : name, field })),
  );
}
