import type { Spot, Viewport } from './viewport.ts';

const ZOOM_PER_WHEEL_PIXEL = 0.002;
const WHEEL_LINE_PIXELS = 30;
const ZOOM_PER_KEY = 1.4;
/** These three are shares of a panel. A press that moves less than the first is a click. */
const MIN_DRAG = 0.01;
const CURSOR_PER_KEY = 0.02;
const DRAG_PER_KEY = 0.1;
const ARROWS: Readonly<Record<string, Spot | undefined>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export interface Gestures {
  onViewChange(): void;
  onPoint(spot: Spot): void;
  onClick(spot: Spot): void;
  /** Returns whether it takes the drag, which then does not move the view. */
  onDrag?(start: Spot, now: Spot, isOver: boolean): boolean;
  /** Returns whether it takes the double click, which then does not reset the view. */
  onDoubleClick?(): boolean;
}

/** Lets the pointer and the keyboard zoom, move and point in a panel. */
export function listenForGestures(canvas: HTMLCanvasElement, viewport: Viewport, gestures: Gestures): void {
  let cursor: Spot = [0.5, 0.5];
  let press: { start: Spot; last: Spot; hasMoved: boolean; movesView: boolean } | undefined;
  const locate = ({ clientX, clientY }: MouseEvent): Spot => {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    cursor = [(clientX - left) / width, (clientY - top) / height];
    return cursor;
  };
  const changeView = (change: () => void): void => {
    change();
    gestures.onViewChange();
  };
  canvas.tabIndex = 0;
  canvas.addEventListener('pointerdown', (event) => {
    if (event.button === 2) return;
    canvas.setPointerCapture(event.pointerId);
    const start = locate(event);
    press = { start, last: start, hasMoved: false, movesView: event.shiftKey || event.button === 1 };
  });
  canvas.addEventListener('pointermove', (event) => {
    const spot = locate(event);
    if (!press) return gestures.onPoint(spot);
    const { start, last, hasMoved, movesView } = press;
    if (!hasMoved && Math.hypot(spot[0] - start[0], spot[1] - start[1]) <= MIN_DRAG) return;
    press = { start, last: spot, hasMoved: true, movesView };
    if (movesView || !gestures.onDrag?.(start, spot, false)) changeView(() => viewport.drag(last, spot));
  });
  canvas.addEventListener('pointerup', (event) => {
    if (press?.hasMoved === false) gestures.onClick(locate(event));
    else if (press && !press.movesView) gestures.onDrag?.(press.start, locate(event), true);
    press = undefined;
  });
  canvas.addEventListener('wheel', (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE_PIXELS);
    changeView(() => viewport.zoom(locate(event), Math.exp(-pixels * ZOOM_PER_WHEEL_PIXEL)));
  });
  canvas.addEventListener('dblclick', () => gestures.onDoubleClick?.() || changeView(() => viewport.reset()));
  canvas.addEventListener('keydown', (event) => {
    const { key, shiftKey } = event;
    const arrow = ARROWS[key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (arrow && shiftKey)
      changeView(() => viewport.drag([arrow[0] * DRAG_PER_KEY, arrow[1] * DRAG_PER_KEY], [0, 0]));
    else if (arrow) {
      const step = (axis: number): number =>
        Math.max(0, Math.min(1, cursor[axis] + arrow[axis] * CURSOR_PER_KEY));
      cursor = [step(0), step(1)];
      gestures.onPoint(cursor);
    } else if (key === 'Enter' || key === ' ') gestures.onClick(cursor);
    else if (key === '+' || key === '=') changeView(() => viewport.zoom(cursor, ZOOM_PER_KEY));
    else if (key === '-') changeView(() => viewport.zoom(cursor, 1 / ZOOM_PER_KEY));
    else if (key === '0') changeView(() => viewport.reset());
    else return;
    event.preventDefault();
  });
}
