import { type EchoClass, type Field, type Geometry, lazyField, type Port, port } from '@echosift/core';
import { readRows } from '@echosift/gates';
import { replaceFlagged } from '@echosift/kernels';
import type { RuleSet } from './language/rule-set.ts';
import { classifyGates, UNCLASSIFIED } from './run/classify-gates.ts';

const NO_ECHO = 254;
const CLASS_DESCRIPTION = 'Echo class';

const scorePort = ({ name }: EchoClass): string => `score-${name}`;

export function buildOutputPorts(classes: readonly EchoClass[]): Record<string, Port<'field' | 'classes'>> {
  return {
    class: port.classes(CLASS_DESCRIPTION),
    ...Object.fromEntries(classes.map((each) => [scorePort(each), port.field('1', `Score of ${each.name}`)])),
    margin: port.field('1', 'Lead of the best removed class over the best kept class or the threshold'),
  };
}

/** `fields` holds the inputs that the sweep has, by the rule set's names. */
export function classifySweep(
  rules: RuleSet,
  fields: ReadonlyMap<string, Field>,
  geometry: Geometry,
  wanted: ReadonlySet<string>,
): Record<string, Field | Float32Array | undefined> {
  const { classes } = rules.main.contest;
  const { codes, scores, margin } = classifyGates(
    rules,
    new Map([...fields].map(([name, field]) => [name, readRows(field, geometry)])),
    geometry.rayCount * geometry.gateCount,
    { scores: classes.map((each) => wanted.has(scorePort(each))), margin: wanted.has('margin') },
  );
  const [first] = fields.values();
  const noEcho = wanted.has('class') ? first?.noEcho : undefined;
  if (noEcho) replaceFlagged(codes, noEcho, UNCLASSIFIED, NO_ECHO);
  const packing = { codes, gain: 1, offset: 0, noEchoCode: NO_ECHO, notMeasuredCode: UNCLASSIFIED };
  return {
    class: lazyField({ unit: '1', description: CLASS_DESCRIPTION, classes }, () => packing),
    ...Object.fromEntries(classes.map((each, index) => [scorePort(each), scores[index]])),
    margin,
  };
}
