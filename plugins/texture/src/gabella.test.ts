import { buildSweep, runStep } from '@echosift/testkit';
import { expect, it } from 'vitest';
import { gabella } from './gabella.ts';

const LEVELS_DBZ = { '#': 30, '+': 24.5, '-': 24 };

/** A row for each ray; `.` is no echo and `?` is not measured. */
async function measure(rows, recipe = {}) {
  const marks = [...rows.join('')];
  const values = Float32Array.from(marks, (mark) => LEVELS_DBZ[mark] ?? Number.NaN);
  const DBZH = { values, unit: 'dBZ', noEcho: Uint8Array.from(marks, (mark) => Number(mark === '.')) };
  const sweep = buildSweep({ rayCount: rows.length, gateCount: rows[0].length, fields: { DBZH }, ...recipe });
  const found = await runStep(gabella, sweep, { in: { field: 'DBZH' } });
  return (ray, gate) => Object.values(found).map((field) => field.values[ray * rows[0].length + gate]);
}

it('counts neighbours less than 6 dB weaker, and those not measured', async () => {
  const at = await measure(['.......', '.?.....', '..+#-..', '...#...', '.......', '.......']);
  expect(at(2, 3)).toEqual([3, 1]);
  expect(at(1, 1)).toEqual([Number.NaN, Number.NaN]);
});

it('joins an echo at corners, and across north only on a full circle', async () => {
  const rows = ['..###...', '.....#..', '........', '........', '..###...', '..###...'];
  expect((await measure(rows))(0, 3)).toEqual([9, Math.fround(10 / 9)]);
  expect((await measure(rows, { stepDeg: 1 }))(0, 3)).toEqual([13, 1]);
});
