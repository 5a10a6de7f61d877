// The proofs that a file is our own output. Nothing is replaced or removed without one.
import { basename } from 'node:path';
import { STANDARD_FIELDS } from '@echosift/core';
import { type Host, processScan } from '@echosift/core/engine';
import { looksAlike, type Receipt, stampOutput } from '../batch/receipts.ts';
import { pipelineFor, READ_ONLY } from '../pool/pipeline-order.ts';
import { digestFile, holdsText, regularFileBytes } from './file-content.ts';
import { recordScan, recordSweep, type ScanRecord, type SweepRecord } from './scan-record.ts';

/** The name of an attribute that every release has put in its data files. */
const DATA_FILE_MARK = 'echosift_pipeline';
/** Standard names that a pipeline makes, so that an output can have them though its input did not. */
const COMPUTED_FIELD = /^ECHO_CLASS$|_(EST|CLEAN)$/;

/** Whether the file is, unchanged, one that this receipt was written for. */
export function isProvedByReceipt(path: string, receipt: Receipt): boolean {
  const name = basename(path);
  const sizeBytes = regularFileBytes(path);
  if (sizeBytes === undefined || !receipt.names.includes(name)) return false;
  const stamp = receipt.outputs.find((output) => output.path === name);
  const { digests } = receipt;
  // Bytes after the end of a file, as from a faulty copy, do not make it someone else's.
  if (digests)
    return [sizeBytes, stamp?.sizeBytes].some((length) => digests.includes(digestFile(path, length)));
  // Release 1.0.0 kept sizes and dates alone, and a copy of the folder has other dates.
  if (stamp?.sizeBytes !== sizeBytes) return false;
  return looksAlike(stamp, stampOutput(path)) || holdsText(path, 'echosift');
}

/** Whether a file under a recorded name came from us, even if it has been copied since. */
export function isRecordedOutput(path: string, receipt: Receipt): boolean {
  if (!receipt.names.includes(basename(path)) || regularFileBytes(path) === undefined) return false;
  const stamp = stampOutput(path);
  if (receipt.outputs.some((output) => looksAlike(output, stamp)) || isProvedByReceipt(path, receipt))
    return true;
  if (receipt.digests) return false;
  // Release 1.0.0 kept no size of an output in an earlier format, or of one that a kill interrupted.
  return !receipt.outputs.some((output) => output.path === stamp.path) && holdsText(path, DATA_FILE_MARK);
}

/** The scan that a data file of ours holds, with its measured fields alone. Undefined for any other file. */
export async function readOwnOutput(host: Host, path: string): Promise<ScanRecord | undefined> {
  if (regularFileBytes(path) === undefined || !holdsText(path, DATA_FILE_MARK)) return undefined;
  const isMeasured = (name: string): boolean =>
    Object.hasOwn(STANDARD_FIELDS, name) && !COMPUTED_FIELD.test(name);
  const reading = await pipelineFor(host, { pipeline: READ_ONLY });
  return processScan([reading], [path], {}, async ({ info, results }) => {
    const sweeps: SweepRecord[] = [];
    for await (const [sweep] of results) {
      const record = recordSweep(sweep);
      sweeps.push({ ...record, fields: record.fields.filter(isMeasured) });
    }
    return recordScan(info, sweeps);
  }).catch(() => undefined);
}
