import { STANDARD_FIELDS } from '@echosift/model';
import { deriveOutputUnit, type Port, type Ports, type PortType, port } from '../contracts/ports.ts';
import type { Faults } from '../settings/faults.ts';
import type { Setting } from '../settings/setting.ts';
import { nearMiss, suggest } from '../settings/suggest.ts';
import type { Plan, Reference, StepNode } from './plan.ts';

const READER_OUTPUTS: Ports = { scan: port.scan() };
const TYPE_WORDS: Readonly<Record<PortType, string>> = {
  field: 'a field',
  classes: 'classes',
  scan: 'a whole sweep',
};

export function getOutputPorts(node: StepNode): Ports {
  return node.work?.step.outputs ?? READER_OUTPUTS;
}

/** Each `step` or `step.part` of a setting that is one or a list of them. */
export function listReferenceSettings(written: Setting): Setting[] {
  const items = Array.isArray(written.value) ? [...written.parts.values()] : [written];
  return items.filter(({ value }) => typeof value === 'string');
}

export function splitReference(text: string): [step: string, part?: string] {
  const dot = text.indexOf('.');
  return dot < 0 ? [text.trim()] : [text.slice(0, dot).trim(), text.slice(dot + 1).trim()];
}

/**
 * A part is one of the step's outputs. If its first output is a whole sweep, it may also be a field of that
 * sweep.
 */
export function createReference(node: StepNode, written: Setting, faults: Faults): Reference | undefined {
  const text = String(written.value);
  const outputs = getOutputPorts(node);
  const [first] = Object.keys(outputs);
  const [, part = first] = splitReference(text);
  if (Object.hasOwn(outputs, part))
    return { node, output: part, port: withKnownUnit(outputs[part], node), text };
  if (outputs[first]?.type !== 'scan') {
    return faults.add(
      written.at,
      `step "${node.name}" has no output "${part}". ${suggest(part, Object.keys(outputs))}`,
    );
  }
  const field = Object.hasOwn(STANDARD_FIELDS, part.toUpperCase()) ? part.toUpperCase() : part;
  return { node, output: first, field, port: port.field(STANDARD_FIELDS[field]?.unit), text };
}

function withKnownUnit(output: Port, node: StepNode): Port {
  return output.like === undefined
    ? output
    : { ...output, unit: deriveOutputUnit(output, node.inputs.get(output.like)?.[0]?.port.unit) };
}

/** Returns the reason why a reference cannot feed a port, or undefined when it can. */
export function describePortMismatch(reference: Reference, wanted: Port): string | undefined {
  const given = reference.port;
  const mayHoldClasses = reference.field !== undefined && given.unit === undefined;
  const typeFits =
    given.type === wanted.type ||
    (given.type === 'classes' && wanted.type === 'field') ||
    (wanted.type === 'classes' && (mayHoldClasses || given.like !== undefined));
  if (!typeFits) {
    const help = given.type === 'scan' ? ` Name one of its fields, such as "${reference.text}.DBZH".` : '';
    return `takes ${TYPE_WORDS[wanted.type]}, but "${reference.text}" gives ${TYPE_WORDS[given.type]}.${help}`;
  }
  if (wanted.unit === undefined || given.unit === undefined || wanted.unit === given.unit) return undefined;
  return `takes ${describeUnit(wanted.unit)}, but "${reference.text}" gives ${describeUnit(given.unit)}.`;
}

export function describeUnit(unit: string): string {
  return unit === '1' ? 'a number with no unit' : unit;
}

/** A field of the file may have any name, so one that looks like a misspelling gives only a warning. */
export function collectFieldWarnings({ nodes, outputs }: Plan): string[] {
  const choices = [...nodes.flatMap(({ inputs }) => [...inputs.values()]), ...outputs.values()];
  return choices.flat().flatMap(({ field, text }) => {
    if (field === undefined || Object.hasOwn(STANDARD_FIELDS, field)) return [];
    const close = nearMiss(field, Object.keys(STANDARD_FIELDS));
    return close ? `"${text}" is not a standard field. Did you mean "${close}"?` : [];
  });
}
