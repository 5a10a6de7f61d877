import { assignClassColours } from '@echosift/drawing/colours';
import { counted } from '@echosift/runner/text';
import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { readTunables, type TunedRuleSet } from '../../src/editing/rules.ts';
import { setYamlValue } from '../../src/editing/yaml-text.ts';
import { SCORE_SPREAD } from '../../src/protocol/answers.ts';
import { Segments, Swatch } from '../controls.tsx';
import { findLabelColour, toCss, toWords } from '../format.ts';
import {
  arm,
  isRuleSet,
  modelText,
  pipelineText,
  setModelText,
  setPipelineText,
} from '../state/documents.ts';
import { isWaiting, soundView } from '../state/view.ts';
import { Fit } from '../views/fit.tsx';
import { type Axis, Chart, Grip, joinPoints } from './chart.tsx';
import { findSpread, InputCard, Weight, writeNumbers } from './input-card.tsx';

const SCORE_AXIS: Axis = [0, 1.001];
const INK = '#1c2530';

// These change less often than the view, so an answer to a drag does not draw the cards again.
const band = computed(() => soundView.value?.scan?.band);
const tunables = computed(() => readTunables(modelText.value ?? '', band.value));

function ThresholdCard({ ruleSet: { threshold, defuzzifier } }: { ruleSet: TunedRuleSet }): JSX.Element {
  const choose = (choice: string): void =>
    setModelText(setYamlValue(modelText.value ?? '', ['defuzzifier'], choice));
  const move = (value: number, gesture: unknown): void =>
    writeNumbers([{ ...threshold, value: Number(Math.max(0, Math.min(1, value)).toFixed(3)) }], gesture);
  return (
    <section class="card">
      <h3>
        {defuzzifier === 'maximum' ? 'The highest score wins' : `Removed above a score of ${threshold.value}`}
      </h3>
      {defuzzifier !== 'maximum' && (
        <Chart label="Score" axis={SCORE_AXIS} spread={findSpread(SCORE_SPREAD)}>
          <polyline
            class="curve"
            stroke={INK}
            points={joinPoints(SCORE_AXIS, [
              [threshold.value, 0],
              [threshold.value, 1],
            ])}
          />
          <Grip
            label="threshold"
            axis={SCORE_AXIS}
            point={[threshold.value, 1]}
            colour={INK}
            onMove={([value], _step, gesture) => move(value, gesture)}
          />
        </Chart>
      )}
      <Segments
        label="Defuzzifier"
        choices={['maximum', 'threshold']}
        value={defuzzifier}
        onChange={choose}
      />
    </section>
  );
}

/** A model has no curves, but its step may have a threshold. */
function ModelControls(): JSX.Element {
  const { step = '', threshold } = arm.value?.classifier ?? {};
  const write = (value: number): void =>
    setPipelineText(
      setYamlValue(pipelineText.value ?? '', ['steps', step, 'with', 'threshold'], value),
      'threshold',
    );
  return (
    <>
      {threshold !== undefined && (
        <section>
          <label class="row">
            <h2>{`Threshold ${threshold.toFixed(2)}`}</h2>
            <input
              class="grow"
              type="range"
              min={0}
              max={1}
              step={0.01}
              value={isWaiting.value ? undefined : threshold}
              onInput={(event) => write(event.currentTarget.valueAsNumber)}
            />
          </label>
          <p class="note">
            This classifier is a fitted model, which has no curves. A higher threshold removes more.
          </p>
        </section>
      )}
      <Fit />
    </>
  );
}

function HistogramKey(): JSX.Element {
  const labels = new Set(
    soundView.value?.spreads?.flatMap(({ groups }) => groups.flatMap(({ label }) => label ?? [])),
  );
  return (
    <p class="key">
      {labels.size > 0
        ? 'Histograms of the gates labelled'
        : 'Histograms of the whole sweep. Label regions to see them by class.'}
      {[...labels].map((label) => (
        <span key={label}>
          <Swatch colour={findLabelColour(label)} />
          {toWords(label)}
        </span>
      ))}
    </p>
  );
}

export function Curves(): JSX.Element | null {
  if (!arm.value) return null;
  if (!arm.value.model && arm.value.faults.length > 0)
    return <p class="note">Mend the pipeline's fault first.</p>;
  if (!isRuleSet.value) return <ModelControls />;
  const ruleSet = tunables.value;
  if (!ruleSet) return <p class="note">Mend the rule set's text first.</p>;
  const { rules, classes, fallbackCount } = ruleSet;
  const colours = assignClassColours(classes);
  const findColour = (className: string): string =>
    toCss(colours[classes.findIndex(({ name }) => name === className)].colour);
  const maxWeight = Math.max(1, Math.ceil(1.25 * Math.max(...rules.map(({ weight }) => weight.value || 0))));
  const groups = rules.filter(({ input }) => input === undefined);
  const overrides = arm.value.classifier?.overrides ?? [];
  return (
    <>
      {overrides.length > 0 && (
        <p class="notice warning">{`The pipeline or --set gives ${overrides.join(', ')}. That holds over what you set here.`}</p>
      )}
      <HistogramKey />
      <div class="cards">
        {ruleSet.defuzzifier !== 'maximum' && <ThresholdCard ruleSet={ruleSet} />}
        {[...new Set(rules.flatMap(({ input }) => input ?? []))].map((input) => (
          <InputCard
            key={input}
            input={input}
            rules={rules.filter((rule) => rule.input === input)}
            maxWeight={maxWeight}
            findColour={findColour}
          />
        ))}
        {groups.length > 0 && (
          <section class="card">
            <h3>Weights of groups</h3>
            {groups.map((rule) => (
              <Weight
                key={rule.className + rule.name}
                rule={rule}
                colour={findColour(rule.className)}
                maxWeight={maxWeight}
              />
            ))}
          </section>
        )}
        {ruleSet.defuzzifier === 'maximum' && <ThresholdCard ruleSet={ruleSet} />}
      </div>
      {fallbackCount > 0 && (
        <p class="note">{`Gates that lack some inputs go by ${counted(fallbackCount, 'fallback')}, in the rule set's text.`}</p>
      )}
    </>
  );
}
