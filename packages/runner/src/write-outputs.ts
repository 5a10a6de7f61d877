import { writeFileSync } from 'node:fs';
import { asOutputError, StagedFiles, sameFileAs } from '@echosift/core/engine';

/** Writes `stem` with each ending: all of them whole, or none, and never over an input. Returns the paths. */
export function writeOutputs(
  stem: string,
  contents: Readonly<Record<string, string | Uint8Array>>,
  inputs: readonly string[],
): string[] {
  const files = new StagedFiles(stem, sameFileAs(inputs));
  try {
    for (const [ending, content] of Object.entries(contents))
      writeFileSync(files.createPath(ending), content);
    return files.publish();
  } catch (error) {
    files.discard();
    throw asOutputError(error, stem);
  }
}
