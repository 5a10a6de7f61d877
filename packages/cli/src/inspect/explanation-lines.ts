import type { GateExplanation, Reading } from '@echosift/study/explain-gate';
import { table } from '../terminal/table.ts';
import { rounded } from '../terminal/text.ts';

export function explanationLines(explanation: GateExplanation): string[] {
  const { sweep, ray, gate, azimuthDeg, elevationDeg, rangeM } = explanation;
  const readingLines = (readings: Readonly<Record<string, Reading>>): string[] =>
    table(
      undefined,
      Object.entries(readings).map(([name, { value, unit }]) => [
        name,
        `${typeof value === 'number' ? rounded(value) : value} ${unit}`,
      ]),
      '  ',
    );
  return [
    `sweep ${sweep}, ray ${ray}, gate ${gate}: azimuth ${rounded(azimuthDeg)}°, elevation ${rounded(elevationDeg)}°, range ${rounded(rangeM / 1000)} km`,
    ...explanation.steps.flatMap(({ step, inputs, tables, verdict }) => [
      '',
      `step "${step}"`,
      ...(tables?.flatMap(({ columns, rows }) => [...table(columns, rows, '  '), '']) ??
        readingLines(inputs)),
      ...(verdict === undefined ? [] : [`  verdict: ${verdict}`]),
    ]),
    '',
    'outputs',
    ...readingLines(explanation.outputs),
  ];
}
