import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { clearLeftovers, makeFolder, StagedFiles, stageOf } from '@echosift/core/engine';
import * as z from 'zod';

const LEDGER_FOLDER = '.echosift';
const UNFINISHED = '';

const stamp = z.object({ path: z.string(), sizeBytes: z.number(), modifiedMs: z.number() });
const fileName = z.string().refine((name) => name === basename(name));

const RECEIPT = z.object({
  version: z.literal(1),
  /** Of the pipeline, its formats and the choice of sweeps. */
  fingerprint: z.string(),
  /** `changedMs` shows an edit that kept the size and put the date back. */
  inputs: z.array(stamp.extend({ changedMs: z.number() })),
  /** By name, so that the output folder may be moved. */
  outputs: z.array(stamp.extend({ path: fileName })),
  /** Every name that the scan has been written under, also in earlier formats. */
  names: z.array(fileName),
});

/** What was made from what. One small file for each scan, so that many machines can share a folder. */
export type Receipt = z.output<typeof RECEIPT>;
export type Work = Pick<Receipt, 'fingerprint' | 'inputs'>;

const receiptStem = (stem: string): string => join(dirname(stem), LEDGER_FOLDER, basename(stem));
const receiptPath = (stem: string): string => `${receiptStem(stem)}.json`;

/** Every path that is opened to write the outputs of `stem` and their receipt. */
export function pathsWrittenFor(stem: string): string[] {
  return [dirname(stem), stageOf(stem), receiptPath(stem), stageOf(receiptStem(stem))];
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

/**
 * Records the outputs' names before they appear, so that after a crash they are not taken for inputs.
 * Returns false when another scan has the stem: of two that want it at once, one creates the receipt.
 */
export function reserveNames(
  stem: string,
  { inputs }: Work,
  paths: readonly string[],
  isOwn: (receipt: Receipt) => boolean,
): boolean {
  const wanted = paths.map((path) => basename(path));
  const receipt: Receipt = { version: 1, fingerprint: UNFINISHED, inputs, outputs: [], names: wanted };
  makeFolder(dirname(receiptPath(stem)));
  try {
    writeFileSync(receiptPath(stem), JSON.stringify(receipt), { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
  const earlier = readReceipt(stem);
  if (earlier && !isOwn(earlier)) return false;
  if (!wanted.every((name) => earlier?.names.includes(name))) replaceReceipt(stem, receipt);
  return true;
}

export function writeReceipt(stem: string, work: Work, outputs: readonly string[]): void {
  const names = outputs.map((path) => basename(path));
  replaceReceipt(stem, { version: 1, ...work, outputs: outputs.map(stampOutput), names });
}

function replaceReceipt(stem: string, receipt: Receipt): void {
  const names = [...new Set([...(readReceipt(stem)?.names ?? []), ...receipt.names])];
  const files = new StagedFiles(receiptStem(stem), () => false);
  try {
    writeFileSync(files.createPath('.json'), JSON.stringify({ ...receipt, names }));
    files.publish();
  } finally {
    files.discard();
  }
}

/** Removes what killed attempts at these outputs, or at their receipt, left behind. */
export function clearAttempts(stem: string, pipelineFingerprint: string): void {
  clearLeftovers(stem, pipelineFingerprint);
  clearLeftovers(receiptStem(stem), '');
}

/** Removes a scan's outputs, and then their receipt. */
export function withdrawOutputs(stem: string, { names }: Receipt): void {
  for (const name of names) rmSync(join(dirname(stem), name), { force: true });
  rmSync(receiptPath(stem), { force: true });
}

/** A file that cannot be looked at gets a stamp that matches nothing; reading it will say why. */
export function stampInput(path: string): Receipt['inputs'][number] {
  try {
    const { size, mtimeMs, ctimeMs } = statSync(path);
    return { path: resolve(path), sizeBytes: size, modifiedMs: mtimeMs, changedMs: ctimeMs };
  } catch {
    return { path: resolve(path), sizeBytes: -1, modifiedMs: 0, changedMs: 0 };
  }
}

function stampOutput(path: string): Receipt['outputs'][number] {
  const { sizeBytes, modifiedMs } = stampInput(path);
  return { path: basename(path), sizeBytes, modifiedMs };
}

/** The outputs' paths, when this very work has been done and they are as it left them. */
export function finishedOutputs(stem: string, work: Work): string[] | undefined {
  const receipt = readReceipt(stem);
  if (receipt?.fingerprint !== work.fingerprint) return undefined;
  const paths = receipt.outputs.map(({ path }) => join(dirname(stem), path));
  const now = JSON.stringify([work.inputs, paths.map(stampOutput)]);
  return now === JSON.stringify([receipt.inputs, receipt.outputs]) ? paths : undefined;
}

/** Whether an earlier run wrote this file, beside it or into its folder. */
export function isRecordedOutput(path: string): boolean {
  const name = basename(path);
  return [...name.matchAll(/[._-]/g)].some(({ index }) =>
    readReceipt(join(dirname(path), name.slice(0, index)))?.names.includes(name),
  );
}
