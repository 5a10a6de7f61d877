// The paper's study of each input, class by class. It is not loaded for a run.
export * from './distribution.ts';
export * from './histogram.ts';
export * from './shares.ts';
