import { InputError, type MetadataValue, type Reporter, type SourceMetadata } from '@echosift/core';
import { copyAttributes, copyVariable, type Group } from '@echosift/hdf5/read';
import { joinPath } from '../metadata-paths.ts';
import { isList } from './level.ts';

/** Copies what one level of the file holds: the root, a dataset, a quantity or a quality layer. */
export type MetadataReader = (level: Group, parent?: SourceMetadata) => SourceMetadata;

const LOWER_LEVEL = /^(dataset|data|quality)\d+$/i;
const STANDARD_MEMBER = /^(what|where|how|data)$/i;
/** Groups can be linked in a circle, so the walk through one level is bounded. */
const MAX_MEMBERS = 2000;
const MAX_DEPTH = 8;

export function metadataReader(version: number | undefined, report: Reporter): MetadataReader {
  let hasNoted = false;
  const noteLost = (name: string): void => {
    if (hasNoted) return;
    hasNoted = true;
    report.note(
      `metadata that is damaged, or is neither numbers nor text, is not passed on, such as ${name}`,
    );
  };

  return (level, parent) => {
    const attributes = new Map<string, MetadataValue>();
    const variables = new Map<string, MetadataValue>();
    let memberCount = 0;

    function addAttributes(owner: Pick<Group, 'attributes' | 'path'>, folder: string): void {
      const copies = copyAttributes(owner.attributes, (name) => noteLost(`${owner.path}/${name}`));
      for (const [name, value] of Object.entries(copies)) attributes.set(joinPath(folder, name), value);
    }

    function addMember(group: Group, name: string, folder: string, depth: number): void {
      const path = joinPath(folder, depth === 0 && STANDARD_MEMBER.test(name) ? name.toLowerCase() : name);
      const child = group.group(name);
      const variable = child ? undefined : group.variable(name);
      if (child) addGroup(child, path, depth + 1);
      else if (variable && path === 'data') addAttributes(variable, path);
      else {
        const copy = variable && copyVariable(variable, noteLost);
        // xradar cannot open a file that has datasets in `how`, so such a list goes on as an attribute.
        const isPlainList =
          variable && folder === 'how' && isList(variable) && variable.attributes.names().length === 0;
        if (copy && isPlainList && !attributes.has(path))
          attributes.set(path, { values: copy.values, shape: copy.shape });
        else if (copy) variables.set(path, copy);
      }
    }

    function addGroup(group: Group, folder: string, depth: number): void {
      addAttributes(group, folder);
      for (const name of group.names()) {
        if (depth === 0 && LOWER_LEVEL.test(name)) continue;
        try {
          if (depth < MAX_DEPTH && memberCount++ < MAX_MEMBERS) addMember(group, name, folder, depth);
          else noteLost(`${group.path}/${name}`);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          noteLost(`${group.path}/${name}`);
        }
      }
    }

    addGroup(level, '', 0);
    return {
      format: 'odim',
      version: version?.toFixed(1),
      attributes: Object.fromEntries(attributes),
      variables: Object.fromEntries(variables),
      parent,
    };
  };
}
