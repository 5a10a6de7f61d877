import {
  type Band,
  type Field,
  PULSE_MODES,
  type ScanInfo,
  type Sweep,
  type SweepMode,
} from '@echosift/core';
import { processScan, type ResolvedPipeline, withListener } from '@echosift/core/engine';
import { HOST } from '@echosift/echosift/host/host';
import { findInputs } from '@echosift/runner/inputs/find-inputs';
import { findScans } from '@echosift/runner/inputs/find-scans';
import { pipelineFor, READ_ONLY } from '@echosift/runner/pool/pipeline-order';
import type { SettingFlags } from '../commands/flags.ts';
import { type Log, withLog } from '../terminal/log.ts';

export interface FieldContent {
  readonly name: string;
  readonly nameInFile: string;
  readonly unit: string;
  readonly periodDeg?: number;
  /** Gates with a value, and gates that were measured and have no echo. */
  readonly measured: number;
  readonly noEcho: number;
  readonly least?: number;
  readonly greatest?: number;
}

export interface SweepContent {
  readonly mode: SweepMode;
  readonly fixedAngleDeg: number;
  readonly rayCount: number;
  readonly gateCount: number;
  readonly firstGateM: number;
  readonly gateSpacingM: number;
  readonly nyquistMps?: number;
  readonly iq?: { readonly pulsesPerRay: number; readonly dualPolarisation: boolean };
  readonly fields: readonly FieldContent[];
}

/** A warning or a note about a scan, such as that a field's values make no sense. */
export interface ScanFinding {
  readonly level: 'warning' | 'note';
  readonly text: string;
}

export interface ScanContent extends Omit<ScanInfo, 'metadata'> {
  readonly inputs: readonly string[];
  readonly band?: Band;
  readonly sweeps: readonly SweepContent[];
  readonly findings: readonly ScanFinding[];
}

/** What each scan holds, or why it cannot be read. Findings go to the log as well when `logsFindings` is set. */
export async function* inspectScans(
  inputs: readonly string[],
  { radar, set, plugin }: SettingFlags,
  log: Log,
  logsFindings: boolean,
): AsyncGenerator<ScanContent | Error> {
  const order = { pipeline: READ_ONLY, radar, set, plugins: plugin };
  const pipeline = await pipelineFor(HOST, order);
  const found = await findInputs(inputs, { log });
  yield* found.errors;
  const { scans, errors } = await findScans(found.files, withLog(pipeline, log));
  yield* errors;
  for (const scan of scans) {
    const paths = scan.map(({ path }) => path);
    yield await scanContent(logsFindings ? withLog(pipeline, log) : pipeline, paths).catch(
      (error: Error) => error,
    );
  }
}

async function scanContent(pipeline: ResolvedPipeline, inputs: readonly string[]): Promise<ScanContent> {
  const findings: ScanFinding[] = [];
  const listening = withListener(pipeline, (hooks) =>
    hooks.message.tap('inspect', ({ level, text }) => findings.push({ level, text })),
  );
  const content = await processScan([listening], inputs, {}, async ({ info, band, results }) => {
    const sweeps: SweepContent[] = [];
    for await (const [sweep] of results) sweeps.push(sweepContent(sweep));
    return { inputs, ...info, metadata: undefined, band, sweeps };
  });
  return { ...content, findings };
}

function sweepContent({ geometry, nyquistMps, fields, iq }: Sweep): SweepContent {
  const { mode, fixedAngleDeg, rayCount, gateCount, firstGateM, gateSpacingM } = geometry;
  const pulsesPerRay =
    rayCount > 0
      ? iq?.withDwell(0, ({ pulseCount, vDelayS }) => (vDelayS ? 2 : 1) * pulseCount, PULSE_MODES)
      : undefined;
  return {
    ...{ mode, fixedAngleDeg, rayCount, gateCount, firstGateM, gateSpacingM, nyquistMps },
    iq: iq && { pulsesPerRay: pulsesPerRay ?? 0, dualPolarisation: iq.dualPolarisation },
    fields: [...fields].map(([name, field]) => fieldContent(name, field)),
  };
}

function fieldContent(name: string, field: Field): FieldContent {
  const { values, noEcho, unit, periodDeg, sourceName = name } = field;
  let measured = 0;
  let quiet = 0;
  let least = Number.POSITIVE_INFINITY;
  let greatest = Number.NEGATIVE_INFINITY;
  for (let gate = 0; gate < values.length; gate++) {
    const value = values[gate];
    if (Number.isNaN(value)) quiet += noEcho?.[gate] ?? 0;
    else measured++;
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  const extremes = measured > 0 ? { least, greatest } : {};
  return { name, nameInFile: sourceName, unit, periodDeg, measured, noEcho: quiet, ...extremes };
}
