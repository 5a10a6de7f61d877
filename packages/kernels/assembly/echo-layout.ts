// Finds the slots and cells of the gates with echo. ../src/echo-windows.ts describes the arrays, which hold i32.
// `gates` lists the gates with echo, ray by ray: those of ray r start at rayStarts[r].

function entry(array: usize, index: i32): i32 {
  return load<i32>(array + 4 * index);
}

function setEntry(array: usize, index: i32, value: i32): void {
  store<i32>(array + 4 * index, value);
}

/** Slot 0 stands for every gate that is neither echo nor next to echo on its ray. Returns the number of slots. */
export function assignSlots(gates: usize, rayStarts: usize, rayCount: i32, slots: usize): i32 {
  let slot = 0;
  for (let ray = 0; ray < rayCount; ray++) {
    const first = entry(rayStarts, ray);
    for (let at = first, end = entry(rayStarts, ray + 1); at < end; at++) {
      slot += at > first ? min(entry(gates, at) - entry(gates, at - 1), 3) : 3;
      setEntry(slots, at, slot);
    }
  }
  return slot + 3;
}

/**
 * For each gate with echo, the slot at the same range on its ray's entry in `otherRays`, which is -1 for none.
 * `row` is room for the slots of one ray, from the gate before its first to the gate after its last.
 */
export function findSlotsBeside(
  gates: usize,
  rayStarts: usize,
  rayCount: i32,
  gateCount: i32,
  slots: usize,
  otherRays: usize,
  row: usize,
  beside: usize,
): void {
  for (let ray = 0; ray < rayCount; ray++) {
    const other = entry(otherRays, ray);
    memory.fill(row, 0, 4 * (gateCount + 2));
    if (other >= 0) {
      for (let at = entry(rayStarts, other), end = entry(rayStarts, other + 1); at < end; at++) {
        const gate = entry(gates, at) - other * gateCount;
        const slot = entry(slots, at);
        setEntry(row, gate, slot - 1);
        setEntry(row, gate + 1, slot);
        setEntry(row, gate + 2, slot + 1);
      }
    }
    for (let at = entry(rayStarts, ray), end = entry(rayStarts, ray + 1); at < end; at++)
      setEntry(beside, at, entry(row, entry(gates, at) - ray * gateCount + 1));
  }
}

/**
 * Numbers the cells that have echo, from 1. `cellAt`, which starts as zeros, gets the cell at each place of the grid,
 * and `cellOf` that of each gate with echo. Returns the number of cells, with cell 0.
 */
export function numberCells(
  gates: usize,
  rayStarts: usize,
  rayCount: i32,
  gateCount: i32,
  rowOfRay: usize,
  cellGates: i32,
  cellAt: usize,
  cellOf: usize,
): i32 {
  const columnCount = (gateCount + cellGates - 1) / cellGates;
  let cellCount = 1;
  for (let ray = 0; ray < rayCount; ray++) {
    const rowStart = entry(rowOfRay, ray) * columnCount;
    for (let at = entry(rayStarts, ray), end = entry(rayStarts, ray + 1); at < end; at++) {
      const place = rowStart + (entry(gates, at) - ray * gateCount) / cellGates;
      if (entry(cellAt, place) === 0) setEntry(cellAt, place, cellCount++);
      setEntry(cellOf, at, entry(cellAt, place));
    }
  }
  return cellCount;
}

/**
 * Lists the cells of each cell's window in `windows`, which starts as zeros, and counts the window's gates as f32.
 * `rowWindows` has `windowRows` rows for each row, or -1 beyond an edge, and `rowRays` the number of rays in each.
 */
export function listWindows(
  cellAt: usize,
  rowCount: i32,
  gateCount: i32,
  cellGates: i32,
  rowWindows: usize,
  windowRows: i32,
  rowRays: usize,
  reachAlong: i32,
  windows: usize,
  windowGates: usize,
): void {
  const columnCount = (gateCount + cellGates - 1) / cellGates;
  for (let place = 0; place < rowCount * columnCount; place++) {
    const cell = entry(cellAt, place);
    if (cell === 0) continue;
    const first = max(0, (place % columnCount) - reachAlong);
    const end = min(columnCount, (place % columnCount) + reachAlong + 1);
    let at = cell * windowRows * (2 * reachAlong + 1);
    let rays = 0;
    for (let index = 0; index < windowRows; index++) {
      const row = entry(rowWindows, (place / columnCount) * windowRows + index);
      if (row < 0) continue;
      rays += entry(rowRays, row);
      for (let column = first; column < end; column++)
        setEntry(windows, at++, entry(cellAt, row * columnCount + column));
    }
    store<f32>(windowGates + 4 * cell, <f32>(rays * (min(end * cellGates, gateCount) - first * cellGates)));
  }
}

/** The f32 at each gate with echo, from rows of which that of ray r starts at starts[r] and has lengths[r] gates. */
export function gatherRows(
  gates: usize,
  rayStarts: usize,
  rayCount: i32,
  gateCount: i32,
  rows: usize,
  starts: usize,
  lengths: usize,
  values: usize,
): void {
  for (let ray = 0; ray < rayCount; ray++) {
    const row = rows + 4 * entry(starts, ray);
    const length = entry(lengths, ray);
    for (let at = entry(rayStarts, ray), end = entry(rayStarts, ray + 1); at < end; at++) {
      const gate = entry(gates, at) - ray * gateCount;
      store<f32>(values + 4 * at, gate < length ? load<f32>(row + 4 * gate) : f32.NaN);
    }
  }
}

/** The f32 at each gate with echo, from unsigned codes of one byte or two. The two blank codes give NaN. */
export function gatherCodes(
  gates: usize,
  count: i32,
  codes: usize,
  isWide: bool,
  noEcho: i32,
  notMeasured: i32,
  gain: f64,
  offset: f64,
  values: usize,
): void {
  for (let at = 0; at < count; at++) {
    const gate = entry(gates, at);
    const code = isWide ? <i32>load<u16>(codes + 2 * gate) : <i32>load<u8>(codes + gate);
    const isBlank = code === noEcho || code === notMeasured;
    store<f32>(values + 4 * at, isBlank ? f32.NaN : <f32>(code * gain + offset));
  }
}
