import { firstField, InputError } from '@echosift/core';
import {
  createSameFileTest,
  OutputError,
  processScan,
  type ScanRun,
  type SweepSelection,
  withListener,
} from '@echosift/core/engine';
import { EchoTally, encodeMap, isSameRadar, type Radar, radarLabel } from '@echosift/qc/clutter-map';
import { findInputs } from '@echosift/runner/inputs/find-inputs';
import { findScans } from '@echosift/runner/inputs/find-scans';
import { type Log, logMessage } from '@echosift/runner/log';
import { type PipelineOrder, pipelineFor } from '@echosift/runner/pool/pipeline-order';
import { writeOutputs } from '@echosift/runner/write-outputs';
import { HOST } from '../host/host.ts';

export interface ClutterMapOptions extends Pick<PipelineOrder, 'radar' | 'set' | 'plugins'> {
  /** The map's path. */
  readonly output: string;
  /** A gate has echo when its reflectivity is above this. */
  readonly aboveDbz: number;
  readonly sweeps: SweepSelection;
  readonly log: Log;
  /** Log the stack of each failure. */
  readonly verbose?: boolean;
}

export interface ClutterMapSummary {
  readonly radar: string;
  /** `clutterGates` have echo in more than half of the sweeps. */
  readonly layers: readonly {
    readonly elevationDeg: number;
    readonly sweepCount: number;
    readonly clutterGates: number;
  }[];
  /** How many inputs could not be used. */
  readonly failureCount: number;
}

interface Survey {
  readonly tally: EchoTally;
  /** That of the first scan that was counted. */
  radar?: Radar;
}

/** Writes the map of the scans that can be used, and logs the others. */
export async function buildClutterMap(
  inputs: readonly string[],
  options: ClutterMapOptions,
): Promise<ClutterMapSummary> {
  const { radar, set, plugins, sweeps, aboveDbz, output, log } = options;
  const pipeline = withListener(
    await pipelineFor(HOST, { pipeline: 'convert', radar, set, plugins }),
    (hooks) => hooks.message.tap('log', ({ scan, ...message }) => logMessage(log, scan.label, message)),
  );
  const { files, errors } = await findInputs(inputs, { log });
  const found = await findScans(files, pipeline);
  const scans = found.scans.map((scan) => scan.map(({ path }) => path));
  if (createSameFileTest(scans.flat())(output))
    throw new OutputError(
      output,
      'it is an input, and inputs are never changed. Choose another name with -o.',
    );
  let failureCount = 0;
  const fail = ({ message, stack }: Error): void => {
    log.error({ stack: options.verbose ? stack : undefined }, message);
    failureCount++;
  };
  [...errors, ...found.errors].forEach(fail);
  const survey: Survey = { tally: new EchoTally(aboveDbz) };
  for (const paths of scans)
    await processScan([pipeline], paths, { sweeps }, (run) => countScan(run, survey)).catch(fail);
  if (!survey.radar) throw new Error('no scan could be used, so no map was written');

  const layers = survey.tally.layers();
  writeOutputs(output, { '': encodeMap({ ...survey.radar, aboveDbz, layers }) }, scans.flat());
  return {
    radar: radarLabel(survey.radar),
    layers: layers.map(({ elevationDeg, sweepCount, percent }) => ({
      elevationDeg,
      sweepCount,
      clutterGates: percent.reduce((count, each) => count + Number(each > 50 && each <= 100), 0),
    })),
    failureCount,
  };
}

async function countScan({ info, handle, results }: ScanRun, survey: Survey): Promise<void> {
  if (survey.radar && isSameRadar(survey.radar, info) === false)
    throw new InputError(
      handle.label,
      `is of ${radarLabel(info)}, and the map is of ${radarLabel(survey.radar)}`,
    );
  let isCounted = false;
  for await (const [sweep] of results) {
    const reflectivity = firstField(sweep, 'DBTH', 'DBZH');
    if (!reflectivity || !survey.tally.add(sweep.geometry, reflectivity)) continue;
    isCounted = true;
    survey.radar ??= { radarName: info.radarName, site: info.site };
    if (!sweep.fields.has('DBTH'))
      handle.note('without DBTH, the map shows what the clutter filter left in DBZH');
  }
  if (!isCounted) throw new InputError(handle.label, 'has no PPI with DBTH or DBZH');
}
