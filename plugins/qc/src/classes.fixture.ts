import { buildSweep, runStep } from '@echosift/testkit';

const CLASSES = [
  { code: 0, name: 'weather' },
  { code: 1, name: 'ground_clutter', removed: true },
];
const MARKS = '.#';

/** Rays drawn as text: `.` is weather, `#` is clutter, a space is not classified. */
export const drawnClasses = (rays: string[]) => ({
  unit: '1',
  classes: CLASSES,
  values: Float32Array.from(rays.join(''), (mark) => (mark === ' ' ? Number.NaN : MARKS.indexOf(mark))),
});

export async function redraw(step, rays: string[], options = {}, recipe = {}) {
  const gateCount = rays[0].length;
  const sweep = buildSweep({
    rayCount: rays.length,
    gateCount,
    ...recipe,
    fields: { C: drawnClasses(rays) },
  });
  const { classes } = await runStep(step, sweep, { in: { classes: 'C' }, with: options });
  const text = Array.from(classes.values, (code) => MARKS[code] ?? ' ').join('');
  return rays.map((_, ray) => text.slice(ray * gateCount, (ray + 1) * gateCount));
}
