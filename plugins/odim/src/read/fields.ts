import type { DamageLog } from '@echosift/bytes';
import {
  type Field,
  type FieldMeta,
  type FoundField,
  type Geometry,
  InputError,
  LIMITS,
  lazyField,
  nameFields,
  relabelField,
  type SourceMetadata,
} from '@echosift/core';
import {
  Attributes,
  type Coding,
  type Group,
  numberedMembers,
  readFieldMeta,
  toStoredGates,
} from '@echosift/hdf5/read';
import type { Level } from './level.ts';
import type { MetadataReader } from './metadata.ts';

interface Reading {
  readonly file: string;
  readonly geometry: Geometry;
  readonly log: DamageLog;
  readonly readMetadata: MetadataReader;
}

interface Dataset extends Level {
  readonly metadata: SourceMetadata;
}

/** The `task` of a quality layer that we wrote ends with the field's name. */
const OWN_TASK = /^echosift\.(.+)/;
/** Each field of classes may be there twice, as data and as a quality layer. */
const MAX_FIELD_GROUPS = 2 * LIMITS.fieldsPerSweep;

const own = (group: Group, name: string): Attributes => group.group(name)?.attributes ?? new Attributes();

/** Lists a dataset's quantities. The list is empty if the dataset is too damaged to read them. */
export function listQuantities({ group, what }: Level): string[] {
  return listNames(group, (data) => own(data, 'what').text('quantity') ?? what.text('quantity') ?? data.path);
}

/** The names that the quantities of one of our outputs had in its input. */
export function listFormerNames({ group }: Level): string[] {
  return listNames(group, (data) => own(data, 'how').text('source_name'));
}

function listNames(dataset: Group, readName: (data: Group) => string | undefined): string[] {
  try {
    const members = numberedMembers(dataset, 'data').flatMap((name) => dataset.group(name) ?? []);
    return members.flatMap((data) => readName(data) ?? []);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** The quantities of a sweep's datasets, and then their quality layers. */
export function readFields(reading: Reading, datasets: readonly Dataset[]): Map<string, Field> {
  const { file, log } = reading;
  const [{ group }] = datasets;
  let count = 0;
  const readMembers = (
    parent: Group,
    stem: string,
    read: (member: Group, name: string) => FoundField,
  ): FoundField[] => {
    const names = numberedMembers(parent, stem);
    count += names.length;
    if (count > MAX_FIELD_GROUPS) return [];
    return names.flatMap(
      (name) =>
        log.attempt('a field', () => {
          const member = parent.group(name);
          return member && read(member, name);
        }) ?? [],
    );
  };
  const readQualities = (parent: Group, metadata: SourceMetadata, of?: string): FoundField[] =>
    readMembers(parent, 'quality', (layer, member) => {
      const [what, task] = [own(layer, 'what'), own(layer, 'how').text('task')];
      const stated = (what.text('quantity', 'name') ?? task ?? member).replace(/\W+/g, '_');
      const name =
        OWN_TASK.exec(task ?? '')?.[1] ??
        (of === undefined || stated.startsWith(`${of}_`) ? stated : `${of}_${stated}`);
      const meta = { quality: { of }, metadata: reading.readMetadata(layer, metadata) };
      return { name, field: readField(reading, layer, what, meta) };
    });
  const qualities: FoundField[] = [];
  const quantities = datasets.flatMap((dataset) => {
    const found = readMembers(dataset.group, 'data', (data, member) => {
      const what = Attributes.layered([own(data, 'what'), dataset.what]);
      const name = what.text('quantity') ?? member;
      const metadata = reading.readMetadata(data, dataset.metadata);
      qualities.push(...readQualities(data, metadata, name));
      return { name, field: readField(reading, data, what, { metadata }) };
    });
    qualities.push(...readQualities(dataset.group, dataset.metadata));
    return found.filter(({ field }) => !field.metadata?.attributes['how/echosift_padding']);
  });
  const found = [...quantities, ...removeRepeatedQualities(qualities, quantities)];
  if (count > MAX_FIELD_GROUPS || found.length > LIMITS.fieldsPerSweep)
    throw new InputError(file, `has more than the limit of ${LIMITS.fieldsPerSweep} fields`, group.path);
  if (found.length === 0) throw new InputError(file, 'has no field that can be read', group.path);
  return linkQualities(nameFields(found, 'odim'));
}

/** Leaves out our own quality layers that repeat a data field, and keeps the others from taking one of our names. */
function removeRepeatedQualities(
  qualities: readonly FoundField[],
  quantities: readonly FoundField[],
): FoundField[] {
  const isOwn = ({ field }: FoundField): boolean =>
    OWN_TASK.test(String(field.metadata?.attributes['how/task']?.values[0]));
  const ownNames = new Set(qualities.filter(isOwn).map(({ name }) => name));
  return qualities.flatMap((entry) => {
    if (isOwn(entry)) return quantities.some(({ name }) => name === entry.name) ? [] : [entry];
    return [ownNames.has(entry.name) ? { ...entry, name: `${entry.name}_IN` } : entry];
  });
}

/** Points each quality layer to its field by the name that the field has now, such as DBTH for TH. */
function linkQualities(fields: Map<string, Field>): Map<string, Field> {
  const names = new Map([...fields].map(([name, { metadata }]) => [metadata, name]));
  for (const [name, field] of fields) {
    const of = field.quality?.of && names.get(field.metadata?.parent);
    if (of) fields.set(name, relabelField(field, { quality: { of } }));
  }
  return fields;
}

function readField(
  { file, geometry }: Reading,
  group: Group,
  what: Attributes,
  found: Partial<FieldMeta>,
): Field {
  const { rayCount, gateCount } = geometry;
  const variable = group.variable('data');
  if (variable?.holds !== 'numbers' || variable.shape.join() !== [rayCount, gateCount].join()) {
    throw new InputError(file, `is not ${rayCount} rays of ${gateCount} numbers`, `${group.path}/data`);
  }
  variable.checkWhole();
  const unreadable = ['gain', 'offset'].find((key) => what.has(key) && what.number(key) === undefined);
  if (unreadable) throw new InputError(file, `has a ${unreadable} that is no number`, `${group.path}/what`);
  const coding: Coding = {
    gain: what.number('gain') ?? 1,
    offset: what.number('offset') ?? 0,
    noEcho: what.number('undetect'),
    notMeasured: [...(what.numbers('nodata') ?? [])],
  };
  const how = own(group, 'how');
  const meta = { unit: how.text('unit') ?? '', description: how.text('description'), ...readFieldMeta(how) };
  return lazyField({ ...meta, ...found }, () => toStoredGates(variable.numbers(), coding));
}
