// An output's name does not always follow from an input's: a scan may have several files, or be named by a
// template. For those, `.echosift/inputs/` in the output folder leads from each input to its outputs.

import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import { computeDigest, makeFolder } from '@echosift/core/engine';
import * as z from 'zod';
import { type InputStamp, RECEIPT_FOLDER } from '../batch/receipts.ts';
import type { RunnerHost } from '../host.ts';
import { liesWithin } from '../inputs/real-paths.ts';

/** One line of a link file. `stem` is relative to the output folder. */
const LINK = z.object({ version: z.literal(1), stem: z.string() });

const linkFolderOf = (outputFolder: string): string => join(outputFolder, RECEIPT_FOLDER, 'inputs');

/** By name, size and date, which a move of the archive keeps. */
function linkPathOf(outputFolder: string, { path, sizeBytes, modifiedMs }: InputStamp): string {
  return join(
    linkFolderOf(outputFolder),
    computeDigest(`${basename(path)} ${sizeBytes} ${modifiedMs}`).slice(0, 24),
  );
}

/** A link is only a hint where to look: the receipt at its stem decides. */
export function readLinkedStems(outputFolder: string, input: InputStamp): string[] {
  const path = linkPathOf(outputFolder, input);
  if (!existsSync(path)) return [];
  return readFileSync(path, 'utf8')
    .split('\n')
    .flatMap((line) => {
      try {
        return [join(outputFolder, LINK.parse(JSON.parse(line)).stem)];
      } catch {
        return [];
      }
    })
    .filter((stem) => liesWithin(resolve(stem, '..'), resolve(outputFolder)));
}

export function linkInputs(
  host: RunnerHost,
  outputFolder: string,
  inputs: readonly InputStamp[],
  stem: string,
): void {
  if (inputs.some((input) => host.mayWrite?.(linkPathOf(outputFolder, input)) === false)) return;
  makeFolder(linkFolderOf(outputFolder));
  // The line starts with its break, so that it does not join one that a kill has cut short.
  const line = `\n${JSON.stringify({ version: 1, stem: relative(outputFolder, stem) })}`;
  for (const input of inputs)
    if (!readLinkedStems(outputFolder, input).includes(stem))
      appendFileSync(linkPathOf(outputFolder, input), line);
}
