// Pure functions that score classes against labels.
export * from './bootstrap.ts';
export * from './confusion.ts';
export * from './roc.ts';
export * from './rows.ts';
export * from './scored-gates.ts';
export * from './tally.ts';
export * from './truth.ts';
