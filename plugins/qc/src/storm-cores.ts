import {
  classCodes,
  defineListener,
  type Field,
  firstField,
  type ResultSweep,
  type ScanHandle,
} from '@echosift/core';
import { classTable } from './class-table.ts';
import { listGatesAtLeast, readGate } from './packed-gates.ts';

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
      advice = name === 'paper' ? " The paper's rules remove those; -p clean and -p robust keep them." : '';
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
  // A mask has already taken the values of the removed gates.
  const read = { ...sweep, fields: sweep.unmasked ?? sweep.fields };
  const z = firstField(read, 'DBZH', 'DBTH');
  const rhohv = firstField(read, 'URHOHV', 'RHOHV');
  if (!z || !rhohv) return;
  const unfiltered = read.fields.get('DBTH') ?? z;
  const isRemoved = classTable((given.classes ?? []).filter(({ removed }) => removed));
  const codes = classCodes(given);
  const { gateCount, firstGateM, gateSpacingM } = sweep.geometry;
  const firstFarGate = Math.max(0, Math.ceil((CORE.leastRangeM - firstGateM) / gateSpacingM));
  for (const gate of listGatesAtLeast(z, CORE.leastDbz)) {
    if (gate % gateCount < firstFarGate || !(readGate(rhohv, gate) >= CORE.leastRhohv)) continue;
    // Where the radar's own filter found clutter, there is some.
    if (readGate(unfiltered, gate) - readGate(z, gate) >= CORE.mostFilteredDb) continue;
    count.cores++;
    count.removed += isRemoved[codes[gate]];
  }
}
