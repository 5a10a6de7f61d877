import { join } from 'node:path';
import { HOST } from '@echosift/echosift/host/host';
import { SIDES } from '@echosift/evaluate/stats';
import { pipelineFor } from '@echosift/runner/pool/pipeline-order';
import { writeOutputs } from '@echosift/runner/write-outputs';
import type { StatsFlags } from '../commands/stats.ts';
import { runStudy } from '../compare/run-study.ts';
import { planStudy } from '../compare/study.ts';
import { share } from '../compare/tables.ts';
import { STATS_SCAN } from '../compare/tasks.ts';
import type { Log } from '../terminal/log.ts';
import { table } from '../terminal/table.ts';
import { counted, groupedDigits, print, printJson } from '../terminal/text.ts';
import { drawStatistics } from './figure.ts';
import { type Statistics, StatisticsBuilder } from './statistics.ts';
import type { SweepCounts } from './stats-scan.ts';

/** Writes stats.png and stats.json, and prints the shares. Returns the exit code. */
export async function runStats(
  arm: string,
  flags: StatsFlags,
  log: Log,
  signal: AbortSignal,
): Promise<number> {
  const study = await planStudy([arm], flags, log);
  const builder = new StatisticsBuilder();
  const end = await runStudy<SweepCounts>(study, {
    flags,
    log,
    signal,
    work: (pool, scan) => pool.run(STATS_SCAN, scan),
    take(sweeps): void {
      for (const sweep of sweeps) builder.add(sweep);
    },
  });
  if (signal.aborted || end.scanCount === 0) {
    log.error(`${signal.aborted ? 'stopped' : 'no scan could be studied'}; nothing was written`);
    return end.exitCode;
  }
  const [{ name, order }] = study.arms;
  const pipeline = await pipelineFor(HOST, order);
  const statistics = builder.build(pipeline);
  const { scanCount: scans, failures } = end;
  const result = {
    software: pipeline.software,
    pipeline: name,
    labels: study.labels,
    scans,
    ...statistics,
    failures,
  };
  const gates = SIDES.map((side) => {
    const most = Math.max(0, ...statistics.inputs.map((input) => input[side].gates));
    return `${groupedDigits(most)} ${side}`;
  });
  const scope = `${counted(scans, 'scan')}, ${counted(statistics.sweeps, 'sweep')}`;
  const headline = `${scope}, labelled by ${study.labels}: ${gates.join(' and ')} gates`;
  const contents = {
    '.png': await drawStatistics(statistics.inputs, `The inputs of ${name}`, headline),
    '.json': `${JSON.stringify(result)}\n`,
  };
  const paths = writeOutputs(join(flags.output, 'stats'), contents, end.paths);
  if (flags.json) printJson(result);
  else print(headline, '', ...shareLines(statistics), '', ...paths.map((path) => `wrote ${path}`));
  return end.exitCode;
}

function shareLines({ shares }: Statistics): string[] {
  if (shares.length === 0)
    return ["The paper's ranges are for inputs called zdr, kdp and rhohv, and there are none."];
  return table(
    ['share of gates with', ...SIDES.flatMap((side) => [side, 'in the paper'])],
    shares.map((each) => [
      each.range,
      ...SIDES.flatMap((side) => [share(each[side]), share(each.paper[side])]),
    ]),
  );
}
