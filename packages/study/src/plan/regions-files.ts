import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { Faults } from '@echosift/core';
import { describeAbsence, parseYaml } from '@echosift/core/engine';
import { parseRegionsFile, type Region, type RegionsFile } from '@echosift/regions';
import type { Log } from '@echosift/runner/log';
import { UsageError } from '@echosift/runner/usage-error';

/** The regions of one scan. */
export interface Scene {
  /** The regions file's path, or words for regions that a program gave. */
  readonly origin: string;
  /** The scan's file or folder. Without it, the regions hold for every input. */
  readonly scanPath?: string;
  readonly regions: readonly Region[];
}

const YAML_ENDING = /\.(ya?ml|json)$/i;

function listRegionsFiles(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => /\.ya?ml$/i.test(name) && !name.startsWith('.'));
  return names.sort().map((name) => join(folder, name));
}

/** A bare word is the name of a field, unless a folder of that name holds YAML files. */
export function isRegionsPath(labels: string): boolean {
  if (YAML_ENDING.test(labels) || /[/\\]|^\.+$/.test(labels)) return true;
  return (
    statSync(labels, { throwIfNoEntry: false })?.isDirectory() === true && listRegionsFiles(labels).length > 0
  );
}

/** A relative path is looked for in each of the folders. If it is in none, it is taken to be in the first. */
export function locatePath(path: string, folders: readonly string[]): string {
  if (isAbsolute(path) || /^\w{2,}:\/\//.test(path)) return path;
  const candidates = folders.map((folder) => join(folder, path));
  return candidates.find((candidate) => existsSync(candidate)) ?? candidates[0];
}

export function toScene(
  { scan, regions }: RegionsFile,
  origin: string,
  folders: readonly string[] = ['.'],
): Scene {
  return { origin, regions, scanPath: scan === undefined ? undefined : locatePath(scan, folders) };
}

export function getSceneName({ origin }: Scene): string {
  return basename(origin).replace(YAML_ENDING, '');
}

/** Reads a regions file, or those in a folder. It throws one `SettingsError` with the faults of them all. */
export function readScenes(path: string, log?: Log, dataFolder?: string): Scene[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new UsageError(`--labels ${path}: ${describeAbsence(path)}`);
  const faults = new Faults();
  const scenes = (stats.isDirectory() ? listRegionsFiles(path) : [path]).flatMap((file) => {
    const document = parseYaml(readFileSync(file), { file }, faults);
    if (document && stats.isDirectory() && !['regions', 'scan'].some((key) => document.parts.has(key))) {
      log?.warn({ file }, 'passed over: it is not a regions file');
      return [];
    }
    const content = document && parseRegionsFile(document, faults);
    return content ? [toScene(content, file, [dirname(file), dataFolder ?? dirname(file)])] : [];
  });
  faults.throwIfAny();
  const labelled = scenes.filter(({ regions }) => regions.length > 0);
  if (labelled.length === 0) throw new UsageError(`--labels ${path}: it holds no regions`);
  return labelled;
}
