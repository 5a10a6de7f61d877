import { useComputed, useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import type { TunedRule } from '../../src/editing/rules.ts';
import { listHandles, type Point, type Tunable, traceShape } from '../../src/editing/shapes.ts';
import { setYamlValues } from '../../src/editing/yaml-text.ts';
import type { Spread } from '../../src/protocol/answers.ts';
import { NumberField, Swatch } from '../controls.tsx';
import { toWords } from '../format.ts';
import { modelText, setModelText } from '../state/documents.ts';
import { showPicture } from '../state/place.ts';
import { soundView } from '../state/view.ts';
import { type Axis, Chart, Grip, joinPoints, placePoint } from './chart.tsx';

const MARGIN_SHARE = 0.05;
/** The tails that the axis leaves out: usually, and when it is zoomed to the gates. */
const [TAIL_SHARE, ZOOMED_TAIL_SHARE] = [0.01, 0.1];
/** In the chart's units. An open side of a trapezoid has two corners at one place. */
const GRIP_SIZE = 9;
const OPEN_SIDE_SHIFTS = [-GRIP_SIZE, 0, 0, GRIP_SIZE];

export function writeNumbers(numbers: readonly Tunable[], gesture?: unknown): void {
  setModelText(
    setYamlValues(
      modelText.value ?? '',
      numbers.map(({ path, value }) => [path, value]),
    ),
    gesture,
  );
}

export function findSpread(input: string): Spread | undefined {
  return soundView.value?.spreads?.find((spread) => spread.input.toLowerCase() === input);
}

function chooseAxis(rules: readonly TunedRule[], spread: Spread | undefined, isZoomed: boolean): Axis {
  const tail = isZoomed ? ZOOMED_TAIL_SHARE : TAIL_SHARE;
  const gates = (spread?.groups ?? []).flatMap(({ quantiles }) =>
    [tail, 1 - tail].map((share) => quantiles[Math.floor(share * quantiles.length)]),
  );
  const corners = rules.flatMap(({ shape }) =>
    shape ? listHandles(shape).map(({ point }) => point[0]) : [],
  );
  const values = isZoomed && gates.length > 0 ? gates : [...gates, ...corners];
  const [least, greatest] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 1];
  const margin = (greatest - least) * MARGIN_SHARE || 1;
  return [least - margin, greatest + margin];
}

interface WeightProps {
  readonly rule: TunedRule;
  readonly colour: string;
  readonly maxWeight: number;
}

export function Weight({
  rule: { className, name, input, weight },
  colour,
  maxWeight,
}: WeightProps): JSX.Element {
  const label = `${className} ${name} weight`;
  // The slider's end must stand still while it is dragged.
  const heldMax = useSignal<number>();
  const max = heldMax.value ?? maxWeight;
  return (
    <div class="weight">
      <span title={`${className}: ${name}`}>
        <Swatch colour={colour} />
        {name.toLowerCase() === input ? toWords(className) : name}
      </span>
      <input
        type="range"
        aria-label={label}
        style={{ color: colour }}
        min={0}
        max={max}
        step={max > 2 ? 0.05 : 0.01}
        value={weight.value}
        onInput={({ currentTarget }) => {
          heldMax.value = max;
          writeNumbers([{ ...weight, value: currentTarget.valueAsNumber }], label);
        }}
        onChange={() => {
          heldMax.value = undefined;
        }}
      />
      <NumberField
        label={`${label} as a number`}
        value={weight.value}
        min={0}
        onChange={(value) => writeNumbers([{ ...weight, value }])}
      />
    </div>
  );
}

interface CardProps {
  readonly input: string;
  readonly rules: readonly TunedRule[];

  readonly maxWeight: number;
  findColour(className: string): string;
}

/** Every rule on one input, over that input's histograms. */
export function InputCard({ input, rules, maxWeight, findColour }: CardProps): JSX.Element {
  const spread = useComputed(() => findSpread(input)).value;
  const heldAxis = useSignal<Axis>();
  const isZoomed = useSignal(false);
  const axis = heldAxis.value ?? chooseAxis(rules, spread, isZoomed.value);
  const curves = rules.flatMap(({ shape, ...rule }) =>
    shape ? { ...rule, shape, colour: findColour(rule.className) } : [],
  );
  const placed: { at: Point; curve: string }[] = [];
  /** A grip that would hide one of another curve moves towards the middle of the chart. */
  const partGrip = (point: Point, across: number, curve: string): Point => {
    const [x, y] = placePoint(axis, point);
    const hidden = placed.filter(
      (each) => each.curve !== curve && Math.hypot(each.at[0] - x - across, each.at[1] - y) < GRIP_SIZE / 2,
    );
    placed.push({ at: [x + across, y], curve });
    return [
      across,
      new Set(hidden.map((each) => each.curve)).size * (point[1] > 0.5 ? GRIP_SIZE : -GRIP_SIZE),
    ];
  };
  return (
    <section class="card">
      <header class="row">
        <h3 class="grow">
          <button
            type="button"
            class="link"
            title="Show it in the first panel"
            onClick={() => showPicture(0, `input:${input}`)}
          >
            {input}
          </button>
          <span class="note">{` ${spread ? spread.unit : 'not on this sweep'}`}</span>
        </h3>
        <button
          type="button"
          class="small"
          aria-label={`Zoom ${input} to the gates`}
          aria-pressed={isZoomed.value}
          onClick={() => {
            isZoomed.value = !isZoomed.value;
          }}
        >
          Zoom
        </button>
      </header>
      <Chart label={input} axis={axis} spread={spread}>
        {curves.map(({ className, name, shape, colour }) => (
          <polyline
            key={className + name}
            class="curve"
            stroke={colour}
            points={joinPoints(axis, traceShape(shape, ...axis))}
          />
        ))}
        {curves.flatMap(({ className, name, shape, colour }) =>
          listHandles(shape).map(({ name: handle, point, move }, place) => (
            <Grip
              key={className + name + handle}
              label={`${className} ${name} ${handle}`}
              axis={axis}
              point={point}
              colour={colour}
              shift={partGrip(
                point,
                shape.name === 'trapezoid' && point[1] === 1 ? OPEN_SIDE_SHIFTS[place] : 0,
                className + name,
              )}
              onMove={(to, step, gesture) => writeNumbers(move(to, step), gesture)}
              onHold={(held) => {
                heldAxis.value = held;
              }}
            />
          )),
        )}
      </Chart>
      {curves.length < rules.length && <p class="note">Edit a plugin's curve in the rule set's text.</p>}
      {rules.map((rule) => (
        <Weight
          key={rule.className + rule.name}
          rule={rule}
          colour={findColour(rule.className)}
          maxWeight={maxWeight}
        />
      ))}
    </section>
  );
}
