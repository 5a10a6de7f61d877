import {
  compassDeg,
  type Field,
  type Geometry,
  nameFields,
  type Sweep,
  type SweepMode,
} from '@echosift/core';

/** A constant, rows of gates (one for each ray), a formula, or a ready field. NaN is "not measured". */
export type FieldRecipe =
  number | readonly (readonly number[])[] | ((ray: number, gate: number) => number) | Field;

export interface SweepRecipe {
  readonly mode?: SweepMode;
  /** Taken from the first field given as rows, else 8 rays of 32 gates. */
  readonly rayCount?: number;
  readonly gateCount?: number;
  readonly gateSpacingM?: number;
  readonly firstGateM?: number;
  readonly fixedAngleDeg?: number;
  /** The first ray's angle, and the step to the next. By default a PPI is a full circle. */
  readonly startDeg?: number;
  readonly stepDeg?: number;
  /** Of the first ray, in milliseconds since 1970. */
  readonly startTimeMs?: number;
  readonly nyquistMps?: number;
  /** Standard names get their units. */
  readonly fields?: Readonly<Record<string, FieldRecipe>>;
}

const START_TIME_MS = Date.UTC(2020, 0, 1);
const RAY_TIME_MS = 50;

/** A small sweep for a test. */
export function buildSweep(recipe: SweepRecipe = {}): Sweep {
  const geometry = buildGeometry(recipe);
  const found = Object.entries(recipe.fields ?? {}).map(([name, each]) => ({
    name,
    field: buildField(each, geometry),
  }));
  const named = [...nameFields(found)];
  // A name that is a vendor's alias of a standard field stays as the test wrote it.
  const fields = found.map(({ name, field }, index): [string, Field] =>
    named[index][0] === name ? named[index] : [name, field],
  );
  return { geometry, fields: new Map(fields), ...(recipe.nyquistMps && { nyquistMps: recipe.nyquistMps }) };
}

function buildGeometry(recipe: SweepRecipe): Geometry {
  const rows: readonly (readonly number[])[] | undefined = Object.values(recipe.fields ?? {}).find(
    Array.isArray,
  );
  const { mode = 'ppi', rayCount = rows?.length ?? 8, gateCount = rows?.[0]?.length ?? 32 } = recipe;
  const { gateSpacingM = 250, firstGateM = gateSpacingM / 2, fixedAngleDeg = 0.5 } = recipe;
  const { stepDeg = (mode === 'rhi' ? 90 : 360) / rayCount, startDeg = stepDeg / 2 } = recipe;
  const moving = Float32Array.from({ length: rayCount }, (_, ray) => startDeg + ray * stepDeg);
  const fixed = new Float32Array(rayCount).fill(fixedAngleDeg);
  return {
    mode,
    fixedAngleDeg,
    rayCount,
    gateCount,
    firstGateM,
    gateSpacingM,
    azimuthDeg: (mode === 'rhi' ? fixed : moving).map(compassDeg),
    elevationDeg: mode === 'rhi' ? moving : fixed,
    timeMs: Float64Array.from(
      { length: rayCount },
      (_, ray) => (recipe.startTimeMs ?? START_TIME_MS) + ray * RAY_TIME_MS,
    ),
  };
}

function buildField(recipe: FieldRecipe, { rayCount, gateCount }: Geometry): Field {
  if (typeof recipe === 'object' && 'unit' in recipe) return recipe;
  const valueAt = (ray: number, gate: number): number => {
    if (typeof recipe === 'number') return recipe;
    return typeof recipe === 'function' ? recipe(ray, gate) : recipe[ray][gate];
  };
  const values = Float32Array.from({ length: rayCount * gateCount }, (_, index) =>
    valueAt(Math.floor(index / gateCount), index % gateCount),
  );
  return { values, unit: '' };
}
