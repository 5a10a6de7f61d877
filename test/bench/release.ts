// The figures that a release is judged by.
import { BOXPOL, iqRows, KLBB } from './commands.ts';
import { raceRows } from './peers.ts';
import { demandFile } from './processes.ts';
import type { Row } from './row.ts';

const PYART = { name: 'Py-ART', modules: 'pyart', script: 'klbb.py' };
const WRADLIB = { name: 'xradar and wradlib', modules: 'xradar, wradlib', script: 'boxpol.py' };

export function* releaseRows(): Generator<Row> {
  const klbb = { work: 'the KLBB volume', path: demandFile(KLBB), peer: PYART, memoryTimes: 5 };
  const boxpol = { work: 'the BoXPol sweep', path: demandFile(BOXPOL), peer: WRADLIB, memoryTimes: 2 };
  yield* raceRows({ ...klbb, times: { clean: 6, robust: 12 } });
  yield* raceRows({ ...boxpol, times: { clean: 4, robust: 6 } });
  yield* iqRows('iq-filter', 10);
}
