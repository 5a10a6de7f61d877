import { isDeepStrictEqual } from 'node:util';
import type { ConfiguredStep, Field, Port, StepPlugin, Sweep } from '@echosift/core';
import type { Values } from '@echosift/core/engine';
import { collectFields, configure, runConfigured } from '../run-step.ts';
import { type ContractOptions, check, type Trial } from './trial.ts';
import {
  buildIqSweep,
  buildMomentSweep,
  buildTrialField,
  SHAPES,
  type Shape,
  TRIAL_WAVELENGTH_M,
  takeSnapshot,
} from './trial-sweeps.ts';

export function listStepTrials(plugin: StepPlugin, options: ContractOptions): Trial[] {
  const wiring = Object.fromEntries(
    (options.inputs ?? Object.keys(plugin.inputs ?? {})).map((name) => [name, name]),
  );
  const step = configure(plugin, {
    in: wiring,
    with: options.with as object | undefined,
    plugins: options.plugins,
  });
  const ports = Object.values(step.inputs);
  const trial = (
    name: string,
    shape: Shape,
    sweep: Sweep,
    isWired = (_input: string): boolean => true,
  ): Trial => {
    const wired = Object.entries(step.inputs).filter(([input]) => isWired(input));
    const inputs = Object.fromEntries(wired.map(([input, port]) => [input, buildInput(port, shape, sweep)]));
    return { name, run: () => tryStep(step, inputs, sweep, plugin.kind === 'kdp-filter') };
  };
  const isNeeded = (input: string): boolean => !step.inputs[input].optional || input === step.needsOneOf?.[0];
  const takesScan = ports.some(({ type }) => type === 'scan');
  const [whole] = SHAPES;
  return [
    ...SHAPES.map((shape) => trial(shape.name, shape, buildMomentSweep(shape))),
    ...(takesScan ? SHAPES.map((shape) => trial(`${shape.name}, from I/Q`, shape, buildIqSweep(shape))) : []),
    ...(ports.some(({ optional }) => optional)
      ? [trial('without its optional inputs', whole, buildMomentSweep(whole), isNeeded)]
      : []),
  ];
}

function buildInput({ type, unit }: Port, shape: Shape, sweep: Sweep): Field | Sweep {
  return type === 'scan' ? sweep : buildTrialField(shape, type === 'classes' ? 'classes' : unit);
}

async function tryStep(
  step: ConfiguredStep,
  inputs: Values,
  sweep: Sweep,
  isKdpFilter: boolean,
): Promise<void> {
  const given = (): unknown => [sweep, ...Object.values(inputs)].map(takeSnapshot);
  const before = given();
  const outputs = await runConfigured(step, inputs, sweep, TRIAL_WAVELENGTH_M);
  const first = Object.values(outputs).map(takeSnapshot);
  check(isDeepStrictEqual(given(), before), 'it changed its inputs. Write into a copy.');
  for (const [name, field] of Object.entries(collectFields(outputs))) checkValues(name, field);
  if (isKdpFilter && collectFields(inputs).phidp.values.every(Number.isNaN)) {
    check(collectFields(outputs).kdp.values.every(Number.isNaN), 'it gave K_DP where no phase was measured');
  }
  const again = await runConfigured(step, inputs, sweep, TRIAL_WAVELENGTH_M);
  check(
    isDeepStrictEqual(Object.values(again).map(takeSnapshot), first),
    'it gave another result the second time. Keep state in the `start` of defineScanStep.',
  );
}

function checkValues(name: string, { values, noEcho, classes }: Field): void {
  values.forEach((value, gate) => {
    if (Number.isNaN(value)) return;
    check(Number.isFinite(value), `"${name}" is infinite at gate ${gate}. A gate with no value is NaN.`);
    check(!noEcho?.[gate], `"${name}" has both a value and no echo at gate ${gate}`);
    check(
      classes?.some(({ code }) => code === value) ?? true,
      `"${name}" holds ${value}, which is not among its classes`,
    );
  });
}
