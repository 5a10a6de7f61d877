import type { DamageLog } from '@echosift/bytes';
import { type FoundField, type Geometry, InputError, lazyField } from '@echosift/core';
import {
  Attributes,
  type Coding,
  type Group,
  numberedMembers,
  statedMeta,
  storedGates,
} from '@echosift/hdf5/read';
import type { Level } from './level.ts';

/** The quality fields that we write only repeat a data field. */
const OWN_TASK = /^echosift\./;

const own = (group: Group, name: string): Attributes => group.group(name)?.attributes ?? new Attributes();

/** None for a dataset that is too damaged to say. */
export function quantitiesOf({ group, what }: Level): string[] {
  try {
    const members = numberedMembers(group, 'data').flatMap((name) => group.group(name) ?? []);
    return members.map((data) => own(data, 'what').text('quantity') ?? what.text('quantity') ?? data.path);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** The quantities of a dataset, and then the quality fields of each and of the whole. */
export function fieldsOf(file: string, dataset: Level, geometry: Geometry, log: DamageLog): FoundField[] {
  const each = (
    parent: Group,
    stem: string,
    read: (member: Group, name: string) => FoundField[],
  ): FoundField[] =>
    numberedMembers(parent, stem).flatMap((name) => {
      const attempt = (): FoundField[] => {
        const member = parent.group(name);
        return member ? read(member, name) : [];
      };
      return log.attempt('a field', attempt) ?? [];
    });
  const qualitiesOf = (parent: Group, prefix: string): FoundField[] =>
    each(parent, 'quality', (quality, name) => {
      const [what, task] = [own(quality, 'what'), own(quality, 'how').text('task')];
      if (OWN_TASK.test(task ?? '')) return [];
      const stated = (what.text('quantity', 'name') ?? task ?? name).replace(/\W+/g, '_');
      return [fieldOf(file, quality, prefix + stated, what, geometry)];
    });
  const qualities: FoundField[] = [];
  const quantities = each(dataset.group, 'data', (data, member) => {
    const what = Attributes.layered([own(data, 'what'), dataset.what]);
    const name = what.text('quantity') ?? member;
    qualities.push(...qualitiesOf(data, `${name}_`));
    return [fieldOf(file, data, name, what, geometry)];
  });
  return [...quantities, ...qualities, ...qualitiesOf(dataset.group, '')];
}

function fieldOf(
  file: string,
  group: Group,
  name: string,
  what: Attributes,
  { rayCount, gateCount }: Geometry,
): FoundField {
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
  const meta = { unit: how.text('unit') ?? '', description: how.text('description'), ...statedMeta(how) };
  return { name, field: lazyField(meta, () => storedGates(variable.numbers(), coding)) };
}
