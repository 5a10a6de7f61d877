import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { absoluteInput, statInput } from '@echosift/bytes';
import { getStagingFolder, StagedFiles } from '@echosift/core/engine';
import * as z from 'zod';
import type { RunnerHost } from '../host.ts';
import { SCAN_RECORD } from '../outputs/scan-record.ts';

export const RECEIPT_FOLDER = '.echosift';

const STAMP = z.object({ path: z.string(), sizeBytes: z.number(), modifiedMs: z.number() });
const FILE_NAME = z.string().refine((name) => name === basename(name));

/** The optional keys are those that release 1.0.0 did not write. */
const RECEIPT = z.object({
  version: z.literal(1),
  /** A digest of all that the outputs depend on, other than the inputs. */
  fingerprint: z.string(),
  /** The pipeline's name and the choice of formats, sweeps and names. It outlasts an edit or an upgrade. */
  product: z.string().optional(),
  /** `changedMs` shows an edit that kept the size and put the date back. */
  inputs: z.array(STAMP.extend({ changedMs: z.number() })),
  /** By name, so that the output folder may be moved. */
  outputs: z.array(STAMP.extend({ path: FILE_NAME })),
  /** Every name that the scan has been written under, also in earlier formats. */
  names: z.array(FILE_NAME),
  /** SHA-256 of each of `outputs`, then of each earlier file of ours that may still lie under `names`. */
  digests: z.array(z.string()).optional(),
  scan: SCAN_RECORD.optional(),
  damage: z.array(z.string()).optional(),
});

/** What was made from what. One small file for each scan, so that many machines can share a folder. */
export type Receipt = z.output<typeof RECEIPT>;
export type InputStamp = Receipt['inputs'][number];
export type OutputStamp = Receipt['outputs'][number];

/** What a job is to make, and from what. */
export interface Work extends Pick<Receipt, 'fingerprint' | 'inputs'> {
  readonly product: string;
  /** Whether a receipt of release 1.0.0, which names no product, can be of this one. */
  readonly fitsOldReceipts: boolean;
}

export const receiptStem = (stem: string): string => join(dirname(stem), RECEIPT_FOLDER, basename(stem));
export const receiptPath = (stem: string): string => `${receiptStem(stem)}.json`;

/** Every path that is opened to write the outputs of `stem` and their receipt. */
export function pathsWrittenFor(stem: string): string[] {
  return [dirname(stem), getStagingFolder(stem), receiptPath(stem), getStagingFolder(receiptStem(stem))];
}

/** A receipt that is absent or damaged only means that the scan is done again. */
export function readReceipt(stem: string): Receipt | undefined {
  const path = receiptPath(stem);
  if (!existsSync(path)) return undefined;
  try {
    return RECEIPT.parse(JSON.parse(readFileSync(path, 'utf8')));
  } catch {
    return undefined;
  }
}

export function writeReceipt(stem: string, receipt: Receipt): void {
  replaceRecord(stem, '.json', receipt);
}

/** Writes a JSON file about `stem` in the folder of receipts, whole or not at all. */
export function replaceRecord(stem: string, suffix: string, record: object): void {
  const recordStem = receiptStem(stem);
  const files = new StagedFiles(recordStem);
  try {
    writeFileSync(files.createPath(suffix), JSON.stringify(record));
    files.flush();
    files.publish(recordStem, [recordStem + suffix]);
  } finally {
    files.discard();
  }
}

export function isSameProduct({ product }: Receipt, work: Work): boolean {
  return product === undefined ? work.fitsOldReceipts : product === work.product;
}

/** A file that cannot be looked at gets a stamp that matches nothing; reading it will say why. */
export function stampInput(path: string): InputStamp {
  return {
    path: absoluteInput(path),
    ...(statInput(path) ?? { sizeBytes: -1, modifiedMs: 0, changedMs: 0 }),
  };
}

export function stampOutput(path: string, name = basename(path)): OutputStamp {
  const { sizeBytes, modifiedMs } = stampInput(path);
  return { path: name, sizeBytes, modifiedMs };
}

/** A move or a copy with `cp -p` keeps the name, size and date. */
export function looksAlike(a: OutputStamp, b: OutputStamp): boolean {
  const hasSameSize = a.sizeBytes >= 0 && a.sizeBytes === b.sizeBytes;
  return hasSameSize && a.modifiedMs === b.modifiedMs && basename(a.path) === basename(b.path);
}

/** Those of `stamps` that are also among `others`: the same file, untouched. */
export function sharedInputs(stamps: readonly InputStamp[], others: readonly InputStamp[]): InputStamp[] {
  const byPath = new Map(others.map((other) => [other.path, other]));
  return stamps.filter((stamp) => {
    const other = byPath.get(stamp.path);
    return other !== undefined && looksAlike(stamp, other) && stamp.changedMs === other.changedMs;
  });
}

/** The outputs' paths, if all have the size and date that they were written with. */
export function untouchedOutputs(stem: string, { outputs }: Receipt): string[] | undefined {
  const paths = outputs.map(({ path }) => join(dirname(stem), path));
  return paths.every((path, index) => looksAlike(stampOutput(path), outputs[index])) ? paths : undefined;
}

export function mayWriteStem(host: RunnerHost, stem: string): boolean {
  return !host.mayWrite || pathsWrittenFor(stem).every((path) => host.mayWrite?.(path));
}
