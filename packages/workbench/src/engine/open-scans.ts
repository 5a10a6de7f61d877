import { totalmem } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { findOuterPath } from '@echosift/bytes';
import {
  type HeldScan,
  holdScan,
  LOCAL_FILES,
  type ResolvedPipeline,
  StepCache,
  withListener,
} from '@echosift/core/engine';
import type { FoundScan } from '@echosift/runner/inputs/find-scans';
import { type Folders, OUTSIDE } from '../files/folders.ts';
import type { Notice } from '../protocol/answers.ts';
import { describeRevision } from './pipelines.ts';
import { Recent } from './recent.ts';

const MAX_OPEN_SCANS = 6;
/** The cache is larger than the first only while one answer needs more, and never larger than the second. */
const USUAL_CACHE_BYTES = 512 * 2 ** 20;
const MAX_CACHE_BYTES = Math.max(USUAL_CACHE_BYTES, Math.min(2 ** 31, totalmem() / 4));

export interface OpenScan extends HeldScan {
  readonly id: string;
  /** Changes with the scan's files, and with the way that they are read. */
  readonly key: string;
  /** What the reader has said of it. */
  readonly notices: readonly Notice[];
}

/** The listed scans. The latest few stay open, with the results of their steps. */
export class OpenScans {
  readonly listed: ReadonlyMap<string, FoundScan>;
  private readonly cache = new StepCache();
  private readonly folders: Folders;
  private readonly held = new Recent<OpenScan>(MAX_OPEN_SCANS, (scan) => scan.close());

  constructor(listed: ReadonlyMap<string, FoundScan>, folders: Folders) {
    this.listed = listed;
    this.folders = folders;
  }

  /** A file may have become a link since it was listed, so it is judged again. */
  find(id: string): FoundScan {
    const scan = this.listed.get(id);
    if (!scan) throw new Error('That scan is not among those that the workbench has listed.');
    const outside = scan.find(({ path }) => !this.folders.mayRead(findOuterPath(path)));
    if (outside) throw new Error(`${outside.path} is not read: ${OUTSIDE}`);
    return scan;
  }

  /** `pipeline` gives the reader and the radar's profile. */
  async open(id: string, pipeline: ResolvedPipeline): Promise<OpenScan> {
    const paths = this.find(id).map(({ path }) => path);
    const { use, options } = pipeline.plan().reader;
    const key = JSON.stringify([
      id,
      paths.map((path) => describeRevision(findOuterPath(path))),
      use,
      options,
      pipeline.profileData,
    ]);
    const known = this.held.get(key);
    if (known) return known;
    this.checkTruthTables(paths[0]);
    const notices: Notice[] = [];
    const listened = withListener(pipeline, ({ message }) =>
      message.tap('workbench', ({ level, text }) => notices.push({ level, text })),
    );
    return this.held.set(key, { ...(await holdScan(listened, paths, this.cache)), id, key, notices });
  }

  /** The step `labels/truth` opens a table beside the scan by itself, so links to one are judged here. */
  private checkTruthTables(scanPath: string): void {
    const [folder, [stem]] = [dirname(scanPath), basename(scanPath).split('.')];
    const tables = (findOuterPath(scanPath) === scanPath ? LOCAL_FILES.list(folder) : []).filter(
      (name) => name.startsWith(stem) && name.endsWith('.truth.csv'),
    );
    const outside = tables.map((name) => join(folder, name)).find((path) => !this.folders.mayRead(path));
    if (outside) throw new Error(`${scanPath} is not read: ${outside} is a link, and ${OUTSIDE}`);
  }

  limitCache(): void {
    this.cache.trim(MAX_CACHE_BYTES);
  }

  /** Call it after each answer. What that answer used stays, since the next is likely to need it. */
  shrinkCache(): void {
    this.cache.trim(Math.max(USUAL_CACHE_BYTES, this.cache.takeUsedBytes()));
  }

  close(): void {
    this.held.clear();
  }
}
