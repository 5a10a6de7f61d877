import { InputError, suggest } from '@echosift/core';
import type { Container, Group, Variable } from '@echosift/hdf5/read';

function groupAndName({ root }: Container, path: string): [Group | undefined, string] {
  const names = path.split('/').filter((name) => name !== '');
  const last = names.pop() ?? '';
  return [names.reduce<Group | undefined>((group, name) => group?.group(name), root), last];
}

export function variableAt(file: Container, path: string): Variable {
  const [group, name] = groupAndName(file, path);
  const variable = group?.variable(name);
  if (variable) return variable;
  throw new InputError(
    file.name,
    `has no variable "${path}". ${suggest(name, (group ?? file.root).names())}`,
  );
}

/** The number in a group's attribute, when no variable has this name. */
export function attributeAt(file: Container, path: string): number | undefined {
  const [group, name] = groupAndName(file, path);
  return group?.variable(name) ? undefined : group?.attributes.number(name);
}
