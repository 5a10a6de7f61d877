import { basename, dirname, join } from 'node:path';
import type { MembershipPlugin, Plugin, StepPlugin } from '@echosift/core';
import {
  AUTO_READER,
  listSettingsNames,
  optionSchemas,
  PIPELINE_SCHEMA,
  STEP_KINDS,
  shortenPath,
} from '@echosift/core/engine';
import { assignClassColours } from '@echosift/drawing';
import { PIPELINES_FOLDER } from '@echosift/echosift/host/installation';
import { ruleSetSchema } from '@echosift/fuzzy/authoring';
import { REGION_CLASSES } from '@echosift/regions';
import type { FoundScan } from '@echosift/runner/inputs/find-scans';
import * as z from 'zod';
import { type FoundRegions, findSettings } from '../files/settings-files.ts';
import type { ListedScan, Session, Vocabulary } from '../protocol/answers.ts';
import type { Bench } from './bench.ts';
import type { OpenScans } from './open-scans.ts';
import { MOMENTS_ONLY } from './scores.ts';

/** The newest regions file that names one of the scan's files, or a folder that holds this scan alone. */
export function findScanRegions(
  found: readonly FoundRegions[],
  scan: FoundScan,
  { listed }: OpenScans,
): FoundRegions | undefined {
  const isAloneIn = (folder: string): boolean =>
    dirname(scan[0].realPath) === folder &&
    [...listed.keys()].filter((id) => dirname(id) === folder).length === 1;
  return found.find(
    ({ scanPath }) => scan.some(({ realPath }) => realPath === scanPath) || isAloneIn(scanPath),
  );
}

/** What is in the folders now, and what the command line said. */
export async function describeSession({
  options,
  folders,
  pipelines,
  scans,
  notices,
}: Bench): Promise<Session> {
  const found = findSettings(folders);
  const shipped = listSettingsNames(PIPELINES_FOLDER);
  const { pipeline, radar, plugins = [] } = options;
  const startPipeline = shipped.find((name) => name === pipeline.toLowerCase()) ?? shortenPath(pipeline);
  const listScan = ([id, scan]: [string, FoundScan]): ListedScan => {
    const own = findScanRegions(found.regions, scan, scans);
    const [{ name }] = scan;
    const stem = join(dirname(name), basename(name).replace(/(\.[A-Za-z]\w{0,4})?(\.(gz|bz2))?$/, ''));
    return {
      id,
      title: scan.length > 1 ? `${name} (and ${scan.length - 1} more)` : name,
      paths: scan.map(({ path }) => path),
      regionsName: own ? folders.nameOf(own.path) : join('regions', `${stem.replaceAll(/[/\\]/g, '-')}.yaml`),
      saved: own && { path: shortenPath(own.path), regions: own.regions },
    };
  };
  const { registry, software } = (await pipelines.resolve({ source: MOMENTS_ONLY })).pipeline;
  return {
    software,
    outputFolder: shortenPath(folders.output),
    storageKey: `echosift workbench ${folders.output}`,
    inputs: options.inputs,
    flags: [
      ...(radar === undefined ? [] : ['--radar', radar]),
      ...plugins.flatMap((each) => ['--plugin', each]),
    ],
    startPipeline,
    pipelines: [...new Set([...found.pipelines, ...shipped, startPipeline])],
    ruleSets: [
      ...found.ruleSets,
      ...listSettingsNames(join(PIPELINES_FOLDER, 'rules')).filter((name) => !shipped.includes(name)),
    ],
    scans: [...scans.listed].map(listScan),
    labelClasses: assignClassColours(REGION_CLASSES),
    notices: [...notices, ...found.faults.map((text) => ({ level: 'warning' as const, text }))],
    vocabulary: describeVocabulary(
      registry.all('reader', ...STEP_KINDS),
      registry.all<MembershipPlugin>('membership'),
    ),
  };
}

function describeVocabulary(
  plugins: readonly Plugin[],
  memberships: readonly MembershipPlugin[],
): Vocabulary {
  const convert = (schema: z.ZodType): unknown =>
    z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
  const described = plugins.map((plugin) => ({
    name: plugin.name,
    description: plugin.description,
    inputs: Object.entries((plugin as Partial<StepPlugin>).inputs ?? {}).map(([name, { unit }]) => ({
      name,
      description: unit,
    })),
    options: Object.entries(optionSchemas(plugin)).map(([name, { description }]) => ({ name, description })),
  }));
  return {
    pipelineSchema: convert(PIPELINE_SCHEMA),
    ruleSetSchema: convert(ruleSetSchema(memberships)),
    plugins: [
      { name: AUTO_READER, description: 'Knows each format by its content.', inputs: [], options: [] },
      ...described,
    ],
  };
}
