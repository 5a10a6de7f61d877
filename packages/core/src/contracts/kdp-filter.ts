import { emptyValues, type Field } from '@echosift/model';
import type * as z from 'zod';
import type { Declaration } from './plugin.ts';
import { type InputValues, port } from './ports.ts';
import { defineStep, type StepContext, type StepPlugin } from './step.ts';

const INPUTS = {
  phidp: port.field('deg'),
  z: port.optional(port.field('dBZ')),
  zdr: port.optional(port.field('dB')),
  rhohv: port.optional(port.field('1')),
};

/**
 * One ray as measured: the phase is folded, with NaN in its gaps. Z, ZDR and rhoHV are present when the
 * pipeline wires them.
 */
export interface PhaseRay {
  readonly phidpDeg: Float32Array;
  readonly periodDeg: number;
  readonly gateSpacingM: number;
  readonly zDbz?: Float32Array;
  readonly zdrDb?: Float32Array;
  readonly rhohv?: Float32Array;
}

/** Both start as NaN. `phidpDeg` is unfolded and starts near 0; a filter that has none leaves it alone. */
export interface FilteredRay {
  readonly kdpDegPerKm: Float32Array;
  readonly phidpDeg: Float32Array;
}

export type RayFilter = (ray: PhaseRay, out: FilteredRay) => void;

export interface KdpFilterDeclaration<Schema extends z.ZodObject> extends Declaration<Schema> {
  /**
   * Called once for each sweep. `rays` is the whole sweep, for estimates that need more than one ray, such as
   * the system phase.
   */
  prepare(options: z.output<Schema>, rays: readonly PhaseRay[], context: StepContext): RayFilter;
}

/** Every K_DP filter has the same ports, so one line of a pipeline swaps them. */
export function defineKdpFilter<Schema extends z.ZodObject>(
  declaration: KdpFilterDeclaration<Schema>,
): StepPlugin {
  const { prepare, ...declared } = declaration;
  const step = defineStep({
    ...declared,
    inputs: INPUTS,
    outputs: {
      kdp: port.field('deg/km', 'Specific differential phase, estimated'),
      phidp: port.field('deg', 'Differential phase, filtered, without the system phase'),
    },
    run(inputs, options, context) {
      const { rayCount, gateCount, gateSpacingM } = context.geometry;
      const rays = Array.from({ length: rayCount }, (_, ray) =>
        extractPhaseRay(inputs, ray * gateCount, gateCount, gateSpacingM),
      );
      const filter = prepare(options, rays, context);
      const kdp = emptyValues(rayCount * gateCount);
      const phidp = context.wanted.has('phidp') ? emptyValues(rayCount * gateCount) : undefined;
      const unread = new Float32Array(gateCount);
      rays.forEach((ray, index) => {
        const span = [index * gateCount, (index + 1) * gateCount] as const;
        const phidpDeg = phidp?.subarray(...span) ?? unread.fill(Number.NaN);
        filter(ray, { kdpDegPerKm: kdp.subarray(...span), phidpDeg });
      });
      return { kdp, phidp: phidp ?? unread.subarray(0, 0) };
    },
  });
  return { ...step, kind: 'kdp-filter' };
}

function extractPhaseRay(
  inputs: InputValues<typeof INPUTS>,
  start: number,
  gateCount: number,
  gateSpacingM: number,
): PhaseRay {
  const row = (field: Field): Float32Array => field.values.subarray(start, start + gateCount);
  const { phidp, z, zdr, rhohv } = inputs;
  return {
    phidpDeg: row(phidp),
    periodDeg: phidp.periodDeg ?? 360,
    gateSpacingM,
    zDbz: z && row(z),
    zdrDb: zdr && row(zdr),
    rhohv: rhohv && row(rhohv),
  };
}
