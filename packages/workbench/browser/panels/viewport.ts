import type { Gestures } from '@echosift/drawing/browser/gestures';
import { type Spot, Viewport } from '@echosift/drawing/browser/viewport';
import { computed, effect, signal } from '@preact/signals';
import { activeTool, corners, moveCursor, type Point, placeCorner } from '../state/drawing.ts';
import { heldPoint } from '../state/place.ts';
import { view } from '../state/view.ts';

/** Of a panel. A click this near to a corner is on it. */
const CORNER_REACH = 0.015;

/** All panels of all views share it. */
export const viewport = new Viewport();
/** Counts the changes of the viewport, for what is drawn from it. */
export const viewportChanges = signal(0);

export function noteViewportChange(): void {
  viewportChanges.value = viewportChanges.peek() + 1;
}

export const shownSweep = computed(() => view.value?.sweep);
effect(() => {
  if (shownSweep.value) viewport.showSweep(shownSweep.value.geometry, shownSweep.value.extent);
  noteViewportChange();
});

function placeCornerAt(spot: Spot): void {
  const isNear = (corner: Point): boolean => {
    const [across, down] = viewport.spotOf(...corner);
    return Math.hypot(across - spot[0], down - spot[1]) < CORNER_REACH;
  };
  placeCorner(viewport.pointAt(spot), isNear);
}

export const GESTURES: Gestures = {
  onViewChange: noteViewportChange,
  onPoint: (spot) => moveCursor(viewport.pointAt(spot)),
  onClick(spot) {
    if (activeTool.value !== 'Move') return placeCornerAt(spot);
    heldPoint.value = viewport.pointAt(spot);
  },
  onDrag(start, now, isOver) {
    if (activeTool.value !== 'Sector') return false;
    if (corners.value.length === 0) placeCornerAt(start);
    if (isOver) placeCornerAt(now);
    else moveCursor(viewport.pointAt(now));
    return true;
  },
  onDoubleClick() {
    if (corners.value.length === 1) corners.value = [];
    return activeTool.value !== 'Move';
  },
};
