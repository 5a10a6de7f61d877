import { firstField, InputError } from '@echosift/core';
import {
  OutputError,
  processScan,
  type ScanRun,
  type SweepSelection,
  sameFileAs,
} from '@echosift/core/engine';
import { HOST } from '@echosift/echosift/host/host';
import { EchoTally, encodeMap, isSameRadar, type Radar, radarLabel } from '@echosift/qc/clutter-map';
import { findFiles } from '@echosift/runner/inputs/find-files';
import { findScans } from '@echosift/runner/inputs/find-scans';
import { pipelineFor } from '@echosift/runner/pool/pipeline-order';
import { writeOutputs } from '@echosift/runner/write-outputs';
import type { SettingFlags } from '../commands/flags.ts';
import { type Log, withLog } from '../terminal/log.ts';
import { counted, print } from '../terminal/text.ts';

export interface MapFlags extends SettingFlags {
  readonly output: string;
  readonly above: number;
  readonly sweeps: SweepSelection;
  readonly verbose?: boolean;
}

interface Survey {
  readonly tally: EchoTally;
  /** That of the first scan that was counted. */
  radar?: Radar;
}

/** Writes the map of the scans that can be used, and returns how many inputs could not. */
export async function buildMap(inputs: readonly string[], flags: MapFlags, log: Log): Promise<number> {
  const { radar, set, plugin, sweeps, above, output } = flags;
  const pipeline = withLog(
    await pipelineFor(HOST, { pipeline: 'convert', radar, set, plugins: plugin }),
    log,
  );
  const { files, errors } = findFiles(inputs);
  const scans = (await findScans(files, pipeline)).scans.map((scan) => scan.map(({ path }) => path));
  if (sameFileAs(scans.flat())(output))
    throw new OutputError(
      output,
      'it is an input, and inputs are never changed. Choose another name with -o.',
    );
  let failures = 0;
  const fail = ({ message, stack }: Error): void => {
    log.error({ stack: flags.verbose ? stack : undefined }, message);
    failures++;
  };
  errors.forEach(fail);
  const survey: Survey = { tally: new EchoTally(above) };
  for (const paths of scans)
    await processScan([pipeline], paths, { sweeps }, (run) => countScan(run, survey)).catch(fail);
  if (!survey.radar) throw new Error('no scan could be used, so no map was written');

  const layers = survey.tally.layers();
  writeOutputs(output, { '': encodeMap({ ...survey.radar, aboveDbz: above, layers }) }, scans.flat());
  print(`${output}: ${radarLabel(survey.radar)}`);
  for (const { elevationDeg, sweepCount, percent } of layers) {
    const usual = percent.reduce((count, each) => count + Number(each > 50 && each <= 100), 0);
    print(
      `  ${elevationDeg} deg: ${counted(sweepCount, 'sweep')}, ${counted(usual, 'gate')} with echo in most`,
    );
  }
  return failures;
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
