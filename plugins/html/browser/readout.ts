import { make, swatch } from './dom.ts';
import type { OpenLayer, OpenSweep } from './open-sweep.ts';

const NONE = '–';

/** One gate's place, inputs, label, and each arm's class and scores. At -1, the same rows without values. */
export function buildReadout({ geometry, fields, labels, arms }: OpenSweep, gate: number): HTMLElement[] {
  const ray = Math.floor(gate / geometry.gateCount);
  const along = gate % geometry.gateCount;
  const ifFound = (words: () => string): string => (gate < 0 ? NONE : words());
  const rangeKm = (geometry.firstGateM + along * geometry.gateSpacingM) / 1000;
  const valueRow = (layer: OpenLayer): HTMLElement => row(layer.name, ...shownValue(layer, gate));
  return [
    group('Gate', [
      row(
        'ray, gate',
        ifFound(() => `${ray}, ${along}`),
      ),
      row(
        'azimuth',
        ifFound(() => `${geometry.azimuthDeg[ray].toFixed(1)}°`),
      ),
      row(
        'elevation',
        ifFound(() => `${geometry.elevationDeg[ray].toFixed(1)}°`),
      ),
      row(
        'range',
        ifFound(() => `${rangeKm.toFixed(2)} km`),
      ),
      ...(labels ? [row('label', ...shownValue(labels, gate))] : []),
    ]),
    group('Fields', fields.map(valueRow)),
    ...arms.map(({ name, classes, scores }) =>
      group(name, [
        row('class', ...shownValue(classes, gate)),
        ...scores.map((score) => row(`${score.name} score`, ...shownValue(score, gate))),
      ]),
    ),
  ];
}

function shownValue({ valueAt, classAt, step, unit }: OpenLayer, gate: number): (Node | string)[] {
  const value = gate < 0 ? Number.NaN : valueAt(gate);
  if (Number.isNaN(value)) return [NONE];
  const known = classAt(gate);
  if (known) return [swatch(known.colour), known.name];
  const decimals = Math.max(0, Math.min(20, Math.round(-Math.log10(step))));
  return [`${value.toFixed(decimals)} ${unit}`.trim()];
}

function row(name: string, ...value: readonly (Node | string)[]): HTMLElement {
  return make('div', '', make('dt', '', name), make('dd', '', ...value));
}

function group(title: string, rows: readonly HTMLElement[]): HTMLElement {
  return make('div', '', make('h3', '', title), make('dl', '', ...rows));
}
