import { scanLabel } from '@echosift/core/engine';
import { type Row, table } from '../terminal/table.ts';
import { groupedDigits, rounded } from '../terminal/text.ts';
import type { ScanContent, SweepContent } from './inspect-scans.ts';

const NOT_GIVEN = 'not in the file';
const INDENT = '  ';

export function contentLines(scan: ScanContent): string[] {
  const sweepColumns = ['sweep', 'mode', 'angle', 'rays', 'gates', 'first', 'spacing', 'Nyquist', 'holds'];
  const fieldColumns = ['field', 'in the file', 'unit', 'with a value', 'no echo', 'least', 'greatest'];
  const fields = fieldRows(scan.sweeps);
  const findings = scan.findings.map(({ level, text }) => [level, text]);
  return [
    scanLabel(scan.inputs),
    ...table(undefined, factRows(scan), INDENT),
    '',
    ...table(sweepColumns, scan.sweeps.map(sweepRow), INDENT),
    ...(fields.length > 0 ? ['', ...table(fieldColumns, fields, INDENT)] : []),
    ...(findings.length > 0 ? ['', ...table(undefined, findings, INDENT)] : []),
  ];
}

function factRows({ format, radarName, site, startTimeMs, wavelengthM, band }: ScanContent): Row[] {
  const place =
    site &&
    `latitude ${site.latitudeDeg.toFixed(4)}, longitude ${site.longitudeDeg.toFixed(4)}, ${rounded(site.altitudeM)} m`;
  const wave = [wavelengthM && `${rounded(100 * wavelengthM)} cm`, band && `${band} band`].filter(Boolean);
  return [
    ['format', format],
    ['radar', radarName ?? NOT_GIVEN],
    ['site', place ?? NOT_GIVEN],
    ['start', new Date(startTimeMs).toJSON()?.replace(/\.\d+Z$/, 'Z') ?? NOT_GIVEN],
    ['wavelength', wave.join(', ') || NOT_GIVEN],
  ];
}

function sweepRow(sweep: SweepContent, index: number): Row {
  const { iq, nyquistMps } = sweep;
  const series = iq
    ? [`I/Q of ${iq.dualPolarisation ? 'H and V' : 'H'}, ${iq.pulsesPerRay} pulses a ray`]
    : [];
  return [
    index,
    sweep.mode,
    `${sweep.fixedAngleDeg.toFixed(2)}°`,
    sweep.rayCount,
    sweep.gateCount,
    `${rounded(sweep.firstGateM)} m`,
    `${rounded(sweep.gateSpacingM)} m`,
    nyquistMps === undefined ? '-' : `${nyquistMps.toFixed(1)} m/s`,
    [...series, ...sweep.fields.map(({ name }) => name)].join(' '),
  ];
}

function fieldRows(sweeps: readonly SweepContent[]): Row[] {
  const all = sweeps.flatMap(({ fields }) => fields);
  return [...new Set(all.map(({ name }) => name))].map((name) => {
    const parts = all.filter((field) => field.name === name);
    const total = (key: 'measured' | 'noEcho'): string =>
      groupedDigits(parts.reduce((sum, part) => sum + part[key], 0));
    const extremes = parts.flatMap(({ least, greatest }) => [least ?? [], greatest ?? []].flat());
    const range = extremes.length > 0 ? [Math.min(...extremes), Math.max(...extremes)] : ['-', '-'];
    const [{ nameInFile, unit, periodDeg }] = parts;
    const period = periodDeg === undefined ? '' : `, folds at ${periodDeg}`;
    return [name, nameInFile, unit + period, total('measured'), total('noEcho'), ...range];
  });
}
