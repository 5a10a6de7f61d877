// The pipelines, rule sets and regions files that lie in the user's folders.

import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { Faults, type Setting, SettingsError } from '@echosift/core';
import { decodeText, parseYaml, shortenPath, YAML_LIMITS } from '@echosift/core/engine';
import { parseRegionsFile, type Region } from '@echosift/regions';
import { realPathOf } from '@echosift/runner/inputs/real-paths';
import type { Folders } from './folders.ts';
import { isIgnored } from './list-scans.ts';

export type SettingsKind = 'pipeline' | 'rule set' | 'regions';

const MAX_DEPTH = 3;
const MAX_FILES = 500;

export interface FoundRegions {
  readonly path: string;
  /** The real path of the scan's file or folder. It is compared with those listed, and never opened. */
  readonly scanPath: string;
  readonly regions: readonly Region[];
  readonly modifiedMs: number;
}

export interface FoundSettings {
  readonly pipelines: string[];
  readonly ruleSets: string[];
  readonly regions: FoundRegions[];
  readonly faults: string[];
}

/** A file's text as an editor should hold it: plain line ends, and spaces for tabs that indent. */
export function readText(path: string): string {
  const decoded = decodeText(readFileSync(path));
  if ('fault' in decoded) throw new Error(`${shortenPath(path)}: ${decoded.fault}`);
  const text = decoded.text.replaceAll('\u00a0', ' ');
  // Tabs among spaces are ambiguous, and are left for the engine to report.
  return /^\t* +[^\s#]/m.test(text) ? text : text.replace(/^\t+/gm, (tabs) => '  '.repeat(tabs.length));
}

export function findKind({ parts }: Setting): SettingsKind | undefined {
  if (parts.has('regions')) return 'regions';
  if (parts.has('classes') && parts.has('inputs')) return 'rule set';
  const steps = [...(parts.get('steps')?.parts.values() ?? [])];
  return parts.has('extends') || steps.some((step) => step.parts.has('use')) ? 'pipeline' : undefined;
}

function listYamlFiles(folder: string, depth: number): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (isIgnored(entry.name)) return [];
      if (entry.isDirectory()) return depth > 1 ? listYamlFiles(path, depth - 1) : [];
      return /\.ya?ml$/i.test(entry.name) ? [path] : [];
    });
  } catch {
    // The output folder is made when the first file is saved.
    return [];
  }
}

export function findSettings(folders: Folders): FoundSettings {
  const found: FoundSettings = { pipelines: [], ruleSets: [], regions: [], faults: [] };
  const paths = new Set(folders.roots.flatMap((root) => listYamlFiles(root, MAX_DEPTH)));
  for (const path of [...paths]
    .filter((each) => folders.mayWrite(each))
    .sort()
    .slice(0, MAX_FILES)) {
    try {
      addFile(found, path);
    } catch (error) {
      found.faults.push(
        error instanceof SettingsError ? error.message : `${shortenPath(path)} cannot be read`,
      );
    }
  }
  found.regions.sort((a, b) => b.modifiedMs - a.modifiedMs);
  return found;
}

function addFile(found: FoundSettings, path: string): void {
  const stats = statSync(path);
  if (!stats.isFile() || stats.size > YAML_LIMITS.bytes) return;
  const [file, faults] = [shortenPath(path), new Faults()];
  const document = parseYaml(readFileSync(path), { file }, faults) ?? faults.fail();
  const kind = findKind(document);
  if (kind === 'pipeline') found.pipelines.push(file);
  if (kind === 'rule set') found.ruleSets.push(file);
  if (kind !== 'regions') return;
  const { scan, regions } = parseRegionsFile(document, faults) ?? faults.fail();
  if (scan !== undefined)
    found.regions.push({
      path,
      regions,
      modifiedMs: stats.mtimeMs,
      scanPath: realPathOf(resolve(dirname(path), scan)),
    });
}
