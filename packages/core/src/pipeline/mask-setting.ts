import { port } from '../contracts/ports.ts';
import type { Faults } from '../settings/faults.ts';
import { mappingOf, type Setting, settingAt } from '../settings/setting.ts';
import { suggest } from '../settings/suggest.ts';
import type { Choice, Mask } from './plan.ts';
import { describePortMismatch } from './references.ts';
import { MASK_SCHEMA } from './schemas.ts';

/** Spells `mask: NAME` out as `mask: { by: NAME }`, so that a later layer can add to it. */
export function expandMask(pipeline: Setting): Setting {
  const mask = settingAt(pipeline, 'mask');
  if (typeof mask.value !== 'string') return pipeline;
  return mappingOf([...pipeline.parts, ['mask', mappingOf([['by', mask]], mask)]], pipeline);
}

/** Undefined when the pipeline has no mask, and after adding faults. */
export function checkMask(
  pipeline: Setting,
  outputs: ReadonlyMap<string, Choice>,
  faults: Faults,
): Mask | undefined {
  const written = settingAt(expandMask(pipeline), 'mask');
  if (written.value === undefined || written.value === null) return undefined;
  const mask = faults.parse(MASK_SCHEMA, written);
  if (!mask) return undefined;
  const { by, originals = false, as = 'not-measured', except = [], also = [] } = mask;
  const { at } = settingAt(written, 'by');
  if (by === undefined) return faults.add(at, 'the mask needs "by", the output that holds the classes');
  const choice = outputs.get(by);
  if (!choice)
    return faults.add(
      at,
      `the mask takes the name of an output, and there is no "${by}". ${suggest(by, outputs.keys())}`,
    );
  for (const reference of choice) {
    const problem = describePortMismatch(reference, port.classes());
    if (problem) faults.add(at, `the mask ${problem}`);
  }
  return { by, originals, as, except, also };
}
