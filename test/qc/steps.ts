import { loadPipeline } from '@echosift/echosift';

/** Runs steps on a file or on arrays. The first sweep's fields come with all that was said. */
export async function runSteps(input, steps, outputs, options = {}, runOptions = {}) {
  const pipeline = await loadPipeline(
    { version: 1, steps: { read: { use: 'read/auto' }, ...steps }, outputs },
    options,
  );
  const { sweeps, messages } = await pipeline.run(input, runOptions);
  return {
    sweeps,
    ...Object.fromEntries(sweeps[0].fields),
    said: messages.map(({ text }) => text).join('\n'),
  };
}

export const volumeOf = (sweeps, info = {}) => ({
  info: { format: 'test', startTimeMs: 0, ...info },
  sweeps,
});

export const offsetIn = (said: string) => Number(/ZDR offset (\S+) dB/.exec(said)?.[1]);
