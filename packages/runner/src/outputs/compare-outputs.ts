// Decides whether a new result may take the place of what is already in the output folder.
import { basename, dirname, join } from 'node:path';
import type { Host } from '@echosift/core/engine';
import { type InputStamp, looksAlike, type Receipt, sharedInputs, stampInput } from '../batch/receipts.ts';
import { realPathOf } from '../inputs/real-paths.ts';
import { digestFile, holdsText, regularFileBytes } from './file-content.ts';
import { isProvedByReceipt, readOwnOutput } from './ownership.ts';
import { holdsAllOf, isDated, type ScanRecord } from './scan-record.ts';

/** A scan that has just been processed. */
export interface NewResult {
  readonly host: Host;
  /** Empty for a scan in memory. */
  readonly inputs: readonly InputStamp[];
  readonly scan: ScanRecord;
  /** The fields that were written, which for I/Q are more than those read. */
  readonly writtenFields: readonly string[];
  /** The user chose sweeps by number, so fewer than before is no loss. */
  readonly isExcerpt: boolean;
}

/**
 * An earlier output is `superseded` when it is of the same scan and the new result holds all that it does.
 * It is `fuller` when it is of the same scan, holds more, and its inputs are gone. Anything else is `other`.
 */
export type Standing = 'superseded' | 'fuller' | 'other';

export async function compareWithReceipt(
  result: NewResult,
  stem: string,
  receipt: Receipt,
): Promise<Standing> {
  const shared = sharedInputs(receipt.inputs, result.inputs);
  const hasAllInputs = shared.length > 0 && shared.length === receipt.inputs.length;
  if (hasAllInputs && (shared.length === result.inputs.length || !receipt.scan)) return 'superseded';
  // Two files of one site and time that both exist are versions of the scan, and each has its own output.
  const hasOtherFiles = receipt.inputs.some((input) => liesElsewhere(input, result.inputs));
  if (hasOtherFiles) return 'other';
  const earlier = receipt.scan ?? (await readFirstOutput(result.host, stem, receipt));
  const wasMoved =
    receipt.inputs.length > 0 &&
    receipt.inputs.every((old) => result.inputs.some((now) => looksAlike(old, now)));
  if (!earlier) return wasMoved ? 'superseded' : 'other';
  // What is read back from a file has the times of its rays, but not always the nominal time of its scan.
  const hasSameId = receipt.scan ? earlier.id === result.scan.id : earlier.radar === result.scan.radar;
  if (shared.length === 0 && !(hasSameId && (wasMoved || canBeToldByTime(result)))) return 'other';
  if (wasMoved && result.isExcerpt) return 'superseded';
  const scan = receipt.scan ? result.scan : withWrittenFields(result);
  const mayLackFields = !receipt.scan && result.inputs.length < receipt.inputs.length;
  if (holdsAllOf(scan, earlier) && !mayLackFields) return 'superseded';
  return holdsAllOf(earlier, result.scan) ? 'fuller' : 'other';
}

/** Whether the file at `path` is our output of this same scan, and `stagedPath` holds all that it does. */
export async function mayReplace(
  result: NewResult,
  path: string,
  stagedPath: string,
  supersededReceipt: Receipt | undefined,
): Promise<boolean> {
  const sizeBytes = regularFileBytes(path);
  if (sizeBytes === undefined) return false;
  if (supersededReceipt && isProvedByReceipt(path, supersededReceipt)) return true;
  // A copy of the new file loses nothing, nor does a recorded output that has been cut short.
  const mayBeCopy =
    supersededReceipt?.names.includes(basename(path)) || sizeBytes === regularFileBytes(stagedPath);
  if (mayBeCopy && digestFile(path) === digestFile(stagedPath, sizeBytes)) return true;
  // It differs from what was recorded under its name, so the user has edited or replaced it.
  if (supersededReceipt?.digests && supersededReceipt.names.includes(basename(path))) return false;
  if (!canBeToldByTime(result)) return false;
  const namesThisScan = holdsText(path, result.scan.id);
  if (namesThisScan && result.isExcerpt) return true;
  const earlier = await readOwnOutput(result.host, path);
  if (!earlier) return namesThisScan;
  return (
    (namesThisScan || earlier.radar === result.scan.radar) && holdsAllOf(withWrittenFields(result), earlier)
  );
}

/** A program that writes undated arrays from memory has nothing but the name to say which scan it means. */
const canBeToldByTime = ({ scan, inputs }: NewResult): boolean => isDated(scan) || inputs.length === 0;

/** Whether an earlier input is still there, unchanged, and is not one of the present ones. */
function liesElsewhere(input: InputStamp, present: readonly InputStamp[]): boolean {
  if (present.some(({ path }) => path === input.path) || !looksAlike(input, stampInput(input.path)))
    return false;
  const realPath = realPathOf(input.path);
  return !present.some(({ path }) => realPathOf(path) === realPath);
}

function withWrittenFields({ scan, writtenFields }: NewResult): ScanRecord {
  // The fields of I/Q and of sweeps that a step adds to are not known sweep by sweep.
  const added = writtenFields.filter((name) => !scan.sweeps.some(({ fields }) => fields.includes(name)));
  return { ...scan, sweeps: scan.sweeps.map((sweep) => ({ ...sweep, fields: [...sweep.fields, ...added] })) };
}

/** A receipt of release 1.0.0 does not say which scan it is of, but its data files do. */
async function readFirstOutput(
  host: Host,
  stem: string,
  { names }: Receipt,
): Promise<ScanRecord | undefined> {
  for (const name of names) {
    const scan = await readOwnOutput(host, join(dirname(stem), name));
    if (scan) return scan;
  }
  return undefined;
}
