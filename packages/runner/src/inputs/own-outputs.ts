import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { RECEIPT_FOLDER, type Receipt, readReceipt } from '../batch/receipts.ts';
import { isRecordedOutput } from '../outputs/ownership.ts';

/** Tells our own outputs from other files. It lists each folder's receipts once, so make one for each search. */
export class OwnOutputs {
  private readonly receiptsByFolder = new Map<string, Set<string>>();

  /** The receipt under which an earlier run wrote this file. */
  receiptOf(path: string): Receipt | undefined {
    const [folder, name] = [dirname(path), basename(path)];
    const receiptNames = this.listReceipts(folder);
    if (receiptNames.size === 0) return undefined;
    for (const { index } of name.matchAll(/[._-]/g)) {
      const stemName = name.slice(0, index);
      const receipt = receiptNames.has(`${stemName}.json`) ? readReceipt(join(folder, stemName)) : undefined;
      if (receipt && isRecordedOutput(path, receipt)) return receipt;
    }
    return undefined;
  }

  private listReceipts(folder: string): Set<string> {
    let names = this.receiptsByFolder.get(folder);
    if (names) return names;
    try {
      names = new Set(readdirSync(join(folder, RECEIPT_FOLDER)));
    } catch {
      names = new Set();
    }
    this.receiptsByFolder.set(folder, names);
    return names;
  }
}
