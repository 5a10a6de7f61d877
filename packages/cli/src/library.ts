// What `import ... from 'echosift'` gives: all that a plugin needs, and pipelines for programs.
export * from '@echosift/core';
export { OutputError, PluginError, type SweepSelection } from '@echosift/core/engine';
export * as z from 'zod';
export { createSweep, type SweepArrays } from './library/create-sweep.ts';
export {
  type Input,
  loadPipeline,
  type Pipeline,
  type PipelineDefinition,
  type PipelineOptions,
  type RunOptions,
  type RunResult,
  type WriteOptions,
} from './library/pipeline.ts';
