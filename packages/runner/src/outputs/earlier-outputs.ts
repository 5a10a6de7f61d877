// What earlier runs made of a scan's files. Its name can change when a part comes late or is cleared away.
import { rmSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { clearLeftovers, createSameFileTest } from '@echosift/core/engine';
import {
  isSameProduct,
  type Receipt,
  readReceipt,
  receiptPath,
  receiptStem,
  sharedInputs,
  stampInput,
  untouchedOutputs,
  type Work,
} from '../batch/receipts.ts';
import { compareWithReceipt, type NewResult } from './compare-outputs.ts';
import { isNameTaken } from './file-content.ts';
import { isProvedByReceipt } from './ownership.ts';
import { type Published, provedOutputs } from './publish-scan.ts';
import { clearDeadLocks, withStemLock } from './stem-lock.ts';

export interface EarlierOutput {
  readonly stem: string;
  readonly receipt: Receipt;
}

export function readEarlierOutputs(stems: readonly string[]): EarlierOutput[] {
  return stems.flatMap((stem) => {
    const receipt = readReceipt(stem);
    return receipt ? [{ stem, receipt }] : [];
  });
}

export function hasSameInputs({ inputs }: Receipt, work: Work): boolean {
  return inputs.length === work.inputs.length && sharedInputs(inputs, work.inputs).length === inputs.length;
}

/** The outputs of this very work, if they are as it left them. */
export function findFinished(earlier: readonly EarlierOutput[], work: Work): Published | undefined {
  for (const { stem, receipt } of earlier) {
    const isThisWork = receipt.fingerprint === work.fingerprint && hasSameInputs(receipt, work);
    const outputs = isThisWork ? untouchedOutputs(stem, receipt) : undefined;
    if (outputs) return { ...receipt, stem, outputs, origin: 'same' };
  }
  return undefined;
}

/** The outputs of a whole scan, if these inputs are what is left of it after the rest was cleared away. */
export function findFuller(earlier: readonly EarlierOutput[], work: Work): Published | undefined {
  for (const { stem, receipt } of earlier) {
    const shared = new Set(sharedInputs(receipt.inputs, work.inputs));
    const others = receipt.inputs.filter((input) => !shared.has(input));
    const areOthersGone = others.length > 0 && others.every(({ path }) => stampInput(path).sizeBytes < 0);
    const isRemnant = shared.size === work.inputs.length && areOthersGone && isSameProduct(receipt, work);
    const outputs = isRemnant ? provedOutputs(stem, receipt) : undefined;
    if (outputs) return { ...receipt, stem, outputs, origin: 'fuller' };
  }
  return undefined;
}

/**
 * Removes what was written from some of a scan's files, now that `whole` holds them all, and returns the paths.
 * An output that is itself an input of this run stays: `spared` lists those of other scans.
 */
export async function withdrawPartialOutputs(
  earlier: readonly EarlierOutput[],
  whole: Published,
  result: NewResult,
  work: Work,
  spared: readonly string[],
): Promise<string[]> {
  const isInput = createSameFileTest([...work.inputs.map(({ path }) => path), ...spared]);
  const endings = new Set(whole.outputs.map((path) => extname(path)));
  const isPartial = (receipt: Receipt): boolean => {
    // Release 1.0.0 could give all the files of a scan a name that has since been corrected.
    const mostInputs = receipt.scan || work.inputs.length === 1 ? work.inputs.length - 1 : work.inputs.length;
    return receipt.inputs.length <= mostInputs && isSameProduct(receipt, work);
  };
  const removed: string[] = [];
  for (const { stem } of earlier.filter((each) => each.stem !== whole.stem && isPartial(each.receipt))) {
    await withStemLock(stem, async () => {
      const receipt = readReceipt(stem);
      if (
        !receipt ||
        !isPartial(receipt) ||
        (await compareWithReceipt(result, stem, receipt)) !== 'superseded'
      )
        return;
      const paths = receipt.names.map((name) => join(dirname(stem), name));
      const proved = paths.filter(
        (path) => endings.has(extname(path)) && !isInput(path) && isProvedByReceipt(path, receipt),
      );
      for (const path of proved) rmSync(path, { force: true });
      removed.push(...proved);
      if (!paths.some(isNameTaken)) rmSync(receiptPath(stem), { force: true });
    });
  }
  return removed;
}

/** Removes what killed attempts at these outputs, or at their receipt, left behind. */
export function clearAttempts(stem: string, pipelineFingerprint: string): void {
  clearDeadLocks(stem);
  clearLeftovers(stem, pipelineFingerprint);
  clearLeftovers(receiptStem(stem), '');
}
