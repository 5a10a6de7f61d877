import { buildSweepAngles, findMedian, positive } from '@echosift/bytes';
import { checkSweepSize, type Geometry, InputError } from '@echosift/core';
import type { Container, NumberArray } from '@echosift/hdf5/read';

const SAME_SPACING_M = 0.01;

/** The angle that changes is a variable. The other is a variable too, or an attribute of the same name. */
export function readGeometry(file: Container, gateCount: number, timeMs: number): Geometry {
  const { attributes } = file.root;
  const [azimuthsDeg, elevationsDeg] = ['Azimuth', 'Elevation'].map((name) => readByRay(file, name));
  const rayCount = (azimuthsDeg ?? elevationsDeg)?.length ?? 0;
  checkSweepSize(file.name, 'dimensions', rayCount, gateCount);
  if (rayCount * gateCount === 0)
    throw new InputError(file.name, `has ${rayCount} rays of ${gateCount} gates`);
  const [heldAzimuthDeg, heldElevationDeg] = ['Azimuth', 'Elevation'].map((name) => attributes.number(name));
  const rays = Array.from({ length: rayCount }, (_, ray) => {
    const azimuthDeg = azimuthsDeg?.[ray] ?? heldAzimuthDeg ?? Number.NaN;
    const elevationDeg = elevationsDeg?.[ray] ?? heldElevationDeg ?? Number.NaN;
    if (!(Math.abs(azimuthDeg) <= 720 && Math.abs(elevationDeg) <= 360))
      throw new InputError(
        file.name,
        `has ray ${ray} at azimuth ${azimuthDeg} and elevation ${elevationDeg}`,
      );
    return { azimuthDeg, elevationDeg, timeMs };
  });
  const kind = `${attributes.text('DataType')} ${attributes.text('ScanType')}`;
  const isRhi = kind.includes('RHI') || !azimuthsDeg;
  const isPpi = kind.includes('PPI') || !elevationsDeg;
  const statedDeg = isRhi ? heldAzimuthDeg : heldElevationDeg;
  const fixedAngleDeg = statedDeg !== undefined && Math.abs(statedDeg) <= 360 ? statedDeg : undefined;
  const gateSpacingM = readGateSpacingM(file, gateCount);
  return {
    ...buildSweepAngles(rays, isRhi || isPpi ? { mode: isRhi ? 'rhi' : 'ppi', fixedAngleDeg } : undefined),
    gateCount,
    // WDSS-II states the near edge of the first gate. RaXPol's files, which have GateSize, state its centre.
    firstGateM:
      (attributes.number('RangeToFirstGate') ?? 0) + (attributes.has('GateSize') ? 0 : gateSpacingM / 2),
    gateSpacingM,
  };
}

function readByRay({ root }: Container, name: string): NumberArray | undefined {
  const variable = root.variable(name);
  return variable?.shape.length === 1 ? variable.numbers() : undefined;
}

function readGateSpacingM(file: Container, gateCount: number): number {
  const { attributes } = file.root;
  const unitM = /^k/i.test(file.root.variable('GateWidth')?.attributes.text('Units') ?? '') ? 1000 : 1;
  const widthsM = Array.from(readByRay(file, 'GateWidth') ?? [], (width) => positive(width * unitM));
  const spacingM =
    findMedian(widthsM) ??
    positive(attributes.number('GateSize')) ??
    positive((1000 * (attributes.number('MaximumRange-value') ?? 0)) / gateCount);
  if (spacingM === undefined)
    throw new InputError(file.name, 'has no gate spacing in GateWidth, GateSize or MaximumRange');
  const otherM = widthsM.find(
    (widthM) => widthM !== undefined && Math.abs(widthM - spacingM) > SAME_SPACING_M,
  );
  if (otherM !== undefined)
    throw new InputError(
      file.name,
      `has gates of ${spacingM} m and of ${otherM} m in one sweep`,
      '/GateWidth',
    );
  return spacingM;
}
