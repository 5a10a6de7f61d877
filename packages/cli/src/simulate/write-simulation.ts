import { asOutputError, StagedFiles } from '@echosift/core/engine';
import { writeIwrf } from '@echosift/iwrf';
import { UsageError } from '@echosift/runner/usage-error';
import { publishReport } from '@echosift/runner/write-outputs';
import { type Simulation, type SimulationOptions, simulateScan, writeTruthCsv } from '@echosift/simulator';
import { printWarning } from '../terminal/warn.ts';

export interface WrittenSimulation extends Pick<Simulation, 'truth'> {
  /** The time series, then its truth. */
  readonly paths: readonly string[];
}

/** Writes `stem.iwrf_ts`, and beside it the table of truth that `--labels truth` reads. */
export async function writeSimulation(
  stem: string,
  options: SimulationOptions,
  withTruth = true,
): Promise<WrittenSimulation> {
  const { volume, truth, recording } = simulation(options);
  const files = new StagedFiles(stem);
  try {
    await writeIwrf(files.createPath('.iwrf_ts'), volume, recording);
    if (withTruth) writeTruthCsv(files.createPath('.truth.csv'), truth);
    return { truth, paths: publishReport(files, stem, { isSelfEvident: true, warn: printWarning }) };
  } catch (error) {
    files.discard();
    throw asOutputError(error, stem);
  }
}

function simulation(options: SimulationOptions): Simulation {
  try {
    return simulateScan(options);
  } catch (error) {
    throw error instanceof RangeError ? new UsageError(error.message) : error;
  }
}
