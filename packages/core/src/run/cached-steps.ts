// How an evaluation uses the cache of a scan that is held open. Without a cache, steps just run.
import type { Message } from '../contracts/listener.ts';
import type { StepContext } from '../contracts/step.ts';
import type { StepNode } from '../pipeline/plan.ts';
import type { Values } from './port-values.ts';
import type { ScanScope } from './scan-scope.ts';
import type { StepRunner } from './step-runner.ts';

const NO_OUTPUTS: ReadonlySet<string> = new Set();
/** A sweep as an output is counted as this many fields. */
const FIELDS_PER_SWEEP = 8;

/** The step's result from an earlier run, whose messages are reported again. */
export function replayStep(
  { cache, handle }: ScanScope,
  node: StepNode,
  sweepIndex: number,
  wanted: ReadonlySet<string> = NO_OUTPUTS,
): Values | undefined {
  const cached = cache?.get(node.key, sweepIndex, wanted);
  for (const { level, text } of cached?.messages ?? []) handle[level === 'warning' ? 'warn' : 'note'](text);
  return cached?.outputs;
}

/** Whether a step that keeps state need not run at all. */
export function isCachedWhole(
  { cache }: ScanScope,
  node: StepNode,
  sweepIndexes: Iterable<number>,
  wanted: ReadonlySet<string> = NO_OUTPUTS,
): boolean {
  return cache !== undefined && [...sweepIndexes].every((index) => cache.get(node.key, index, wanted));
}

/** Other steps are tried again, which costs nothing and finds the reason for the user. */
export function noteSkip(
  { cache }: ScanScope,
  node: StepNode,
  sweepIndex: number,
  wanted: ReadonlySet<string> = NO_OUTPUTS,
): void {
  if (node.work?.step.perScan)
    cache?.set(node.key, sweepIndex, { wanted, outputs: {}, messages: [], sizeBytes: 0 });
}

export async function runAndCache(
  { cache }: ScanScope,
  runner: StepRunner,
  node: StepNode,
  { inputs, context }: { readonly inputs: Values; readonly context: StepContext },
): Promise<Values | undefined> {
  if (!cache) return runner.run(node, inputs, context);
  const { geometry, wanted, sweepIndex = 0 } = context;
  // When this result is used again, the steps upstream are not visited, so it carries their messages too.
  const sources = [...node.inputs.values()].flat().map((reference) => reference.node.key);
  const messages = [
    ...new Set(sources.flatMap((key) => cache.get(key, sweepIndex, NO_OUTPUTS)?.messages ?? [])),
  ];
  const record =
    (level: Message['level'], report: (text: string) => void) =>
    (text: string): void => {
      messages.push({ level, text });
      report(text);
    };
  const reporter = { warn: record('warning', context.warn), note: record('note', context.note) };
  const outputs = (await runner.run(node, inputs, { ...context, ...reporter })) ?? {};
  const fieldCount = Object.values(outputs).reduce(
    (sum, value) => sum + (value && 'geometry' in value ? FIELDS_PER_SWEEP : 1),
    0,
  );
  const sizeBytes = fieldCount * geometry.rayCount * geometry.gateCount * Float32Array.BYTES_PER_ELEMENT;
  cache.set(node.key, sweepIndex, { wanted, outputs, messages, sizeBytes });
  return outputs;
}
