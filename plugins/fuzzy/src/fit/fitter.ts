import {
  BANDS,
  Faults,
  type FitRequest,
  type FittedModel,
  type Plugin,
  type RuleSetData,
  settingOf,
} from '@echosift/core';
import * as z from 'zod';
import { ruleSetYaml } from '../authoring/yaml.ts';
import { readRuleSetData } from '../language/read-rule-set.ts';
import { findSpelling } from '../language/reading.ts';
import { classifyGates } from '../run/classify-gates.ts';
import { type ComputeMargins, fitRules } from './fit-rules.ts';
import type { Sample } from './samples.ts';

const OPTIONS = z.strictObject({ points: z.int().min(2).max(32).default(7) });

/** Learns `template` anew. `plugins` are the memberships, aggregators and defuzzifiers that it may name. */
export async function fitRuleSet(
  template: RuleSetData,
  plugins: readonly Plugin[],
  request: FitRequest,
): Promise<FittedModel> {
  const faults = new Faults();
  const { points } =
    faults.parse(OPTIONS, settingOf(request.options, { file: 'the options of the fit' })) ?? faults.fail();
  const removedCodes = new Set(request.classes.filter(({ removed }) => removed).map(({ code }) => code));
  const inputNames = Object.keys(template.inputs);
  // A pipeline may wire an input in another letter case than the rule set's.
  const toSample = ({ labels, weight, inputs }: FitRequest['samples'][number]): Sample => ({
    isClutter: labels.map((code) => Number(removedCodes.has(code))),
    weight,
    inputs: Object.fromEntries(
      Object.entries(inputs).map(([port, values]) => [findSpelling(port, inputNames) ?? port, values]),
    ),
  });
  const compile = (rules: RuleSetData): ReturnType<ComputeMargins> => {
    const ruleSet = readRuleSetData(rules, plugins).general;
    const wanted = { scores: ruleSet.main.contest.classes.map(() => false), margin: true };
    return ({ isClutter, inputs }) => {
      const present = ruleSet.inputs.flatMap(({ name }) =>
        inputs[name] ? [[name, inputs[name]] as const] : [],
      );
      return classifyGates(ruleSet, new Map(present), isClutter.length, wanted).margin ?? new Float32Array();
    };
  };
  const rules = await fitRules(
    { ...template, description: request.description, band: listBands(template, request) },
    request.samples.map(toSample),
    { pointCount: points, maxWeatherLost: request.maxWeatherLost ?? 1, progress: request.progress },
    compile,
  );
  const computeMargins = compile(rules);
  return {
    computeMargins: (sample) => computeMargins(toSample(sample)),
    format: (comment) => ruleSetYaml(rules, comment),
  };
}

/** The bands of the samples. If some have none, the template's bands stand, unless a sample contradicts them. */
function listBands(template: RuleSetData, { samples }: FitRequest): RuleSetData['band'] {
  const seen = BANDS.filter((band) => samples.some((sample) => sample.band === band));
  if (samples.every(({ band }) => band !== undefined)) return seen;
  const stated = [template.band ?? []].flat();
  return stated.length > 0 && seen.every((band) => stated.includes(band)) ? stated : undefined;
}
