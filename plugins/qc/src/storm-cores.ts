import {
  classCodes,
  defineListener,
  type Field,
  firstField,
  type ResultSweep,
  type ScanHandle,
} from '@echosift/core';
import { classTable } from './class-table.ts';

/** Strong, well-correlated, and beyond the range where most clutter lies. */
const CORE = { leastDbz: 45, leastRhohv: 0.95, leastRangeM: 30_000, mostFilteredDb: 1 };
/** A few such gates are mountains or masts; many are a storm. */
const WORTH_SAYING = { gates: 50, share: 0.2 };

interface CoreCount {
  cores: number;
  removed: number;
}

export const stormCores = defineListener({
  name: 'listen/storm-cores',
  description: 'Warns when a run has classed many strong, well-correlated gates as echo to remove.',
  listen(hooks) {
    let advice = '';
    hooks.pipelineResolved.tap('storm-cores', ({ name }) => {
      advice = name === 'paper' ? " The paper's rules remove those; -p robust keeps them." : '';
    });
    const counts = new WeakMap<ScanHandle, CoreCount>();
    hooks.sweepDone.tap('storm-cores', ({ scan, sweep }) => {
      const count = counts.get(scan) ?? { cores: 0, removed: 0 };
      counts.set(scan, count);
      const classes = sweep.outputs.includes('ECHO_CLASS') && sweep.fields.get('ECHO_CLASS');
      if (classes) countCores(sweep, classes, count);
    });
    hooks.fileDone.tap('storm-cores', ({ scan }) => {
      const { cores = 0, removed = 0 } = counts.get(scan) ?? {};
      if (removed < WORTH_SAYING.gates || removed < WORTH_SAYING.share * cores) return;
      scan.warn(
        `${removed} of ${cores} strong, well-correlated gates were marked as clutter, and are likely storm cores.${advice}`,
      );
    });
  },
});

function countCores(sweep: ResultSweep, given: Field, count: CoreCount): void {
  const zDbz = firstField(sweep, 'DBZH', 'DBTH')?.values;
  const rhohv = firstField(sweep, 'URHOHV', 'RHOHV')?.values;
  if (!zDbz || !rhohv) return;
  const unfilteredDbz = sweep.fields.get('DBTH')?.values ?? zDbz;
  const isRemoved = classTable((given.classes ?? []).filter(({ removed }) => removed));
  const codes = classCodes(given);
  const { gateCount, firstGateM, gateSpacingM } = sweep.geometry;
  const firstFarGate = Math.max(0, Math.ceil((CORE.leastRangeM - firstGateM) / gateSpacingM));
  for (let rayStart = 0; rayStart < codes.length; rayStart += gateCount) {
    for (let gate = rayStart + firstFarGate; gate < rayStart + gateCount; gate++) {
      if (!(zDbz[gate] >= CORE.leastDbz && rhohv[gate] >= CORE.leastRhohv)) continue;
      // Where the radar's own filter found clutter, there is some.
      if (unfilteredDbz[gate] - zDbz[gate] >= CORE.mostFilteredDb) continue;
      count.cores++;
      count.removed += isRemoved[codes[gate]];
    }
  }
}
