import { readFileSync } from 'node:fs';
import { Faults } from '@echosift/core';
import { parseYaml } from '@echosift/core/engine';
import { parseRegionsFile, type RegionsFile } from '@echosift/regions';

/** Reads a regions file, or `content` in its place. It throws a `SettingsError` with the line of each fault. */
export function readRegionsFile(
  path: string,
  content: Uint8Array | string = readFileSync(path),
): RegionsFile {
  const faults = new Faults();
  const document = parseYaml(content, { file: path }, faults);
  return (document && parseRegionsFile(document, faults)) ?? faults.fail();
}
