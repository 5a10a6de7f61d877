// Learning a rule set from labelled gates. It is not loaded for a run.
export { type Classify, confusionsOf, type FitSettings, fitRules } from './fit-rules.ts';
export { type Groups, type SourcedSample, splitIntoGroups } from './groups.ts';
export { type Sample, sampleOf } from './samples.ts';
