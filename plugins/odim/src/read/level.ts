import { parseTimeMs } from '@echosift/bytes';
import { Attributes, type Group, type NumberArray, type Variable } from '@echosift/hdf5/read';

/** A group with its `what`, `where` and `how`, in each of which it inherits from the groups above. */
export interface Level {
  readonly group: Group;
  readonly what: Attributes;
  readonly where: Attributes;
  readonly how: Attributes;
}

export function openLevel(group: Group, above?: Level): Level {
  const layered = (name: 'what' | 'where' | 'how'): Attributes =>
    Attributes.layered(
      [group.group(name)?.attributes, readListDatasets(group.group(name)), above?.[name]].filter(
        (layer) => layer !== undefined,
      ),
    );
  return { group, what: layered('what'), where: layered('where'), how: layered('how') };
}

/** Some writers store a list by ray, such as `startazA`, as a dataset and not as an attribute. */
function readListDatasets(group: Group | undefined): Attributes {
  const load = (name: string): NumberArray | undefined => {
    const variable = group?.variable(name);
    return variable && isList(variable) ? variable.numbers() : undefined;
  };
  return new Attributes(new Map(group?.names().map((name) => [name, () => load(name)])));
}

export function isList({ holds, shape }: Variable): boolean {
  return holds === 'numbers' && shape.length === 1;
}

/** `prefix` is '' for the nominal time, `start` or `end`. */
export function readTimeMs({ what }: Level, prefix: string): number | undefined {
  const [date, time] = [what.text(`${prefix}date`), what.text(`${prefix}time`)];
  // A time that was stored as a number has lost its leading zeros.
  return date && time ? parseTimeMs(`${date} ${time.padStart(6, '0')}`) : undefined;
}
