import * as z from 'zod';
import { readNumber } from './number-text.ts';
import { type Fault, isMapping, type Setting, settingAt } from './setting.ts';
import { suggest } from './suggest.ts';

type Issue = z.core.$ZodIssue;
type Path = readonly PropertyKey[];

const TYPE_NAMES: Readonly<Record<string, string>> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'keys and values',
  record: 'keys and values',
};
const BOOLEAN_WORDS: Readonly<Record<string, boolean>> = {
  true: true,
  yes: true,
  on: true,
  false: false,
  no: false,
  off: false,
};
const MAX_CORRECTION_PASSES = 8;

/** Parses a setting. Quoted numbers and a choice in another letter case are accepted, as they are unambiguous. */
export function checkSetting<Schema extends z.ZodType>(
  schema: Schema,
  setting: Setting,
): { value?: z.output<Schema>; faults: Fault[] } {
  const strict = schema instanceof z.ZodObject && !schema.def.catchall ? schema.strict() : schema;
  let data = setting.value ?? (schema instanceof z.ZodObject ? {} : setting.value);
  for (let pass = 1; ; pass++) {
    const result = strict.safeParse(data);
    if (result.success) return { value: result.data as z.output<Schema>, faults: [] };
    const issues = result.error.issues.flatMap((issue) => pickClosestBranch(issue, data));
    const before = data;
    for (const issue of issues) {
      const intended = guessIntendedValue(issue, valueAt(data, issue.path));
      if (intended !== undefined) data = replaceAt(data, issue.path, intended);
    }
    if (data === before || pass === MAX_CORRECTION_PASSES) {
      return { faults: issues.flatMap((issue) => toFaults(issue, schema, setting)) };
    }
  }
}

/** Of a union's alternatives, the one that the user was evidently writing. */
function pickClosestBranch(issue: Issue, data: unknown): Issue[] {
  if (issue.code !== 'invalid_union') return [issue];
  const isWrongKind = (inner: Issue): boolean =>
    inner.path.length === 0 &&
    (inner.code === 'invalid_type' || inner.code === 'invalid_value') &&
    guessIntendedValue(inner, valueAt(data, issue.path)) === undefined;
  const [branch] = issue.errors
    .filter((errors) => !errors.some(isWrongKind))
    .sort((a, b) => a.length - b.length);
  if (!branch) return [issue];
  return branch.flatMap((inner) =>
    pickClosestBranch({ ...inner, path: [...issue.path, ...inner.path] }, data),
  );
}

function guessIntendedValue(issue: Issue, written: unknown): unknown {
  if (typeof written !== 'string') return undefined;
  const word = written.trim().toLowerCase();
  if (issue.code === 'invalid_value')
    return issue.values.find((choice) => String(choice).toLowerCase() === word);
  if (issue.code !== 'invalid_type') return undefined;
  if (issue.expected === 'boolean')
    return Object.hasOwn(BOOLEAN_WORDS, word) ? BOOLEAN_WORDS[word] : undefined;
  const number = issue.expected === 'number' ? readNumber(written) : undefined;
  return number && 'value' in number ? number.value : undefined;
}

function valueAt(data: unknown, path: Path): unknown {
  return path.reduce((parent, key) => (parent as Record<PropertyKey, unknown> | undefined)?.[key], data);
}

function replaceAt(data: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  const part = replaceAt(valueAt(data, [key]), rest, value);
  return Array.isArray(data) ? data.with(Number(key), part) : { ...(data as object), [key]: part };
}

function toFaults(issue: Issue, schema: z.ZodType, root: Setting): Fault[] {
  const setting = settingAt(root, ...issue.path);
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => {
      const part = settingAt(setting, key);
      return {
        at: part.keyAt ?? part.at,
        message: describeUnknownKey(key, part, keysAt(schema, issue.path)),
      };
    });
  }
  const name = issue.path.findLast((key) => typeof key === 'string');
  if (setting.value === undefined && name !== undefined && issue.code !== 'custom') {
    return [{ at: setting.at, message: `"${name}" is missing` }];
  }
  return [
    {
      at: setting.at,
      message: `${name === undefined ? '' : `${name}: `}${describeProblem(issue, setting.value)}`,
    },
  ];
}

function describeUnknownKey(key: string, part: Setting, known: readonly string[]): string {
  if (part.value === null && /^\d/.test(key)) {
    return `a comma inside { } ends the value, so "${key}" stands alone. Write a decimal point.`;
  }
  return `unknown key "${key}". ${suggest(key, known)}`;
}

function describeProblem(issue: Issue, written: unknown): string {
  if (issue.code === 'invalid_value') {
    return `${describeValue(written)} is not allowed. ${suggest(String(written), issue.values.map(String))}`;
  }
  if (issue.code === 'invalid_key') return issue.issues[0].message;
  if (!/^Invalid input/.test(issue.message)) return issue.message;
  if (issue.code !== 'invalid_type') return `${describeValue(written)} is not allowed here`;
  const number = issue.expected === 'number' && typeof written === 'string' ? readNumber(written) : undefined;
  if (number && 'fault' in number) return number.fault;
  return `wanted ${TYPE_NAMES[issue.expected] ?? issue.expected}, found ${describeValue(written)}`;
}

function describeValue(value: unknown): string {
  if (value === null || value === undefined) return 'nothing';
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 60));
  if (Array.isArray(value)) return 'a list';
  return isMapping(value) ? 'keys and values' : String(value);
}

/** The keys that the schema knows at a path. */
function keysAt(schema: z.core.$ZodType | undefined, path: Path): string[] {
  const [key, ...rest] = path;
  if (schema instanceof z.ZodObject) {
    return key === undefined ? Object.keys(schema.shape) : keysAt(schema.shape[String(key)], rest);
  }
  if (schema instanceof z.ZodArray) return keysAt(schema.element, rest);
  if (schema instanceof z.ZodRecord) return keysAt(schema.valueType, rest);
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((option) => keysAt(option, path));
  if (schema instanceof z.ZodPipe) return [...keysAt(schema.in, path), ...keysAt(schema.out, path)];
  const wrapper = schema as { unwrap?(): z.ZodType } | undefined;
  return wrapper?.unwrap ? keysAt(wrapper.unwrap(), path) : [];
}
