import * as z from 'zod';
import { MAX_LEAVES } from '../model-file.ts';

/** Names of inputs. One that ends in `*` stands for every input that starts so. */
const inputNames = z.array(z.string());

export const LEARNING_OPTIONS = z.strictObject({
  trees: z.int().min(1).max(2000).default(150).describe('Trees that tell weather from the rest.'),
  leaves: z.int().min(2).max(MAX_LEAVES).default(24).describe('The most leaves of a tree.'),
  rate: z
    .number()
    .positive()
    .max(1)
    .default(0.12)
    .describe('The share of its full step that each tree takes.'),
  'kind-trees': z.int().min(0).max(500).default(24).describe('Trees for each kind of removed echo.'),
  'weather-weight': z
    .number()
    .positive()
    .default(1)
    .describe('How much all weather counts, against 1 for all the rest.'),
  copies: z.int().min(0).max(50).default(0).describe('Altered copies of each scan to learn from as well.'),
  withhold: z
    .array(inputNames)
    .default([])
    .describe('Groups of inputs that a file may lack. Gates are learnt without them too.'),
  rising: inputNames.default([]).describe('Inputs of which more never makes weather less likely.'),
  falling: inputNames.default([]).describe('Inputs of which more never makes weather more likely.'),
});

export type LearningOptions = z.output<typeof LEARNING_OPTIONS>;

/** The user's options for one fit, over those of the step. */
export function mergeOptions(
  own: LearningOptions | undefined,
  given: Readonly<Record<string, unknown>>,
): LearningOptions {
  const parsed = LEARNING_OPTIONS.safeParse({ ...own, ...given });
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  const known = `The options are ${Object.keys(LEARNING_OPTIONS.shape).join(', ')}.`;
  throw new Error(
    `cannot learn trees with these options: ${path.length > 0 ? `${path.join('.')}: ${message}` : `${message}. ${known}`}`,
  );
}

/** The numbers of the inputs that these names stand for. */
export function matchInputs(names: readonly string[], inputs: readonly string[]): number[] {
  const matches = (input: string): boolean =>
    names.some((name) => (name.endsWith('*') ? input.startsWith(name.slice(0, -1)) : input === name));
  return inputs.flatMap((input, index) => (matches(input) ? index : []));
}
