import { basename, dirname, join } from 'node:path';
import type { ResolvedPipeline } from '@echosift/core/engine';
import type { RunnerHost } from '../host.ts';
import {
  clearAttempts,
  type EarlierOutput,
  findFinished,
  findFuller,
  hasSameInputs,
  readEarlierOutputs,
  withdrawPartialOutputs,
} from '../outputs/earlier-outputs.ts';
import { linkInputs, readLinkedStems } from '../outputs/input-links.ts';
import { checkNameTemplate, fillNameTemplate } from '../outputs/name-template.ts';
import type { Published } from '../outputs/publish-scan.ts';
import { possibleStems, scanName } from '../outputs/scan-name.ts';
import type { SafeWrite } from '../outputs/write-safely.ts';
import type { ScanOutcome } from './outcome.ts';
import { mayWriteStem, type Work } from './receipts.ts';
import { describeWork, type ScanJob, stemsOf } from './scan-job.ts';

type Note = ScanOutcome['messages'][number];

/** One job's view of the output folder: what is there already, where to write, and what to clear away after. */
export class JobOutputs {
  private readonly host: RunnerHost;
  private readonly pipeline: ResolvedPipeline;
  private readonly job: ScanJob;
  private readonly work: Work;
  private readonly folder: string;
  private readonly names: readonly string[];
  private readonly earlier: readonly EarlierOutput[];

  constructor(host: RunnerHost, pipeline: ResolvedPipeline, job: ScanJob) {
    if (job.nameTemplate !== undefined) checkNameTemplate(job.nameTemplate);
    this.host = host;
    this.pipeline = pipeline;
    this.job = job;
    this.work = describeWork(pipeline, job);
    this.folder = job.outputFolder ?? dirname(job.stem);
    this.names = job.names ?? job.inputs.map((path) => basename(path));
    this.earlier = this.readEarlier();
  }

  /** Outputs that make the job needless. No input is opened to find them. */
  findReusable(): Published | undefined {
    const { job, earlier, work } = this;
    if (job.force) return undefined;
    const reusable = findFinished(earlier, work) ?? findFuller(earlier, work);
    // Release 1.0.0 did not record damage, so a strict run has to look for itself.
    return job.strict && reusable?.origin === 'same' && !reusable.scan ? undefined : reusable;
  }

  writeOptions(): SafeWrite {
    const { host, job, work, folder } = this;
    const { stem, sweeps, force, strict, spared, nameTemplate } = job;
    const words = { pipelineName: this.pipeline.name, inputName: basename(scanName(this.names)) };
    return {
      stem,
      sweeps,
      force,
      strict,
      spared,
      work,
      earlierStems: this.earlier
        .filter(({ receipt }) => hasSameInputs(receipt, work))
        .map((each) => each.stem),
      rename: (scan) =>
        nameTemplate === undefined ? stem : fillNameTemplate(folder, nameTemplate, { scan, ...words }),
      announce(chosen): void {
        if (chosen !== stem || work.inputs.length > 1) linkInputs(host, folder, work.inputs, chosen);
      },
    };
  }

  /** Removes what the published outputs make needless, and returns what the user should be told. */
  async tidy(published: Published): Promise<Note[]> {
    const { host, job, work, folder } = this;
    const { stem, outputs, origin, scan } = published;
    const partStems = this.names.map((name) => join(folder, scanName([name])));
    const hasParts = work.inputs.length > 1;
    for (const each of new Set([stem, job.stem, ...(hasParts ? partStems : [])]))
      if (mayWriteStem(host, each)) clearAttempts(each, this.pipeline.fingerprint);
    if (origin === 'fuller') {
      const text = `kept ${outputs.join(', ')}, which holds more of this scan than these inputs do. With --force they are written beside it.`;
      return [{ level: 'warning', text }];
    }
    const notes: string[] = [];
    const plain = join(folder, scanName(this.names));
    if (
      origin === 'new' &&
      job.names &&
      job.nameTemplate === undefined &&
      stem === job.stem &&
      stem !== plain
    )
      notes.push(`another input has the name ${plain}, so this one is written as ${outputs.join(', ')}`);
    if (scan && hasParts) {
      const result = { host, inputs: work.inputs, scan, writtenFields: [], isExcerpt: false };
      // The receipts are read again, as another process may have finished a part meanwhile.
      for (const path of await withdrawPartialOutputs(
        this.readEarlier(),
        published,
        result,
        work,
        job.spared ?? [],
      ))
        notes.push(`removed ${path}, which was made from files of this scan and is now superseded`);
    }
    return notes.map((text) => ({ level: 'note', text }));
  }

  /** The receipts under which an earlier run may have written some or all of the job's files. */
  private readEarlier(): EarlierOutput[] {
    const { host, job, folder } = this;
    const linked = this.work.inputs.flatMap((input) => readLinkedStems(folder, input));
    const derived = job.nameTemplate === undefined ? possibleStems(folder, this.names, job.inputs) : [];
    const stems = new Set([...stemsOf(job), ...linked, ...derived]);
    return readEarlierOutputs([...stems]).filter(({ stem }) => mayWriteStem(host, stem));
  }
}
