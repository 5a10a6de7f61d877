// For programs that study, make or edit rule sets. It is not loaded for a run.
export { type ClassCurves, classCurves, type RuleCurve } from './class-curves.ts';
export { ruleSetSchema } from './schema.ts';
export { ruleSetYaml } from './yaml.ts';
