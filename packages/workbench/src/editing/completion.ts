// What may be typed at a place in a pipeline or a rule set. The text is seldom valid while it is being typed.
import type { GraphStep, Suggestion, Vocabulary } from '../protocol/answers.ts';

interface Schema {
  readonly $ref?: string;
  readonly $defs?: Readonly<Record<string, Schema>>;
  readonly anyOf?: readonly Schema[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | boolean;
  readonly description?: string;
}

/** The keys that lead to a place, and whether a value or another key goes there. */
export interface Place {
  readonly path: readonly string[];
  readonly isValue: boolean;
}

export interface Words {
  readonly vocabulary: Vocabulary;
  readonly steps: readonly GraphStep[];
  readonly fields: readonly string[];
  readonly pipelines: readonly string[];
  readonly ruleSets: readonly string[];
}

const TOKEN = /#.*|"[^"\n]*"|'[^'\n]*'|([^\s{}[\],:#"']+):(?=\s|$)|\n[ \t]*|[{}[\],]/g;

/** `before` is the text up to the cursor. */
export function findPlace(before: string): Place {
  // Each open key has the column of its line, or the depth of its braces.
  let open: { key: string; column: number; depth: number }[] = [];
  const brackets: string[] = [];
  let [column, isValue] = [0, false];
  const closeKeys = (): void => {
    open = open.filter((each) =>
      brackets.length > 0 ? each.depth < brackets.length : each.depth === 0 && each.column < column,
    );
    isValue = false;
  };
  for (const { 0: token, 1: key, index } of before.matchAll(TOKEN)) {
    if (key !== undefined) {
      open.push({ key, column, depth: brackets.length });
      isValue = true;
    } else if (token.startsWith('\n') && brackets.length === 0) {
      column = token.length - 1;
      if (!/[\n#]/.test(before[index + token.length] ?? '')) closeKeys();
    } else if (token === '{' || token === '[') {
      brackets.push(token);
      isValue = token === '[';
    } else if (token === '}' || token === ']') {
      open = open.filter(({ depth }) => depth < brackets.length);
      brackets.pop();
    } else if (token === ',' && brackets.at(-1) === '{') closeKeys();
  }
  return { path: open.map(({ key }) => key), isValue };
}

function listKeys(root: Schema, path: readonly string[]): Suggestion[] {
  const expand = (schema: Schema): Schema[] => {
    const target = schema.$ref && root.$defs?.[schema.$ref.split('/').at(-1) ?? ''];
    return target ? expand(target) : (schema.anyOf?.flatMap(expand) ?? [schema]);
  };
  const enter = (schemas: Schema[], key: string): Schema[] =>
    schemas.flatMap(({ properties, additionalProperties }) => {
      const inner = properties?.[key] ?? additionalProperties;
      return typeof inner === 'object' ? expand(inner) : [];
    });
  const keys = path.reduce(enter, expand(root)).flatMap(({ properties = {} }) => Object.entries(properties));
  return [...new Map(keys)].map(([name, { description }]) => ({ name, description }));
}

const toSuggestions = (names: readonly string[]): Suggestion[] => names.map((name) => ({ name }));

export function suggestInRuleSet({ path, isValue }: Place, { vocabulary }: Words): readonly Suggestion[] {
  if (!isValue) return listKeys(vocabulary.ruleSetSchema as Schema, path);
  if (path.at(-1) === 'defuzzifier') return toSuggestions(['maximum', 'threshold']);
  return path.at(-1) === 'aggregator'
    ? toSuggestions(['weighted-mean', 'weighted-product', 'minimum', 'maximum', 'naive-bayes'])
    : [];
}

/** `text` is the whole pipeline, in which the step may name its plugin after the cursor. */
export function suggestInPipeline(
  { path, isValue }: Place,
  words: Words,
  text: string,
): readonly Suggestion[] {
  const { vocabulary, steps, fields } = words;
  const [section, stepName, part, key] = path;
  const isInStep = section === 'steps';
  if (!isValue) {
    if (!isInStep || path.length !== 3) return listKeys(vocabulary.pipelineSchema as Schema, path);
    const typed = [...text.matchAll(/\buse: *([^\s,}]+)/g)].find(
      ({ index }) => findPlace(text.slice(0, index)).path[1] === stepName,
    );
    const use = typed?.[1] ?? steps.find(({ name }) => name === stepName)?.use;
    return vocabulary.plugins.find(({ name }) => name === use)?.[part === 'in' ? 'inputs' : 'options'] ?? [];
  }
  if (section === 'extends') return toSuggestions(words.pipelines);
  if (isInStep && part === 'use') return vocabulary.plugins;
  if (isInStep && key === 'rules') return toSuggestions(words.ruleSets);
  if (section !== 'outputs' && section !== 'carry' && !(isInStep && part === 'in')) return [];
  return steps.flatMap(({ name, use, outputs, picture }) =>
    [name, ...(picture ? outputs : fields).map((output) => `${name}.${output}`)].map((each) => ({
      name: each,
      description: use,
    })),
  );
}
