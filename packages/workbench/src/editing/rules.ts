// A rule set's text as the curves, weights and threshold that the page lets the user drag.
import { parse } from 'yaml';
import { isShapeName, type Shape, type ShapeName, type Tunable } from './shapes.ts';
import type { YamlPath } from './yaml-text.ts';

type Data = Readonly<Record<string, unknown>>;

export interface TunedRule {
  readonly className: string;
  /** The names of the groups around it, then its own. */
  readonly name: string;
  /** In lower case. A group has none. */
  readonly input?: string;
  readonly weight: Tunable;
  /** Absent for a group, and for a membership function of a plugin. */
  readonly shape?: Shape;
}

export interface TunedRuleSet {
  readonly classes: readonly { readonly name: string; readonly code: number; readonly removed: boolean }[];
  readonly rules: readonly TunedRule[];
  readonly defuzzifier: string;
  readonly threshold: Tunable;
  readonly fallbackCount: number;
}

const asData = (value: unknown): Data => (typeof value === 'object' && value !== null ? (value as Data) : {});
const toNumber = (value: unknown): number => Number(String(value).replace(',', '.'));

function getPart(data: unknown, key: string | number): unknown {
  return Object.entries(asData(data)).find(([name]) => name.toLowerCase() === String(key).toLowerCase())?.[1];
}

/** Undefined for text that is not YAML. What the rule set says for `band` is laid over the rest, and edited there. */
export function readTunables(text: string, band?: string): TunedRuleSet | undefined {
  let data: unknown;
  try {
    data = parse(text, { logLevel: 'error' });
  } catch {
    return undefined;
  }
  const valueAt = (path: YamlPath): unknown => path.reduce(getPart, data);
  const inBand = (path: YamlPath): YamlPath => ['bands', band ?? '', ...path];
  const locate = (path: YamlPath): YamlPath => (valueAt(inBand(path)) === undefined ? path : inBand(path));
  const tune = (path: YamlPath, usual = Number.NaN): Tunable => ({
    path: locate(path),
    value: toNumber(valueAt(locate(path)) ?? usual),
  });
  const listKeys = (path: YamlPath): string[] =>
    Object.keys({ ...asData(valueAt(path)), ...asData(valueAt(inBand(path))) }).filter(
      (key) => valueAt(locate([...path, key])) !== null,
    );
  const readShape = (name: ShapeName, path: YamlPath): Shape | undefined => {
    const points = (): YamlPath[] =>
      Object.keys(asData(valueAt(locate(path)))).flatMap((point) => [
        [point, 0],
        [point, 1],
      ]);
    const parts = {
      trapezoid: [[0], [1], [2], [3]],
      ramp: [[0], [1]],
      gaussian: [['centre'], ['width']],
      beta: [['centre'], ['width'], ['slope']],
      table: name === 'table' ? points() : [],
    }[name];
    const numbers = parts.map((part) => tune([...path, ...part]));
    return numbers.length > 0 && numbers.every(({ value }) => Number.isFinite(value))
      ? { name, numbers }
      : undefined;
  };
  const readRules = (className: string, path: YamlPath, prefix: string): TunedRule[] =>
    listKeys([...path, 'rules']).flatMap((key) => {
      const own = [...path, 'rules', key];
      const keys = listKeys(own).map((each) => each.toLowerCase());
      const rule = { className, name: prefix + key, weight: tune([...own, 'weight'], 1) };
      if (keys.includes('rules')) return [rule, ...readRules(className, own, `${rule.name} › `)];
      const shapeName = keys.find(isShapeName);
      const input = String(valueAt(locate([...own, 'input'])) ?? key).toLowerCase();
      return [{ ...rule, input, shape: shapeName && readShape(shapeName, [...own, shapeName]) }];
    });
  const classes = listKeys(['classes']).map((name, index) => ({
    name,
    code: index,
    removed: /^(true|yes|on)$/i.test(String(valueAt(['classes', name, 'removed']))),
  }));
  const threshold = tune(['threshold'], 0.5);
  const written = valueAt(locate(['defuzzifier']));
  const usual = valueAt(threshold.path) === undefined ? 'maximum' : 'threshold';
  return {
    classes,
    rules: classes.flatMap(({ name }) => readRules(name, ['classes', name], '')),
    defuzzifier: String(getPart(written, 'use') ?? written ?? usual).toLowerCase(),
    threshold,
    fallbackCount: listKeys(['fallbacks']).length,
  };
}
