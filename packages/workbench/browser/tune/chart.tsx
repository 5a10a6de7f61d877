// A chart of one quantity: its histograms, with curves and handles over them.
import { axisTicks, tickLabel } from '@echosift/drawing/svg';
import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Point } from '../../src/editing/shapes.ts';
import type { Spread } from '../../src/protocol/answers.ts';
import { findLabelColour } from '../format.ts';

const [WIDTH, HEIGHT] = [250, 124];
const [SIDE, TOP, FOOT] = [10, 9, 20];
const BIN_COUNT = 46;
const TICK_COUNT = 5;
/** A drag moves in round steps of at most this share of the axis, and an arrow key in steps of at most that. */
const DRAG_SHARE = 1 / 150;
const KEY_SHARE = 1 / 30;
const DEGREE_STEP = 0.01;
const ARROWS: Readonly<Record<string, Point | undefined>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export type Axis = readonly [least: number, greatest: number];

export function placePoint([least, greatest]: Axis, [value, degree]: Point): Point {
  return [
    SIDE + ((value - least) / (greatest - least)) * (WIDTH - 2 * SIDE),
    HEIGHT - FOOT - degree * (HEIGHT - FOOT - TOP),
  ];
}

export const joinPoints = (axis: Axis, points: readonly Point[]): string =>
  points.map((point) => placePoint(axis, point).join()).join(' ');

const findStep = ([least, greatest]: Axis, share: number): number =>
  10 ** Math.floor(Math.log10((greatest - least) * share));
const snap = (value: number, step: number): number =>
  Number((Math.round(value / step) * step).toPrecision(10));

/** Each histogram is scaled to its own tallest bin, as the curves are to 1. */
function traceHistogram(quantiles: Float32Array, [least, greatest]: Axis): Point[] {
  const counts = new Int32Array(BIN_COUNT);
  const binWidth = (greatest - least) / BIN_COUNT;
  for (const value of quantiles) counts[Math.floor((value - least) / binWidth)]++;
  const tallest = Math.max(1, ...counts);
  const steps = [...counts].flatMap((count, bin): Point[] =>
    [0, 1].map((side) => [least + (bin + side) * binWidth, (0.92 * count) / tallest]),
  );
  return [[least, 0], ...steps, [greatest, 0]];
}

export function Chart(props: {
  label: string;
  axis: Axis;
  spread?: Spread;
  children: ComponentChildren;
}): JSX.Element {
  const { axis, spread } = props;
  return (
    <svg class="chart" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} aria-label={props.label}>
      {axisTicks(...axis, TICK_COUNT).map((tick) => {
        const [x] = placePoint(axis, [tick, 0]);
        return (
          <g key={tick}>
            <line class="grid" x1={x} x2={x} y1={TOP} y2={HEIGHT - FOOT} />
            <text x={x} y={HEIGHT - 3}>
              {tickLabel(tick)}
            </text>
          </g>
        );
      })}
      {spread?.groups.map(({ label, quantiles }) => (
        <polygon
          key={label}
          class="histogram"
          style={{ color: label ? findLabelColour(label) : '#8896a5' }}
          points={joinPoints(axis, traceHistogram(quantiles, axis))}
        />
      ))}
      {props.children}
    </svg>
  );
}

interface GripProps {
  readonly label: string;
  readonly axis: Axis;
  readonly point: Point;
  readonly colour: string;
  /** In the chart's units, to part it from a grip at the same place. */
  readonly shift?: Point;
  onMove(to: Point, step: number, gesture: unknown): void;
  /** Told the axis when a drag begins, which must then stand still, and nothing when it ends. */
  onHold?(axis?: Axis): void;
}

/** A point that the pointer drags and the arrow keys move. */
export function Grip({ label, axis, point, colour, shift = [0, 0], onMove, onHold }: GripProps): JSX.Element {
  // The whole drag is measured from its start, and uses the rule as it was then.
  const drag = useRef<{ x: number; y: number; point: Point; onMove: GripProps['onMove'] }>();
  const [x, y] = placePoint(axis, point);
  const release = (): void => {
    drag.current = undefined;
    onHold?.();
  };
  return (
    <g
      class="grip"
      role="slider"
      tabindex={0}
      aria-label={label}
      aria-valuenow={point[0]}
      aria-valuemin={axis[0]}
      aria-valuemax={axis[1]}
      transform={`translate(${x + shift[0]},${y + shift[1]})`}
      style={{ color: colour }}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        drag.current = { x: event.clientX, y: event.clientY, point, onMove };
        onHold?.(axis);
      }}
      onPointerMove={({ clientX, clientY, currentTarget }) => {
        const start = drag.current;
        if (!start) return;
        const scale = currentTarget.getScreenCTM()?.a ?? 1;
        const value =
          start.point[0] + ((clientX - start.x) / scale / (WIDTH - 2 * SIDE)) * (axis[1] - axis[0]);
        const degree = start.point[1] - (clientY - start.y) / scale / (HEIGHT - FOOT - TOP);
        const step = findStep(axis, DRAG_SHARE);
        start.onMove([snap(value, step), snap(degree, DEGREE_STEP)], step, start);
      }}
      onLostPointerCapture={release}
      onKeyDown={(event) => {
        const arrow = ARROWS[event.key];
        if (!arrow) return;
        event.preventDefault();
        const step = findStep(axis, KEY_SHARE) / (event.shiftKey ? 10 : 1);
        onMove(
          [point[0] + arrow[0] * step, point[1] + arrow[1] * DEGREE_STEP * (event.shiftKey ? 1 : 5)],
          step,
          label,
        );
      }}
    >
      <circle class="reach" r={8} />
      <circle class="dot" r={4} />
      <text y={y < HEIGHT / 2 ? 17 : -9} x={Math.max(18 - x, Math.min(0, WIDTH - 18 - x))}>
        {tickLabel(point[0])}
      </text>
    </g>
  );
}
