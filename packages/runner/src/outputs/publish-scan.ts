// Gives a scan's finished files their names, in such a way that no other file and no better result is lost.
import { basename, dirname, join } from 'node:path';
import { OutputError, type StagedFiles } from '@echosift/core/engine';
import {
  isSameProduct,
  mayWriteStem,
  type Receipt,
  readReceipt,
  sharedInputs,
  stampOutput,
  type Work,
  writeReceipt,
} from '../batch/receipts.ts';
import type { RunnerHost } from '../host.ts';
import { compareWithReceipt, mayReplace, type NewResult } from './compare-outputs.ts';
import { digestFile, holdsText, isNameTaken } from './file-content.ts';
import { compactTime } from './name-template.ts';
import { isProvedByReceipt, isRecordedOutput } from './ownership.ts';
import { isDated, type ScanRecord } from './scan-record.ts';
import { withStemLock } from './stem-lock.ts';

export interface Publication extends NewResult {
  readonly host: RunnerHost;
  readonly files: StagedFiles;
  readonly work: Work;
  readonly damage: readonly string[];
  /** The stem that is wanted. Others are tried when it is taken. */
  readonly stem: string;
  /** Where these very inputs have been written before. One that stood in for `stem` is used again. */
  readonly earlierStems?: readonly string[];
  /** Write the result even when a fuller one is there. It then gets another name. */
  readonly force: boolean;
  /** Without it, a receipt is written only for files that cannot prove themselves. */
  readonly needsReceipt: boolean;
  isInput(path: string): boolean;
  /** Called with the stem that was chosen, before anything is written under it. */
  announce?(stem: string): void;
}

export interface Published {
  readonly stem: string;
  readonly outputs: string[];
  /** The outputs are `new`, or were left by an earlier run: of the `same` work, or of a `fuller` set of files. */
  readonly origin: 'new' | 'same' | 'fuller';
  /** Unknown for outputs of release 1.0.0. */
  readonly scan?: ScanRecord;
  readonly damage?: readonly string[];
}

const MAX_NAMES_TRIED = 1000;
/** What is added to a name that is taken: a time, a number, or a folder and a digest. */
const SPARE_ENDING = /^(_\d{8}T\d{6}Z)?(_\d{1,3})?$|_[0-9a-f]{8}$/;

export async function publishScan(publication: Publication): Promise<Published> {
  const { host, stem: wanted } = publication;
  for (const stem of stemsToTry(publication)) {
    if (!mayWriteStem(host, stem))
      throw new OutputError(stem, 'it leads outside the folders that may be written');
    const published = await withStemLock(stem, () => tryStem(publication, stem));
    if (published) return published;
  }
  throw new OutputError(wanted, `${MAX_NAMES_TRIED} names that start like this are taken`);
}

/** `scan`, then `scan_20240601T120000Z`, then `scan_20240601T120000Z_2` and so on. */
function* stemsToTry({ stem, earlierStems = [], scan }: Publication): Generator<string> {
  yield* earlierStems.filter(
    (earlier) => earlier.startsWith(`${stem}_`) && SPARE_ENDING.test(earlier.slice(stem.length)),
  );
  yield stem;
  const time = compactTime(scan.startTimeMs);
  const timed = isDated(scan) && !basename(stem).includes(time) ? `${stem}_${time}` : stem;
  if (timed !== stem) yield timed;
  for (let number = 2; number < MAX_NAMES_TRIED; number++) yield `${timed}_${number}`;
}

/** Undefined when the stem is taken. */
async function tryStem(publication: Publication, stem: string): Promise<Published | undefined> {
  const { files, work, force } = publication;
  const paths = files.pathsUnder(stem);
  const earlier = readLiveReceipt(stem);
  const standing = earlier && (await compareWithReceipt(publication, stem, earlier));
  if (earlier && standing === 'fuller' && !force && isSameProduct(earlier, work)) {
    const outputs = provedOutputs(stem, earlier);
    if (outputs) return { ...earlier, stem, outputs, origin: 'fuller' };
  }
  if (earlier && standing !== 'superseded') return undefined;
  const stagedPaths = [...files.pathsBySuffix.values()];
  const replaced = paths.filter(isNameTaken);
  for (const path of replaced) {
    const stagedPath = stagedPaths[paths.indexOf(path)];
    if (publication.isInput(path) || !(await mayReplace(publication, path, stagedPath, earlier)))
      return undefined;
  }
  publication.announce?.(stem);
  const provesItself = (path: string): boolean =>
    (isDated(publication.scan) || work.inputs.length === 0) && holdsText(path, publication.scan.id);
  // The receipt comes first, so that whatever a kill leaves behind is known to be ours.
  if (publication.needsReceipt || earlier || !stagedPaths.every(provesItself))
    writeReceipt(stem, createReceipt(publication, stem, earlier));
  const { scan, damage } = publication;
  return { stem, outputs: files.publish(stem, replaced), origin: 'new', scan, damage };
}

/** A receipt holds its stem for as long as one of its files is there. */
function readLiveReceipt(stem: string): Receipt | undefined {
  const receipt = readReceipt(stem);
  return receipt?.names.some((name) => isNameTaken(join(dirname(stem), name))) ? receipt : undefined;
}

/** The outputs' paths, if they are the very files that the receipt was written for. */
export function provedOutputs(stem: string, receipt: Receipt): string[] | undefined {
  const paths = receipt.outputs.map(({ path }) => join(dirname(stem), path));
  // The digests include those of the files that were to be replaced, which a kill may have left.
  const isLatest = (path: string, index: number): boolean =>
    receipt.digests
      ? isNameTaken(path) && receipt.digests[index] === digestFile(path)
      : isProvedByReceipt(path, receipt);
  return paths.length > 0 && paths.every(isLatest) ? paths : undefined;
}

function createReceipt(publication: Publication, stem: string, earlier: Receipt | undefined): Receipt {
  const { files, work, scan, damage, isExcerpt } = publication;
  const staged = [...files.pathsBySuffix].map(([suffix, path]) => ({ name: basename(stem + suffix), path }));
  const earlierPaths = (earlier?.names ?? [])
    .map((name) => join(dirname(stem), name))
    .filter((path) => earlier && isRecordedOutput(path, earlier));
  // An excerpt reads only the first sweeps, but files of an earlier format may hold them all.
  const isExcerptOfEarlier = isExcerpt && sharedInputs(earlier?.inputs ?? [], work.inputs).length > 0;
  return {
    version: 1,
    fingerprint: work.fingerprint,
    product: work.product,
    inputs: [...work.inputs],
    outputs: staged.map(({ path, name }) => stampOutput(path, name)),
    names: [...new Set([...earlierPaths.map((path) => basename(path)), ...staged.map(({ name }) => name)])],
    digests: [...staged.map(({ path }) => path), ...earlierPaths].map((path) => digestFile(path)),
    scan: (isExcerptOfEarlier && earlier?.scan) || scan,
    damage: damage.length > 0 ? [...damage] : undefined,
  };
}
