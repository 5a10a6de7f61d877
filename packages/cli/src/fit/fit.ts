import { join } from 'node:path';
import { BANDS, type RuleSetData } from '@echosift/core';
import { HOST } from '@echosift/echosift/host/host';
import { TRUTH } from '@echosift/evaluate/scoring';
import { ruleSetYaml } from '@echosift/fuzzy/authoring';
import { pipelineFor } from '@echosift/runner/pool/pipeline-order';
import { UsageError } from '@echosift/runner/usage-error';
import { writeOutputs } from '@echosift/runner/write-outputs';
import { CLASSIFIER, classifiersOf } from '../compare/arms.ts';
import type { StudyFlags } from '../compare/flags.ts';
import { runStudy } from '../compare/run-study.ts';
import { planStudy } from '../compare/study.ts';
import { SAMPLE_SCAN } from '../compare/tasks.ts';
import { EXIT } from '../exit.ts';
import { interruptSignal } from '../terminal/interrupt.ts';
import { openLog } from '../terminal/log.ts';
import { counted, print, printJson, shellWord } from '../terminal/text.ts';
import { sampleClassifier } from './classify-samples.ts';
import { fitAndValidate, resultLines } from './cross-validate.ts';
import type { ScanSample } from './sample-scan.ts';

export interface FitFlags extends StudyFlags {
  readonly output: string;
  readonly maxWeatherLost?: number;
  readonly points: number;
  readonly json?: boolean;
}

export async function fit(source: string, flags: FitFlags): Promise<void> {
  const log = await openLog(flags);
  const study = await planStudy([source], flags, log);
  const pipeline = await pipelineFor(HOST, study.arms[0].order);
  const classifier = classifiersOf(pipeline).at(-1);
  if (!classifier) throw new UsageError(`pipeline "${pipeline.name}" has no ${CLASSIFIER} step to fit`);

  const signal = interruptSignal();
  const byScan: (readonly ScanSample[])[] = [];
  const end = await runStudy<ScanSample>(study, {
    flags,
    log,
    signal,
    work: (pool, scan, _index, count) => pool.run(SAMPLE_SCAN, { scan, count }),
    take: (results, _scan, index) => {
      byScan[index] = results;
    },
  });
  process.exitCode = end.exitCode;
  if (end.scanCount === 0 || end.exitCode === EXIT.interrupted) return;
  // By name, so that the order of the command's words does not show in the result.
  const samples = byScan.flat().sort((a, b) => Number(a.file > b.file) - Number(a.file < b.file));
  demandBothClasses(samples);

  const template = templateFor(classifier.work?.step.record as RuleSetData, samples, study.labels);
  const settings = { pointCount: flags.points, mostWeatherLost: (flags.maxWeatherLost ?? 100) / 100 };
  const classify = sampleClassifier(pipeline.registry.all('membership', 'aggregator'));
  const { rules, ...scores } = await fitAndValidate(template, samples, settings, classify, signal);
  const lines = resultLines({ rules, ...scores });
  const comment = [
    `Made by "echosift fit" for the step "${classifier.name}" of pipeline "${pipeline.name}".`,
    ...lines.slice(lines.indexOf('')),
  ];
  const path = save(flags.output, ruleSetYaml(rules, comment.join('\n')), end.paths);
  if (flags.json) printJson({ output: path, ...scores, failures: end.failures });
  else
    print(
      ...lines,
      '',
      `wrote ${path}. To use it:`,
      `  echosift run SCAN -p ${shellWord(source)} --set ${shellWord(`${classifier.name}.rules=${path}`)}`,
    );
}

function demandBothClasses(samples: readonly ScanSample[]): void {
  const has = (known: number): boolean => samples.some(({ truth }) => truth.includes(known));
  const lacked = has(TRUTH.clutter)
    ? has(TRUTH.weather) || has(TRUTH.core)
      ? undefined
      : 'weather'
    : 'clutter';
  if (lacked)
    throw new Error(
      `the labels mark no gate as ${lacked}, and a fit needs both classes. Add scans that have some.`,
    );
}

/** The rule set to learn anew, saying what it is then made from and for. */
function templateFor(
  rules: RuleSetData,
  samples: readonly ScanSample[],
  labels: string | undefined,
): RuleSetData {
  const seen = BANDS.filter((band) => samples.some((sample) => sample.band === band));
  const stated = [rules.band ?? []].flat();
  const areAllKnown = samples.every(({ band }) => band !== undefined);
  const band = areAllKnown ? seen : seen.every((each) => stated.includes(each)) ? stated : [];
  const radars = new Set(samples.map(({ radar }) => radar)).size;
  const description = `Learnt from ${counted(samples.length, 'sweep')} of ${counted(radars, 'radar')}, labelled by ${labels}.`;
  return { ...rules, description, band: band.length > 0 ? band : undefined };
}

function save(output: string, text: string, inputs: readonly string[]): string {
  const [, stem = join(output, 'fitted'), ending = '.yaml'] = /^(.*)(\.ya?ml)$/i.exec(output) ?? [];
  return writeOutputs(stem, { [ending]: text }, inputs)[0];
}
