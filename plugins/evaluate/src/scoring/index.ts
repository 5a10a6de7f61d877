// Pure functions that score classes against labels. They are not loaded for a run.
export * from './bootstrap.ts';
export * from './confusion.ts';
export * from './roc.ts';
export * from './tally.ts';
export * from './truth.ts';
