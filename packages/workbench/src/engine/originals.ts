// The texts that the user starts from.
import { basename, dirname, extname, join, relative, resolve } from 'node:path';
import type { RuleSetData } from '@echosift/core';
import { computeDigest, listSettingsNames } from '@echosift/core/engine';
import { PIPELINES_FOLDER } from '@echosift/echosift/host/installation';
import { ruleSetYaml } from '@echosift/fuzzy/authoring';
import type { Classifier } from '@echosift/study/plan/scored-outputs';
import { stringify } from 'yaml';
import { OUTSIDE } from '../files/folders.ts';
import { readText } from '../files/settings-files.ts';
import type { ModelOriginal, Original } from '../protocol/answers.ts';
import type { Loaded, Pipelines } from './pipelines.ts';

export const FUZZY = 'fuzzy/classify';

const stemOf = (path: string): string => basename(path, extname(path));

/**
 * A pipeline in the user's folders is edited in place. Any other is copied to the output folder, or
 * extended from there if a copy would not find the files that it names.
 */
export async function openPipeline(
  pipelines: Pipelines,
  source: string,
): Promise<Original & { path: string }> {
  const { folders } = pipelines;
  const shipped = listSettingsNames(PIPELINES_FOLDER).find((name) => name === source.toLowerCase());
  const from = shipped ? join(PIPELINES_FOLDER, `${shipped}.yaml`) : resolve(source);
  if (!folders.mayRead(from)) throw new Error(`${source} is not read: ${OUTSIDE}`);
  const text = readText(from);
  if (folders.mayWrite(from)) return { path: from, name: folders.nameOf(from), text };
  const name = `my-${stemOf(from)}.yaml`;
  const path = join(folders.output, name);
  const original = await pipelines.resolve({ source });
  const copy = await pipelines.resolve({ source: path, drafts: { [path]: text } }).catch(() => undefined);
  if (copy?.pipeline.fingerprint === original.pipeline.fingerprint) return { path, name, text };
  return { path, name, text: stringify({ version: 1, extends: shipped ?? relative(dirname(path), from) }) };
}

/** The rule set or model that a pipeline's classifier reads. One that has no file of its own is written out. */
export function openModel(
  { folders }: Pipelines,
  { revisions }: Loaded,
  { node, step }: Classifier,
): ModelOriginal {
  const { option = '', fileEnding = '' } = step.fitter ?? {};
  const written = node.options[option];
  const isRuleSet = node.use === FUZZY;
  const isNamed = (path: string): boolean =>
    typeof written === 'string' &&
    (basename(path) === basename(written) ||
      path.toLowerCase() === join(PIPELINES_FOLDER, 'rules', `${written}.yaml`).toLowerCase());
  const path = [...revisions.keys()].findLast(isNamed);
  const newName = `my-${isRuleSet ? 'rules' : 'model'}${fileEnding}`;
  if (path)
    return {
      origin: path,
      name: folders.mayWrite(path) ? folders.nameOf(path) : newName,
      text: readText(path),
      isRuleSet,
    };
  const text = isRuleSet ? ruleSetYaml(step.record as RuleSetData) : '';
  return { origin: `${node.name} ${computeDigest(text)}`, name: newName, text, isRuleSet };
}
