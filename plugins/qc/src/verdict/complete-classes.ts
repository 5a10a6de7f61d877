import { defineConfigurableStep, type Field, type Geometry, type InputValues, port } from '@echosift/core';
import { findOrAddClass } from '../class-table.ts';
import { findNoiseFloor } from '../noise/noise-floor.ts';
import { copyVerdict, createVerdictFields, hasClass, NO_ECHO } from './byte-codes.ts';
import { markEchoGates } from './echo-gates.ts';

/** Weaker echo that the radar removed fell to its thresholds, and not to its clutter filter. */
const MIN_CLUTTER_SNR_DB = 8;
/** Ground clutter changes by more than this from gate to gate. Rain, spokes and second-trip echo seldom do. */
const MIN_CLUTTER_STEP_DB = 3;
const REACH_GATES = 3;

const INPUTS = {
  scan: port.scan(),
  classes: port.classes(),
  probability: port.optional(port.field('1')),
  z: port.optional(port.field('dBZ')),
  total: port.optional(port.field('dBZ')),
  polarimetry: port.optional(port.field()),
};
const OUTPUTS = { classes: port.classes(), probability: port.optional(port.field('1')) };

const Z_ALONE =
  'a sweep has no usable rhoHV or ZDR, so it was judged by reflectivity alone, and by velocity if it has that. ' +
  'Birds, insects and sea clutter are then harder to tell from light rain';

export const completeClasses = defineConfigurableStep({
  name: 'qc/complete-classes',
  description: 'Gives a removed class to every gate that has a value in some moment, but no class yet.',
  example: 'verdict: { use: qc/complete-classes, in: { scan: read, classes: classify.class, z: read.DBZH } }',
  inputs: INPUTS,
  outputs: OUTPUTS,
  configure: (_options, { wired }) => ({
    inputs: INPUTS,
    outputs: OUTPUTS,
    run(
      { scan, classes, probability, z, total, polarimetry }: InputValues<typeof INPUTS>,
      { geometry, note },
    ) {
      if (wired.includes('polarimetry') && !polarimetry) note(Z_ALONE);
      const known = [...(classes.classes ?? [])];
      const [clutter, noise, unsure] = ['ground_clutter', 'noise', 'not_weather'].map((name) =>
        findOrAddClass(name, known),
      );
      const nameFiltered =
        total && z && total !== z
          ? createFilteredNamer(total, z, geometry, { clutter, noise, unsure })
          : undefined;
      const hasEcho = markEchoGates(scan);
      const codes = copyVerdict(classes, probability, hasEcho.length);
      const noEcho = z?.noEcho;
      for (let gate = 0; gate < hasEcho.length; gate++) {
        if (hasClass(codes.classes[gate])) continue;
        if (hasEcho[gate]) {
          codes.classes[gate] = nameFiltered?.(gate) ?? noise;
          codes.probabilities[gate] = 0;
        } else if (noEcho?.[gate]) {
          codes.classes[gate] = NO_ECHO;
          codes.probabilities[gate] = NO_ECHO;
        }
      }
      const fields = createVerdictFields(codes, known);
      return { classes: fields.classes, probability: probability && fields.probability };
    },
  }),
});

/** Names the echo that the radar itself took out: that of `total` where `z` has none. */
function createFilteredNamer(
  total: Field,
  z: Field,
  geometry: Geometry,
  { clutter, noise, unsure }: Record<'clutter' | 'noise' | 'unsure', number>,
): (index: number) => number {
  const { gateCount } = geometry;
  const { floorDbz } = findNoiseFloor(total, geometry);
  const totalDbz = total.values;
  const zDbz = z.values;
  return (index) => {
    const gate = index % gateCount;
    if (!(totalDbz[index] - floorDbz[gate] >= MIN_CLUTTER_SNR_DB && Number.isNaN(zDbz[index]))) return noise;
    const first = index - Math.min(gate, REACH_GATES);
    const last = index + Math.min(gateCount - 1 - gate, REACH_GATES);
    let stepsDb = 0;
    // A gate without echo counts as one at the floor.
    const readDbz = (at: number): number => (Number.isNaN(totalDbz[at]) ? floorDbz[gate] : totalDbz[at]);
    for (let at = first; at < last; at++) stepsDb += Math.abs(readDbz(at + 1) - readDbz(at));
    return stepsDb >= MIN_CLUTTER_STEP_DB * (last - first) ? clutter : unsure;
  };
}
