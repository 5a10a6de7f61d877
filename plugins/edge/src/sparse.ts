import { type Geometry, InputError } from '@echosift/core';
import type { Container, Variable } from '@echosift/hdf5/read';

/**
 * A sparse moment is a list of runs. Each has a value, the ray (`pixel_x`) and gate (`pixel_y`) where it
 * starts, and a length (`pixel_count`, or else 1). A run may carry on into the next ray.
 */
export function expandRuns(
  file: Container,
  variable: Variable,
  { rayCount, gateCount }: Geometry,
  background: number,
): Float32Array {
  const values = variable.numbers();
  const [rays, gates, lengths] = ['pixel_x', 'pixel_y', 'pixel_count'].map((name) =>
    file.root.variable(name)?.numbers(),
  );
  if (!rays || !gates)
    throw new InputError(file.name, 'is sparse, but lacks pixel_x or pixel_y', variable.path);
  const dense = new Float32Array(rayCount * gateCount).fill(background);
  let filled = 0;
  for (let run = 0; run < values.length; run++) {
    const start = rays[run] * gateCount + gates[run];
    const length = lengths ? lengths[run] : 1;
    filled += length;
    const fits = rays[run] >= 0 && gates[run] >= 0 && gates[run] < gateCount && length >= 0;
    if (!(fits && Math.max(start + length, filled) <= dense.length)) {
      const stated = `${length} gates from ray ${rays[run]}, gate ${gates[run]}`;
      throw new InputError(file.name, `has a run of ${stated}, which does not fit the sweep`, variable.path);
    }
    dense.fill(values[run], start, start + length);
  }
  return dense;
}
