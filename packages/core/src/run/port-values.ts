import { countGates, type Field, type Geometry, inheritNoEcho, knownUnit, type Sweep } from '@echosift/model';
import { deriveOutputUnit, type Port, type Ports } from '../contracts/ports.ts';
import { describeUnit } from '../pipeline/references.ts';
import { indexFieldsByReference } from './step-field.ts';

/** What one step passes to another. */
export type Value = Field | Sweep;
export type Values = Readonly<Record<string, Value | undefined>>;

export const isField = (value: Value | undefined): value is Field =>
  value !== undefined && !('geometry' in value);

/** The name among `names`, in any letter case where that leaves no doubt. */
export function matchFieldName(names: readonly string[], name: string): string | undefined {
  const alike = names.filter((other) => other.toLowerCase() === name.toLowerCase());
  return alike.length === 1 ? alike[0] : alike.find((other) => other === name);
}

export function findField(sweep: Sweep, name: string): Field | undefined {
  const fields = indexFieldsByReference(sweep);
  return fields.get(matchFieldName([...fields.keys()], name) ?? name);
}

/** Checks what was not known before the data was read, and throws with the reason. */
export function checkInput(name: string, value: Value, port: Port, { rayCount, gateCount }: Geometry): void {
  if (!isField(value)) return;
  if (port.type === 'classes' && !value.classes)
    throw new Error(`input "${name}" takes classes, but was given plain numbers`);
  const unit = knownUnit(value.unit);
  if (
    port.type === 'field' &&
    port.unit !== undefined &&
    unit !== undefined &&
    unit !== (knownUnit(port.unit) ?? port.unit)
  ) {
    throw new Error(`input "${name}" takes ${describeUnit(port.unit)}, but was given ${describeUnit(unit)}`);
  }
  const length = countGates(value);
  if (length !== rayCount * gateCount) {
    throw new Error(`input "${name}" has ${length} values for ${rayCount} rays of ${gateCount} gates`);
  }
}

/** Checks what a step returned against its declaration, and turns bare arrays into fields. */
export function acceptOutputs(
  returned: Readonly<Record<string, Value | Float32Array | undefined>> | undefined,
  ports: Ports,
  inputs: Values,
  { geometry, wanted }: { geometry: Geometry; wanted: ReadonlySet<string> },
): Values {
  const undeclared = Object.keys(returned ?? {}).find((name) => !(name in ports));
  if (undeclared) throw new Error(`it returned "${undeclared}", which is not among its outputs`);
  const accepted: Record<string, Value> = {};
  for (const name of wanted) {
    const value = returned?.[name];
    const port = ports[name];
    if (value === undefined && port.optional) continue;
    if (value === undefined) throw new Error(`it did not return its output "${name}"`);
    accepted[name] = value instanceof Float32Array ? toField(value, port, inputs) : value;
    checkOutput(name, accepted[name], port, geometry);
  }
  return accepted;
}

function checkOutput(name: string, value: Value, port: Port, { rayCount, gateCount }: Geometry): void {
  if (port.type === 'scan') {
    if (isField(value)) throw new Error(`its output "${name}" must be a sweep`);
    return;
  }
  if (!isField(value) || !('values' in value))
    throw new Error(`its output "${name}" must be a field or a Float32Array`);
  if (port.type === 'classes' && !value.classes)
    throw new Error(`its output "${name}" must list its classes`);
  const length = countGates(value);
  if (length !== rayCount * gateCount)
    throw new Error(`its output "${name}" has ${length} values for ${rayCount} rays of ${gateCount} gates`);
}

/** Wraps a bare array as a field. A gate without a value is "no echo" where the step's first input is. */
function toField(values: Float32Array, port: Port, inputs: Values): Field {
  const like = port.like === undefined ? undefined : inputs[port.like];
  const model = isField(like) ? like : undefined;
  const first = model ?? Object.values(inputs).find(isField);
  return Object.assign(inheritNoEcho(values, first), {
    unit: deriveOutputUnit(port, model?.unit) ?? port.unit ?? '',
    description: port.description,
    periodDeg: port.isDifference ? undefined : model?.periodDeg,
    classes: port.isDifference ? undefined : model?.classes,
  });
}
