import type { Geometry } from '@echosift/core';
import type { ClassColour } from '@echosift/drawing';
import type { Layer, ShownSweep } from '../src/page/shown-sweep.ts';

export interface OpenLayer extends Omit<Layer, 'codes'> {
  /** NaN where there is none. */
  valueAt(gate: number): number;
  classAt(gate: number): ClassColour | undefined;
}

export interface OpenArm {
  readonly name: string;
  readonly classes: OpenLayer;
  readonly scores: readonly OpenLayer[];
}

export interface OpenSweep {
  readonly geometry: Geometry;
  readonly extent: ShownSweep['extent'];
  readonly fields: readonly OpenLayer[];
  readonly labels?: OpenLayer;
  readonly arms: readonly OpenArm[];
}

export async function openSweep(shown: ShownSweep): Promise<OpenSweep> {
  const { geometry, extent, labels } = shown;
  const layers = await Promise.all(
    shown.layers.map((layer) => openLayer(layer, geometry.rayCount * geometry.gateCount)),
  );
  return {
    geometry: {
      ...geometry,
      azimuthDeg: Float32Array.from(geometry.azimuthDeg),
      elevationDeg: Float32Array.from(geometry.elevationDeg),
      timeMs: Float64Array.from(geometry.timeMs),
    },
    extent,
    fields: shown.fields.map((place) => layers[place]),
    labels: labels === undefined ? undefined : layers[labels],
    arms: shown.arms.map(({ name, classes, scores }) => ({
      name,
      classes: layers[classes],
      scores: scores.map((place) => layers[place]),
    })),
  };
}

async function openLayer({ codes, ...layer }: Layer, gateCount: number): Promise<OpenLayer> {
  const deflated = Uint8Array.from(atob(codes), (character) => character.charCodeAt(0));
  const stream = new Blob([deflated]).stream().pipeThrough(new DecompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const isWide = bytes.length > gateCount;
  const byCode = Array.from({ length: 256 }, (_, code) => layer.classes?.find((each) => each.code === code));
  return {
    ...layer,
    valueAt(gate: number): number {
      if (layer.classes) return byCode[bytes[gate]]?.code ?? Number.NaN;
      const code = isWide ? bytes[gate] | (bytes[gateCount + gate] << 8) : bytes[gate];
      return code === 0 ? Number.NaN : layer.least + (code - 1) * layer.step;
    },
    classAt: (gate) => byCode[bytes[gate]],
  };
}
