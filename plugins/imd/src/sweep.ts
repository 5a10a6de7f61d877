import { buildSweepAngles, type DamageLog, positive } from '@echosift/bytes';
import { checkSweepSize, InputError, LIMITS, nameFields, type Sweep, type SweepMode } from '@echosift/core';
import type { Container, NumberArray } from '@echosift/hdf5/read';
import { mapField } from './fields.ts';
import { readNumber, readSettings, toTimeMs } from './header.ts';

/** By `scanType`: sectors and full scans of each kind. Any other is judged by the antenna's motion. */
const MODES: Readonly<Record<number, SweepMode>> = { 1: 'ppi', 2: 'rhi', 4: 'ppi', 7: 'rhi' };

export function readSweep(file: Container, startTimeMs: number, damage: DamageLog): Sweep {
  const [azimuthsDeg, elevationsDeg] = ['radialAzim', 'radialElev'].map((name) => readByRay(file, name));
  const timesS = file.root.variable('radialTime')?.numbers();
  const moments = file.root.names().flatMap((name) => {
    const variable = file.root.variable(name);
    const isMoment = variable?.holds === 'numbers' && variable.shape.length === 2;
    return isMoment && variable.shape[0] === azimuthsDeg.length ? { name, variable } : [];
  });
  if (moments.length === 0 || moments.length > LIMITS.fieldsPerSweep)
    throw new InputError(file.name, `has ${moments.length} moments; wanted 1 to ${LIMITS.fieldsPerSweep}`);
  const gateCount = moments[0].variable.shape[1];
  checkSweepSize(file.name, moments[0].variable.path, azimuthsDeg.length, gateCount);

  const rays = Array.from(azimuthsDeg, (azimuthDeg, row) => ({
    row,
    azimuthDeg,
    elevationDeg: elevationsDeg[row],
    timeMs: toTimeMs(timesS?.[row]) ?? startTimeMs,
  })).filter((ray) => Math.abs(ray.azimuthDeg) <= 360 && Math.abs(ray.elevationDeg) <= 360);
  if (rays.length === 0) throw new InputError(file.name, 'has no ray with an azimuth and an elevation');
  const lostCount = azimuthsDeg.length - rays.length;
  if (lostCount > 0) damage.reportLoss(`${lostCount} rays of ${file.name} have no angles and are left out`);
  const keptRays = lostCount > 0 ? rays.map(({ row }) => row) : undefined;

  const found = moments.flatMap(
    ({ name, variable }) =>
      damage.attempt(`${name} of ${file.name}`, () => {
        if (variable.shape[1] !== gateCount)
          throw new InputError(file.name, `has ${variable.shape[1]} gates, not ${gateCount}`, variable.path);
        return mapField(name, variable, keptRays);
      }) ?? [],
  );
  if (found.length === 0) throw damage.refusal(file.name, 'holds no whole moment');

  const gateSpacingM = positive(readNumber(file, 'gateSize'));
  const firstGateM = readNumber(file, 'firstGateRange');
  if (gateSpacingM === undefined || firstGateM === undefined)
    throw new InputError(file.name, 'lacks a usable gateSize or firstGateRange');
  const mode: SweepMode | undefined = MODES[readNumber(file, 'scanType') ?? 0];
  const fixedAngleDeg = mode === 'ppi' ? readNumber(file, 'elevationAngle') : undefined;
  return {
    geometry: {
      ...buildSweepAngles(rays, mode && { mode, fixedAngleDeg }),
      gateCount,
      firstGateM,
      gateSpacingM,
    },
    ...readSettings(file),
    fields: nameFields(found),
  };
}

function readByRay(file: Container, name: string): NumberArray {
  const variable = file.root.variable(name);
  if (variable?.shape.length !== 1)
    throw new InputError(file.name, `lacks ${name} with a value for each ray`);
  return variable.numbers();
}
