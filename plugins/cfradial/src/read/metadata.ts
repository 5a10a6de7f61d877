import { InputError, type MetadataValue, type Reporter, type SourceMetadata } from '@echosift/core';
import { copyAttributes, copyVariable, type Group, type Variable } from '@echosift/hdf5/read';
import { selectRows } from '../variables.ts';

export type Variables = Record<string, MetadataValue>;

/** A group's small variables, by what they run along. */
export interface GroupVariables {
  readonly byRay: Variables;
  readonly bySweep: Variables;
  readonly others: Variables;
}

/** Groups can be linked in a circle, so the walk through one is bounded. */
const MAX_MEMBERS = 5000;
const MAX_DEPTH = 4;
/** Far more than a calibration table or a sequence of PRTs needs. */
const MAX_VALUES_PER_ROW = 4096;

/** Copies a file's attributes and its variables other than fields, to be passed on to a writer. */
export class MetadataReader {
  readonly #version: '1' | '2';
  readonly #report: Pick<Reporter, 'note'>;
  #hasNoted = false;

  constructor(version: '1' | '2', report: Pick<Reporter, 'note'>) {
    this.#version = version;
    this.#report = report;
  }

  describe(owner: Pick<Group, 'attributes'> | undefined, more: Partial<SourceMetadata>): SourceMetadata {
    const attributes = owner ? copyAttributes(owner.attributes, this.#noteLost) : {};
    return { format: 'cfradial', version: this.#version, attributes, ...more };
  }

  /** The variables of a group and of those below it, by path. `skipped` names the group's fields or sweeps. */
  readVariables(group: Group, skipped: readonly string[], sweepCount?: number): GroupVariables {
    const found: GroupVariables = { byRay: {}, bySweep: {}, others: {} };
    const azimuth = group.variable('azimuth');
    const rayDimension = azimuth && (azimuth.dimensions()[0] ?? 'azimuth');
    let memberCount = 0;

    const addVariable = (variable: Variable, name: string, path: string): void => {
      if (variable.attributes.text('NAME')?.startsWith('This is a netCDF dimension')) return;
      const named = variable.attributes.text('CLASS') === 'DIMENSION_SCALE' ? [name] : variable.dimensions();
      if (path !== 'range' && (named.includes('n_points') || (named.length > 1 && named.includes('range'))))
        return;
      const copy = copyVariable(variable, this.#noteLost);
      if (!copy || copy.values.length === 0) return;
      // A file that is plain HDF5 does not name its dimensions, so their lengths must tell.
      const guess = (length: number, axis: number): string =>
        axis === 0 && length === azimuth?.shape[0]
          ? 'time'
          : axis === 0 && length === sweepCount
            ? 'sweep'
            : `length_${length}`;
      const dimensions = copy.shape.map((length, axis) =>
        named[axis] && named[axis] === rayDimension ? 'time' : (named[axis] ?? guess(length, axis)),
      );
      const kind =
        path === 'range'
          ? 'others'
          : dimensions[0] === 'time'
            ? 'byRay'
            : dimensions[0] === 'sweep'
              ? 'bySweep'
              : 'others';
      if (kind !== 'others' && copy.values.length / copy.shape[0] > MAX_VALUES_PER_ROW)
        this.#noteLost(variable.path);
      else found[kind][path] = { ...copy, dimensions };
    };

    const addGroup = (parent: Group, folder: string, depth: number): void => {
      for (const name of parent.names()) {
        if ((depth === 0 && skipped.includes(name)) || memberCount++ > MAX_MEMBERS) continue;
        try {
          const [child, variable] = [parent.group(name), parent.variable(name)];
          if (variable) addVariable(variable, name, folder + name);
          else if (child && depth < MAX_DEPTH) addGroup(child, `${folder}${name}/`, depth + 1);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          this.#noteLost(folder + name);
        }
      }
    };

    addGroup(group, '', 0);
    return found;
  }

  readonly #noteLost = (name: string): void => {
    if (!this.#hasNoted)
      this.#report.note(
        `metadata that is damaged, or is neither numbers nor text, is not passed on, such as ${name}`,
      );
    this.#hasNoted = true;
  };
}

/** The values that these rays have. */
export function selectRayVariables({ byRay }: GroupVariables, rays: readonly number[]): Variables {
  return Object.fromEntries(
    Object.entries(byRay).map(([path, variable]) => [path, selectRows(variable, rays)]),
  );
}

/** The values that one sweep has, without the dimension `sweep`. */
export function selectSweepVariables({ bySweep }: GroupVariables, index: number): Variables {
  return Object.fromEntries(
    Object.entries(bySweep).map(([path, variable]) => [
      path,
      {
        ...selectRows(variable, [index]),
        shape: variable.shape.slice(1),
        dimensions: variable.dimensions?.slice(1),
      },
    ]),
  );
}
