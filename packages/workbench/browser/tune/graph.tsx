import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import type { GraphStep } from '../../src/protocol/answers.ts';
import { pictures, showPicture } from '../state/place.ts';
import { soundView } from '../state/view.ts';

/** In pixels. */
const ROW_HEIGHT = 40;
const MAX_LANE_WIDTH = 16;
const MAX_LANES_WIDTH = 96;
const BEND = 6;
/** A wire leaves its step this far below the middle, and enters another as far above. */
const PORT_OFFSET = 6;

interface Wire {
  readonly from: number;
  readonly to: number;
  readonly lane: number;
}

/** Steps stand in one column, however many there are. All that read a step share one lane beside it. */
function routeWires(steps: readonly GraphStep[]): Wire[] {
  const readers = steps.map(({ name }) =>
    steps.flatMap(({ reads }, row) => (reads.includes(name) ? row : [])),
  );
  const spans = readers.flatMap((rows, from) =>
    rows.length > 0 ? { from, rows, last: Math.max(...rows) } : [],
  );
  const lanes: (typeof spans)[] = [];
  // The shortest get the inner lanes, so that few wires cross.
  for (const span of spans.sort((a, b) => a.last - a.from - (b.last - b.from))) {
    const free = lanes.find((lane) => lane.every(({ from, last }) => last <= span.from || from >= span.last));
    if (free) free.push(span);
    else lanes.push([span]);
  }
  return lanes.flatMap((own, lane) =>
    own.flatMap(({ from, rows }) => rows.map((to) => ({ from, to, lane }))),
  );
}

/** The steps of the last sound pipeline. Choosing one shows its result in the panel. */
export function Graph(): JSX.Element {
  const steps = soundView.value?.arm.steps ?? [];
  const pointedRow = useSignal<number>();
  const wires = routeWires(steps);
  const laneCount = Math.max(0, ...wires.map(({ lane }) => lane)) + 1;
  const laneWidth = Math.min(MAX_LANE_WIDTH, MAX_LANES_WIDTH / laneCount);
  const width = laneCount * laneWidth + 2 * BEND;
  const litRow = pointedRow.value ?? steps.findIndex(({ picture }) => picture === pictures.value[0]);
  const trace = ({ from, to, lane }: Wire): string => {
    const x = width - 2 * BEND - lane * laneWidth;
    const [top, bottom] = [(from + 0.5) * ROW_HEIGHT + PORT_OFFSET, (to + 0.5) * ROW_HEIGHT - PORT_OFFSET];
    const arrow = 'm-4 -3l4 3l-4 3';
    return `M${width} ${top}H${x + BEND}q${-BEND} 0 ${-BEND} ${BEND}V${bottom - BEND}q0 ${BEND} ${BEND} ${BEND}H${width}${arrow}`;
  };
  const point = (row?: number): void => {
    pointedRow.value = row;
  };
  return (
    <section class="graph" aria-label="Graph" onPointerLeave={() => point()}>
      <svg width={width} height={steps.length * ROW_HEIGHT} aria-hidden="true">
        <path d={wires.map(trace).join('')} />
        <path
          class="lit"
          d={wires
            .filter(({ from, to }) => from === litRow || to === litRow)
            .map(trace)
            .join('')}
        />
      </svg>
      <div style={{ gridAutoRows: `${ROW_HEIGHT}px` }}>
        {steps.map(({ name, use, picture, reads }, row) => (
          <button
            type="button"
            key={name}
            title={`${name} (${use}) reads ${reads.join(', ') || 'the file'}`}
            aria-pressed={pictures.value[0] === picture}
            onPointerEnter={() => point(row)}
            onFocus={() => point(row)}
            onClick={() => showPicture(0, picture ?? 'echo')}
          >
            <strong>{name}</strong>
            <small>{use}</small>
          </button>
        ))}
      </div>
    </section>
  );
}
