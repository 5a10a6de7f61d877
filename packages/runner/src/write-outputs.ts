// Writes the files of a command that makes one set of them, such as a comparison.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { asOutputError, createSameFileTest, OutputError, StagedFiles } from '@echosift/core/engine';
import * as z from 'zod';
import { receiptStem, replaceRecord } from './batch/receipts.ts';
import { digestFile, holdsText, isNameTaken, readHead, regularFileBytes } from './outputs/file-content.ts';

const DIGESTS_SUFFIX = '.digests';
const DIGESTS = z.object({ version: z.literal(1), digests: z.array(z.string()) });

/** How our JSON reports, clutter maps and simulated time series start. */
const SIGNATURE = /^\{\s*"(software": ?"echosift \d|format": ?"echosift-)|\w \(simulated\)\0/;
const SIGNATURE_BYTES = 4096;
/** A table's first columns, or a picture's type and width. */
const SAME_START_BYTES = 20;
const MAX_NAMES_TRIED = 1000;

export interface ReportOptions {
  readonly inputs?: readonly string[];
  /** Told when the files had to take another name. */
  readonly warn?: (text: string) => void;
  /** Leave no digests in `.echosift`, as one of the files has a signature that vouches for the rest. */
  readonly isSelfEvident?: boolean;
}

/**
 * Writes `stem` with each ending, all of them whole or none, and returns the paths. If a file that is not an
 * unchanged report of ours has one of the names, they become `stem_2` and so on. The ending '' means that the
 * user gave the whole name, and then that is an error.
 */
export function writeOutputs(
  stem: string,
  contents: Readonly<Record<string, string | Uint8Array>>,
  inputs: readonly string[],
  warn?: ReportOptions['warn'],
): string[] {
  const files = new StagedFiles(stem);
  try {
    for (const [ending, content] of Object.entries(contents))
      writeFileSync(files.createPath(ending), content);
    return publishReport(files, stem, { inputs, warn });
  } catch (error) {
    throw asOutputError(error, stem);
  } finally {
    files.discard();
  }
}

/** As `writeOutputs`, for files that have been staged already. */
export function publishReport(files: StagedFiles, wanted: string, options: ReportOptions): string[] {
  const isInput = createSameFileTest(options.inputs ?? []);
  const stagedPaths = [...files.pathsBySuffix.values()];
  files.flush();
  for (let number = 1; number < MAX_NAMES_TRIED; number++) {
    const stem = number === 1 ? wanted : `${wanted}_${number}`;
    const paths = files.pathsUnder(stem);
    const existing = paths.filter(isNameTaken);
    const foreign = existing.find(
      (path) => isInput(path) || !isOwnReport(stem, path, stagedPaths[paths.indexOf(path)], existing),
    );
    if (foreign !== undefined && files.pathsBySuffix.has(''))
      throw new OutputError(
        foreign,
        'a file that echosift did not write, or an input, has that name. Choose another with -o.',
      );
    if (foreign !== undefined) continue;
    if (!options.isSelfEvident && !stagedPaths.every(hasSignature))
      replaceRecord(stem, DIGESTS_SUFFIX, {
        version: 1,
        digests: [...stagedPaths, ...existing].map((path) => digestFile(path)),
      });
    if (stem !== wanted)
      options.warn?.(
        `the name ${wanted} is taken by a file that echosift did not write as it is; used ${stem} instead`,
      );
    return files.publish(stem, existing);
  }
  throw new OutputError(wanted, `${MAX_NAMES_TRIED} names that start like this are taken`);
}

function hasSignature(path: string): boolean {
  return regularFileBytes(path) !== undefined && SIGNATURE.test(readHead(path, SIGNATURE_BYTES));
}

function isOwnReport(stem: string, path: string, stagedPath: string, siblings: readonly string[]): boolean {
  if (regularFileBytes(path) === undefined) return false;
  const startsAlike = readHead(path, SAME_START_BYTES) === readHead(stagedPath, SAME_START_BYTES);
  if (hasSignature(path)) return hasSignature(stagedPath);
  const recorded = readDigests(stem);
  if ([digestFile(stagedPath), ...(recorded ?? [])].includes(digestFile(path))) return true;
  // Release 1.0.0 kept no digests. Its pages name the software, and its tables and pictures lie beside a file that does.
  return (
    !recorded &&
    siblings.some(hasSignature) &&
    startsAlike &&
    (!path.endsWith('.html') || holdsText(path, 'echosift 1.'))
  );
}

function readDigests(stem: string): string[] | undefined {
  const path = receiptStem(stem) + DIGESTS_SUFFIX;
  if (!existsSync(path)) return undefined;
  try {
    return DIGESTS.parse(JSON.parse(readFileSync(path, 'utf8'))).digests;
  } catch {
    return [];
  }
}
