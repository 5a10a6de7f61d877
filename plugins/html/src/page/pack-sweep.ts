import { type Decision, type Field, freeName, type ResultSweep } from '@echosift/core';
import { describeSweepAngle, findEchoExtent } from '@echosift/drawing';
import { packField, packScore } from './pack-layer.ts';
import type { Layer, ShownArm, ShownSweep } from './shown-sweep.ts';

export interface SweepContent {
  /** Of the scan, when the page has several. */
  readonly scanName?: string;
  readonly sweep: ResultSweep;
  readonly labels?: Field;
  readonly arms: readonly { readonly name: string; readonly classes: Field; readonly decision?: Decision }[];
  /** Show the fields that were read and the pipeline's outputs, beside reflectivity and the arms' inputs. */
  readonly showsAllFields?: boolean;
}

const MAX_GATES = 4_000_000;
const SCORE_PORT = /^score-/;
/** Trees have about a hundred inputs, which would fill a page with one sweep. */
const MAX_INPUTS = 24;

/** Undefined for a sweep that is too large for a page, or has no fields. */
export async function packSweep(content: SweepContent): Promise<ShownSweep | undefined> {
  const { scanName, sweep, labels, arms } = content;
  const { geometry } = sweep;
  const fieldsRead = sweep.unmasked ?? sweep.fields;
  const echo: Field | undefined =
    fieldsRead.get('DBTH') ?? fieldsRead.get('DBZH') ?? [...fieldsRead.values()][0];
  if (!echo || geometry.rayCount * geometry.gateCount > MAX_GATES) return undefined;
  const gates = gatesWithValues(echo);

  // Arms share the fields of the steps that they share, and each is packed once.
  const packed = new Map<Field, Promise<Layer>>();
  const placeOf = (name: string, field: Field, pack = packField): number => {
    if (!packed.has(field)) packed.set(field, pack(name, field, gates));
    return [...packed.keys()].indexOf(field);
  };
  const fields = [...namedFields(content, echo)].map(([field, name]) => placeOf(name, field));
  const labelsPlace = labels && placeOf('Labels', labels);
  const shownArms = arms.map(({ name, classes, decision }): ShownArm => {
    const scores = [...(decision?.outputs ?? [])].filter(([port]) => SCORE_PORT.test(port));
    return {
      name,
      classes: placeOf(name, classes),
      scores: scores.map(([port, score]) => placeOf(port.replace(SCORE_PORT, ''), score, packScore)),
    };
  });
  const rounded = (anglesDeg: Float32Array): number[] =>
    Array.from(anglesDeg, (deg) => Number(deg.toFixed(3)));
  return {
    title: [scanName, `sweep ${sweep.index}`, describeSweepAngle(geometry)].filter(Boolean).join(' · '),
    geometry: {
      ...geometry,
      azimuthDeg: rounded(geometry.azimuthDeg),
      elevationDeg: rounded(geometry.elevationDeg),
      timeMs: Array.from(geometry.timeMs),
    },
    extent: findEchoExtent(geometry, echo.values),
    layers: await Promise.all(packed.values()),
    fields,
    labels: labelsPlace,
    arms: shownArms,
  };
}

function gatesWithValues({ values }: Field): Int32Array {
  const gates = new Int32Array(values.length);
  let count = 0;
  for (let gate = 0; gate < values.length; gate++) if (!Number.isNaN(values[gate])) gates[count++] = gate;
  return gates.subarray(0, count);
}

/** An input goes by the sweep's name for it, else by the rule set's, with its arm if that is taken. */
function namedFields({ sweep, arms, showsAllFields }: SweepContent, echo: Field): Map<Field, string> {
  const unmasked = sweep.unmasked ?? sweep.fields;
  const ownNames = new Map([...unmasked].map(([name, field]) => [field, name]));
  const named = new Map<Field, string>();
  const add = (field: Field | undefined, port = '', arm = ''): void => {
    if (!field || named.has(field) || arms.some(({ classes }) => classes === field)) return;
    const taken = new Set(named.values());
    named.set(field, freeName(ownNames.get(field) ?? (taken.has(port) ? `${port} (${arm})` : port), taken));
  };
  add(echo);
  for (const [name, field] of showsAllFields ? unmasked : []) if (!sweep.outputs.includes(name)) add(field);
  for (const { name, decision } of arms)
    if (decision && decision.inputs.size <= MAX_INPUTS)
      for (const [port, field] of decision.inputs) add(field, port, name);
  if (!showsAllFields) return named;
  for (const name of sweep.outputs) add(unmasked.get(name));
  if (sweep.maskedBy) add(sweep.fields.get('DBZH'), 'DBZH_CLEAN');
  return named;
}
