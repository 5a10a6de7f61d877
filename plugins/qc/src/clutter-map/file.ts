import { deflateSync, inflateSync } from 'node:zlib';
import { LIMITS } from '@echosift/core';
import * as z from 'zod';
import { type ClutterMap, type MapLayer, NEVER_MEASURED } from './map.ts';

const FORMAT = 'echosift-clutter-map';
const VERSION = 1;

type StoredLayer = Omit<MapLayer, 'percent'> & { readonly percent: string };
type StoredMap = Omit<ClutterMap, 'layers'> & { readonly layers: readonly StoredLayer[] };

export function encodeMap({ layers, ...header }: ClutterMap): string {
  const stored = layers.map((layer) => ({
    ...layer,
    percent: deflateSync(layer.percent).toString('base64'),
  }));
  return `${JSON.stringify({ format: FORMAT, version: VERSION, ...header, layers: stored }, undefined, 2)}\n`;
}

/** Throws with the reason when the bytes are not a whole map. */
export function decodeMap(bytes: Uint8Array): ClutterMap {
  const data = parseJson(bytes);
  if (data?.format !== FORMAT)
    throw new Error('it is not a whole clutter map; "echosift clutter-map" makes one');
  if (data.version !== VERSION)
    throw new Error(`it is of version ${data.version}, and this echosift reads version ${VERSION}`);
  const parsed = storedMapSchema().safeParse(data);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw new Error(`${path.join('.')}: ${message}`);
  }
  const { layers } = parsed.data;
  const gates = layers.reduce((sum, { rayCount, gateCount }) => sum + rayCount * gateCount, 0);
  if (gates > LIMITS.inflatedBytes)
    throw new Error(`it claims ${gates} gates; the limit is ${LIMITS.inflatedBytes}`);
  return { ...parsed.data, layers: layers.map((layer) => ({ ...layer, percent: inflatePercent(layer) })) };
}

function parseJson(bytes: Uint8Array): { format?: unknown; version?: unknown } | undefined {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}

/** Unknown keys are ignored, so that keys can be added without a new version. */
function storedMapSchema(): z.ZodType<StoredMap> {
  const layer = z.object({
    elevationDeg: z.number(),
    sweepCount: z.int().min(1),
    rayCount: z.int().min(1).max(LIMITS.raysPerSweep),
    gateCount: z.int().min(1).max(LIMITS.gatesPerRay),
    firstAzimuthDeg: z.number().min(0).max(360),
    firstGateM: z.number(),
    gateSpacingM: z.number().min(0.1),
    percent: z.string(),
  });
  return z.object({
    radarName: z.string().optional(),
    site: z.object({ latitudeDeg: z.number(), longitudeDeg: z.number(), altitudeM: z.number() }).optional(),
    aboveDbz: z.number(),
    layers: z.array(layer).min(1).max(LIMITS.sweepsPerScan),
  });
}

function inflatePercent({ percent, rayCount, gateCount, elevationDeg }: StoredLayer): Uint8Array {
  const gates = rayCount * gateCount;
  const damage = `the layer at ${elevationDeg} deg does not hold ${gates} percentages`;
  let bytes: Uint8Array;
  try {
    bytes = inflateSync(Buffer.from(percent, 'base64'), { maxOutputLength: gates });
  } catch (cause) {
    throw new Error(damage, { cause });
  }
  if (bytes.length !== gates || bytes.some((each) => each > 100 && each !== NEVER_MEASURED))
    throw new Error(damage);
  return bytes;
}
