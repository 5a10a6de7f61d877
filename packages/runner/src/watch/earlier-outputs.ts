// A scan's name comes from its files' names, so it can change when a part comes late or is cleared away.
import { dirname, join, resolve } from 'node:path';
import { possibleStems } from '../batch/output-names.ts';
import { clearAttempts, readReceipt, stampInput, withdrawOutputs } from '../batch/receipts.ts';
import type { FoundScan } from '../inputs/find-scans.ts';

/** Whether these files are what is left of a scan that was done whole. Doing them again would lose the rest. */
export function isRemnant(scan: FoundScan, outputFolder: string): boolean {
  const stamps = scan.map(({ path }) => JSON.stringify(stampInput(path)));
  return possibleStems(outputFolder, scan).some((stem) => {
    const receipt = readReceipt(stem);
    if (!receipt?.outputs.length) return false;
    const others = receipt.inputs.filter((input) => !stamps.includes(JSON.stringify(input)));
    const hadAll = receipt.inputs.length - others.length === scan.length;
    return hadAll && others.length > 0 && others.every(({ path }) => stampInput(path).sizeBytes < 0);
  });
}

/** Removes what was written, or begun, from some of a scan's files, now that `outputs` hold them all. */
export function withdrawPartialOutputs(
  scan: FoundScan,
  outputs: readonly string[],
  outputFolder: string,
  fingerprint: string,
): void {
  if (scan.length === 1) return;
  const paths = new Set(scan.map(({ path }) => resolve(path)));
  for (const stem of possibleStems(outputFolder, scan)) {
    const receipt = readReceipt(stem);
    if (receipt && !receipt.inputs.every(({ path }) => paths.has(path))) continue;
    clearAttempts(stem, fingerprint);
    const isCurrent = receipt?.names.some((name) => outputs.includes(join(dirname(stem), name)));
    if (receipt && !isCurrent) withdrawOutputs(stem, receipt);
  }
}
