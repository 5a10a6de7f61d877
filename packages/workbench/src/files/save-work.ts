import { readdirSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import type { FoundScan } from '@echosift/runner/inputs/find-scans';
import { realPathOf } from '@echosift/runner/inputs/real-paths';
import { setYamlValue } from '../editing/yaml-text.ts';
import { type DraftArm, resolveDraft, TREES } from '../engine/arms.ts';
import type { Bench } from '../engine/bench.ts';
import { findScanRegions } from '../engine/session.ts';
import type { SaveAnswer } from '../protocol/answers.ts';
import type { SaveRequest } from '../protocol/requests.ts';
import { isIgnored } from './list-scans.ts';
import { formatRegions } from './regions-text.ts';
import { findSettings, readText } from './settings-files.ts';
import { checkTarget, writeFile } from './write-file.ts';

const linkFrom = (file: string, to: string): string =>
  relative(dirname(file), to).split(sep).join('/') || '.';

/** Saves only what would load again. */
export async function saveWork(bench: Bench, request: SaveRequest): Promise<SaveAnswer> {
  const { folders, pipelines } = bench;
  if (request.kind === 'regions') {
    const target = checkTarget(folders, request.name, 'regions');
    const scan = bench.scans.find(request.scan);
    const earlier = findScanRegions(findSettings(folders).regions, scan, bench.scans)?.path;
    const text = formatRegions(
      request.regions,
      linkFrom(target.path, locateScan(scan)),
      earlier && readText(earlier),
    );
    return writeFile(target, text, request.replace);
  }
  const arm = await resolveDraft(pipelines, request.draft);
  if (arm.view.faults.length > 0) throw new Error(`Mend this fault first: ${arm.view.faults[0].message}`);
  if (request.kind === 'model') {
    const text = arm.modelDraft?.text ?? arm.view.model?.text;
    if (!text) throw new Error('This pipeline has no rule set or model to save.');
    const isRuleSet = arm.view.model?.isRuleSet && !arm.modelDraft?.isTrees;
    return writeFile(
      checkTarget(folders, request.name, isRuleSet ? 'rule set' : 'model'),
      text,
      request.replace,
    );
  }
  const target = checkTarget(folders, request.name, 'pipeline');
  const edited = request.draft.text ?? arm.view.pipeline.text;
  const { modelPath } = request;
  const text =
    modelPath === undefined ? edited : nameModel(edited, arm, linkFrom(target.path, resolve(modelPath)));
  // In another folder, the paths that it holds may lead nowhere.
  await pipelines.resolve({ source: target.path, drafts: { [target.path]: text } });
  return writeFile(target, text, request.replace);
}

function nameModel(pipeline: string, { view: { classifier }, modelDraft }: DraftArm, path: string): string {
  if (!classifier) return pipeline;
  const step = ['steps', classifier.step];
  if (!modelDraft?.isTrees) return setYamlValue(pipeline, [...step, 'with', classifier.option], path);
  return setYamlValue(setYamlValue(pipeline, [...step, 'use'], TREES), [...step, 'with'], { model: path });
}

/** A scan of several files is named by its folder if that holds no other, and else by its first file. */
function locateScan(scan: FoundScan): string {
  const first = realPathOf(scan[0].path);
  if (scan.length === 1) return first;
  try {
    const names = readdirSync(dirname(first)).filter(
      (name) => !isIgnored(name) && !/\.(ya?ml|json)$|^regions$/i.test(name),
    );
    return names.length === scan.length ? dirname(first) : first;
  } catch {
    // Its files are members of an archive.
    return first;
  }
}
