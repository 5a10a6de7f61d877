// The ranges of the gates, from any of the three blocks that can give them.
import type { ByteCursor } from '@echosift/bytes';
import { LIMITS } from '@echosift/core';
import { CELV, CSFD, CSPD } from './layout.ts';

export interface RangeAxis {
  readonly firstGateM: number;
  readonly gateSpacingM: number;
  readonly gateCount: number;
  /** How many gates a ray stores. */
  readonly cellCount: number;
  /** The stored gate nearest to each gate. Present only when the stored gates are unevenly spaced. */
  readonly cellOfGate?: Int32Array;
}

/** Ranges are floats, and some writers round them to metres. This share of a gate still counts as even. */
const EVEN_TOLERANCE = 0.05;

export function readRangeAxis(id: string, block: ByteCursor): RangeAxis {
  const rangesM = id === 'CELV' ? readCellVector(block) : readSegments(block, id === 'CSFD');
  const cellCount = rangesM.length;
  const stepsM = rangesM.slice(1).map((rangeM, before) => rangeM - rangesM[before]);
  if (cellCount < 2 || !stepsM.every((stepM) => stepM > 0 && stepM < 1e6))
    throw block.error(`has ${cellCount} gates, and wants two or more at rising ranges`);
  const [firstGateM] = rangesM;
  const spanM = rangesM[cellCount - 1] - firstGateM;
  const meanM = spanM / (cellCount - 1);
  if (rangesM.every((rangeM, cell) => Math.abs(rangeM - firstGateM - cell * meanM) <= EVEN_TOLERANCE * meanM))
    return { firstGateM, gateSpacingM: meanM, gateCount: cellCount, cellCount };

  const gateSpacingM = stepsM.reduce((finest, stepM) => Math.min(finest, stepM));
  const gateCount = checkGateCount(block, Math.round(spanM / gateSpacingM) + 1);
  const cellOfGate = new Int32Array(gateCount);
  for (let gate = 0, cell = 0; gate < gateCount; gate++) {
    const rangeM = firstGateM + gate * gateSpacingM;
    while (cell + 1 < cellCount && rangesM[cell + 1] - rangeM <= rangeM - rangesM[cell]) cell++;
    cellOfGate[gate] = cell;
  }
  return { firstGateM, gateSpacingM, gateCount, cellCount, cellOfGate };
}

function readCellVector(block: ByteCursor): number[] {
  const length = checkGateCount(block, block.at(CELV.gateCount).i32());
  block.at(CELV.rangesM);
  return Array.from({ length }, () => block.f32());
}

/** Segments of evenly spaced gates. CSFD has its lengths as floats, and the older CSPD as 16-bit words. */
function readSegments(block: ByteCursor, hasFloats: boolean): number[] {
  const layout = hasFloats ? CSFD : CSPD;
  const readLengthM = (place: number, index = 0): number =>
    hasFloats ? block.at(place + 4 * index).f32() : block.at(place + 2 * index).i16();
  const segmentCount = hasFloats ? block.at(layout.segmentCount).i32() : block.at(layout.segmentCount).i16();
  const rangesM: number[] = [];
  let rangeM = readLengthM(layout.firstGateM);
  for (let segment = 0; segment < Math.min(segmentCount, layout.maxSegments); segment++) {
    const spacingM = readLengthM(layout.spacingsM, segment);
    const endCount = checkGateCount(block, rangesM.length + block.at(layout.gateCounts + 2 * segment).u16());
    for (; rangesM.length < endCount; rangeM += spacingM) rangesM.push(rangeM);
  }
  return rangesM;
}

function checkGateCount(block: ByteCursor, count: number): number {
  if (count >= 0 && count <= LIMITS.gatesPerRay) return count;
  throw block.error(`claims ${count} gates in a ray; the limit is ${LIMITS.gatesPerRay}`);
}
