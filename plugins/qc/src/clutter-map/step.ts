import {
  defineConfigurableStep,
  emptyValues,
  type Geometry,
  gateRangeM,
  port,
  quantity,
  rayLayout,
  type StepContext,
  settingAt,
} from '@echosift/core';
import * as z from 'zod';
import { decodeMap } from './file.ts';
import {
  type ClutterMap,
  isSameRadar,
  type MapLayer,
  NEVER_MEASURED,
  nearestLayer,
  radarLabel,
} from './map.ts';

export const clutterMap = defineConfigurableStep({
  name: 'qc/clutter-map',
  description:
    'How often each gate has echo in clear air, from 0 to 1, by a map from "echosift clutter-map".',
  example: 'map: { use: qc/clutter-map, with: { file: site.clutter.json } }',
  options: z.strictObject({
    file: z.string().describe("The map's path."),
    tolerance: quantity
      .angle()
      .refine((deg) => deg >= 0, 'must not be negative')
      .prefault('0.3 deg')
      .describe("How far a sweep's elevation may be from the map's nearest."),
  }),
  configure({ file, tolerance }, { settings, faults, readFile }) {
    const named = settingAt(settings, 'file');
    const bytes = readFile(named);
    if (!bytes) return undefined;
    let map: ClutterMap;
    try {
      map = decodeMap(bytes);
    } catch (error) {
      return faults.add(named.at, `cannot read "${file}": ${(error as Error).message}`);
    }
    return {
      inputs: {},
      outputs: { frequency: port.optional(port.field('1', 'Frequency of echo in clear air')) },
      run: (_inputs, context) => ({
        frequency: checkRadar(map, context) ? sampleFrequencies(map, tolerance, context) : undefined,
      }),
    };
  },
});

function checkRadar(map: ClutterMap, { scan, warn }: StepContext): boolean {
  const isSame = isSameRadar(map, scan);
  if (isSame === false)
    warn(`the clutter map is not used: it is of ${radarLabel(map)}, and the scan is of ${radarLabel(scan)}`);
  if (isSame === undefined)
    warn('the clutter map is used unchecked: no position or name shows that it is of this radar');
  return isSame !== false;
}

function sampleFrequencies(
  map: ClutterMap,
  toleranceDeg: number,
  context: StepContext,
): Float32Array | undefined {
  const { geometry } = context;
  const { mode, fixedAngleDeg, elevationDeg, rayCount, gateCount } = geometry;
  const layers = Array.from(elevationDeg, (rayDeg) =>
    nearestLayer(map.layers, mode === 'ppi' ? fixedAngleDeg : rayDeg, toleranceDeg),
  );
  if (layers.includes(undefined)) {
    const known = map.layers.map((layer) => layer.elevationDeg).join(', ');
    context.warn(
      `the clutter map is not used at elevations more than ${toleranceDeg} deg from its own: ${known}`,
    );
  }
  if (!layers.some(Boolean)) return undefined;
  const widthDeg = mode === 'ppi' ? rayLayout(geometry).stepDeg : 0;
  const values = emptyValues(rayCount * gateCount);
  layers.forEach((layer, ray) => {
    const row = values.subarray(ray * gateCount, (ray + 1) * gateCount);
    if (layer) fillRay(layer, geometry.azimuthDeg[ray], widthDeg, geometry, row);
  });
  return values;
}

/** A gate that is larger than the map's takes the highest frequency of the map's gates within it, so that no mast is missed. */
function fillRay(
  layer: MapLayer,
  azimuthDeg: number,
  widthDeg: number,
  geometry: Geometry,
  out: Float32Array,
): void {
  const { rayCount, gateCount, percent } = layer;
  const rays = Math.max(1, Math.round((widthDeg * rayCount) / 360));
  const gates = Math.max(1, Math.round(geometry.gateSpacingM / layer.gateSpacingM));
  const firstRay = Math.round(((azimuthDeg - layer.firstAzimuthDeg) * rayCount) / 360 - (rays - 1) / 2);
  for (let ray = firstRay; ray < firstRay + rays; ray++) {
    const rayStart = (((ray % rayCount) + rayCount) % rayCount) * gateCount;
    for (let gate = 0; gate < out.length; gate++) {
      const first = Math.round(
        (gateRangeM(geometry, gate) - layer.firstGateM) / layer.gateSpacingM - (gates - 1) / 2,
      );
      for (let cell = Math.max(0, first); cell < Math.min(gateCount, first + gates); cell++) {
        const found = percent[rayStart + cell];
        if (found !== NEVER_MEASURED && !(out[gate] >= found / 100)) out[gate] = found / 100;
      }
    }
  }
}
