// Lays out the gates with echo in the kernels' workspace, for echo-windows.ts.
import { claimWorkspace } from './workspace.ts';

/** A coarse grid over a sweep. A row is some adjacent rays, and a column some gates along them. */
export interface CellGrid {
  readonly rowOfRay: Int32Array;
  /** The number of rays in each row. */
  readonly rowRays: Int32Array;
  /** For each row in turn, the `windowRows` rows of its window, or -1 beyond an edge. */
  readonly rowWindows: Int32Array;
  readonly windowRows: number;
  readonly cellGates: number;
  /** A window's columns on each side of its centre. */
  readonly reachAlong: number;
}

/** The gates of a sweep that have echo, and what lies around them. */
export interface EchoLayout {
  readonly gateCount: number;
  /** The index in the sweep of each gate with echo. Those of ray `r` start at `rayStarts[r]`. */
  readonly gates: Int32Array;
  readonly rayStarts: Int32Array;
  /** For each ray, the adjacent one, or -1. */
  readonly leftRays: Int32Array;
  readonly rightRays: Int32Array;
  readonly mid: CellGrid;
  readonly wide: CellGrid;
}

/** Only cells with echo are numbered, from 1. Cell 0 stands for all the others. */
export interface HeldCells {
  readonly cellCount: number;
  readonly windowCells: number;
  /** For each gate with echo, its cell. This is a copy, which outlasts the workspace. */
  readonly cellOf: Int32Array;
  /** For each cell, how many gates its window has, with or without echo. */
  readonly windowGates: Float32Array;
}

type GridName = 'mid' | 'wide';
/** `source` has room for a whole sweep, and `byRay` and `byRayToo` for a number a ray. They serve one call at a time. */
type ArrayName =
  | ('gates' | 'rayStarts' | 'slots' | 'left' | 'right')
  | ('values' | 'measured' | 'means' | 'counts' | 'bySlot' | 'totals')
  | ('source' | 'byRay' | 'byRayToo' | 'rowWindows')
  | `${GridName}${'CellOf' | 'Windows' | 'WindowGates'}`;
type Addresses = Record<ArrayName, number>;
type Kernels = Record<
  'assignSlots' | 'findSlotsBeside' | 'numberCells' | 'listWindows',
  (...numbers: number[]) => number
>;

/**
 * Values are gathered into slots, where every run of echo along a ray has an empty slot at each end. So the gates
 * before and after slot `s` are always `s ± 1`. `slots`, `left` and `right` give each gate with echo its own slot and
 * those beside it on the two adjacent rays. Slot 0 is empty.
 */
export interface HeldLayout extends Record<GridName, HeldCells> {
  readonly buffer: ArrayBuffer;
  readonly exports: unknown;
  readonly at: Addresses;
  readonly slotCount: number;
  /** The first arguments of the kernels that go through the gates ray by ray. */
  readonly rays: readonly [gates: number, rayStarts: number, rayCount: number, gateCount: number];
}

export function holdLayout(layout: EchoLayout): HeldLayout {
  const { gates, rayStarts, leftRays, rightRays, gateCount } = layout;
  const { buffer, exports, addresses: at } = claimWorkspace(listSizesBytes(layout));
  const kernels = exports as Kernels;
  const copy = (indexes: Int32Array, address: number): number => {
    new Int32Array(buffer, address).set(indexes);
    return address;
  };
  const rayCount = leftRays.length;
  const rays = [copy(gates, at.gates), copy(rayStarts, at.rayStarts), rayCount, gateCount] as const;
  const slotCount = kernels.assignSlots(at.gates, at.rayStarts, rayCount, at.slots);
  kernels.findSlotsBeside(...rays, at.slots, copy(leftRays, at.byRay), at.source, at.left);
  kernels.findSlotsBeside(...rays, at.slots, copy(rightRays, at.byRay), at.source, at.right);

  const holdCells = (name: GridName): HeldCells => {
    const { rowOfRay, rowRays, rowWindows, windowRows, cellGates, reachAlong } = layout[name];
    const [cellOf, windows, windowGates] = [
      at[`${name}CellOf`],
      at[`${name}Windows`],
      at[`${name}WindowGates`],
    ];
    const cellAt = new Int32Array(buffer, at.source, countPlaces(layout, name)).fill(0).byteOffset;
    const cellCount = kernels.numberCells(...rays, copy(rowOfRay, at.byRay), cellGates, cellAt, cellOf);
    const windowCells = countWindowCells(layout[name]);
    new Int32Array(buffer, windows, cellCount * windowCells).fill(0);
    const rows = [copy(rowWindows, at.rowWindows), windowRows, copy(rowRays, at.byRay)];
    kernels.listWindows(
      cellAt,
      rowRays.length,
      gateCount,
      cellGates,
      ...rows,
      reachAlong,
      windows,
      windowGates,
    );
    return {
      cellCount,
      windowCells,
      cellOf: new Int32Array(buffer, cellOf, gates.length).slice(),
      windowGates: new Float32Array(buffer, windowGates, cellCount).fill(0, 0, 1),
    };
  };
  return { buffer, exports, at, slotCount, rays, mid: holdCells('mid'), wide: holdCells('wide') };
}

const countWindowCells = ({ windowRows, reachAlong }: CellGrid): number => windowRows * (2 * reachAlong + 1);

function countPlaces(layout: EchoLayout, name: GridName): number {
  return layout[name].rowRays.length * Math.ceil(layout.gateCount / layout[name].cellGates);
}

/** These are upper bounds. The pages that stay untouched cost nothing. */
function listSizesBytes(layout: EchoLayout): Addresses {
  const { gates, rayStarts, gateCount, mid, wide } = layout;
  const byGate = 4 * (gates.length + 1);
  const byRay = 4 * rayStarts.length;
  const slotCount = Math.min(3 * gates.length, rayStarts.length * (gateCount + 2)) + 3;
  const byCell = (name: GridName): number => Math.min(byGate, 4 * (countPlaces(layout, name) + 1));
  return {
    ...{ gates: byGate, slots: byGate, left: byGate, right: byGate, midCellOf: byGate, wideCellOf: byGate },
    ...{ values: byGate, measured: byGate, means: byGate, counts: byGate },
    ...{ rayStarts: byRay, byRay, byRayToo: byRay },
    ...{ midWindowGates: byCell('mid'), midWindows: byCell('mid') * countWindowCells(mid) },
    ...{ wideWindowGates: byCell('wide'), wideWindows: byCell('wide') * countWindowCells(wide) },
    rowWindows: Math.max(mid.rowWindows.byteLength, wide.rowWindows.byteLength),
    source: byRay * (gateCount + 2),
    bySlot: 4 * slotCount,
    totals: 8 * slotCount,
  };
}
