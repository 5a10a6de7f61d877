export { buildSweep, type FieldRecipe, type SweepRecipe } from './build-sweep.ts';
export { checkPlugin } from './contract/check-plugin.ts';
export type { ContractOptions } from './contract/trial.ts';
export { type ReadResult, readScan } from './read-scan.ts';
export { runStepOnScan, type ScanStepResult, type ScanStepRun } from './run-scan.ts';
export { runStep, type StepRun } from './run-step.ts';
