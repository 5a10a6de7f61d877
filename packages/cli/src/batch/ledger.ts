import { randomBytes } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import * as z from 'zod';

const LEDGER_FOLDER = '.echosift';

const stamp = z.object({ path: z.string(), sizeBytes: z.number(), modifiedMs: z.number() });

const RECEIPT = z.object({
  version: z.literal(1),
  /** Of the pipeline, its formats and the choice of sweeps. */
  fingerprint: z.string(),
  /** `changedMs` shows an edit that kept the size and put the date back. */
  inputs: z.array(stamp.extend({ changedMs: z.number() })),
  /** By name, so that the output folder may be moved. */
  outputs: z.array(stamp),
});

/** What was made from what. One small file for each scan, so that many machines can share a folder. */
export type Receipt = z.output<typeof RECEIPT>;

const receiptPath = (stem: string): string => join(dirname(stem), LEDGER_FOLDER, `${basename(stem)}.json`);

/** A receipt that is absent or damaged only means that the scan is done again. */
export function readReceipt(stem: string): Receipt | undefined {
  try {
    return RECEIPT.parse(JSON.parse(readFileSync(receiptPath(stem), 'utf8')));
  } catch {
    return undefined;
  }
}

export function writeReceipt(
  stem: string,
  work: Omit<Receipt, 'version' | 'outputs'>,
  outputs: string[],
): void {
  const receipt: Receipt = { version: 1, ...work, outputs: outputs.map(stampOutput) };
  const path = receiptPath(stem);
  const temporaryPath = `${path}.${randomBytes(6).toString('hex')}.part`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(temporaryPath, JSON.stringify(receipt));
  renameSync(temporaryPath, path);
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
export function finishedOutputs(
  stem: string,
  work: Omit<Receipt, 'version' | 'outputs'>,
): string[] | undefined {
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
    readReceipt(join(dirname(path), name.slice(0, index)))?.outputs.some((output) => output.path === name),
  );
}
