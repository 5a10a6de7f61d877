import { buildProvenance, type Host } from '@echosift/core/engine';
import {
  findingsSection,
  Gallery,
  pageHtml,
  rocSection,
  type ShownSweep,
  tableSection,
} from '@echosift/html/page';
import { pipelineFor } from '@echosift/runner/pool/pipeline-order';
import { counted } from '@echosift/runner/text';
import type { CompareOutcome } from '@echosift/study/compare/compare';
import type { Comparison, ScoredComparison } from '@echosift/study/compare/comparison';
import { describeComparison, tabulateComparison } from '@echosift/study/compare/tables';
import type { Study } from '@echosift/study/plan/plan-study';

const MAX_FAILURES_NAMED = 10;
const MAX_LABELLINGS_RECORDED = 50;
const MAX_NAMES_IN_TITLE = 3;
const TONES = {
  better: 'good',
  worse: 'bad',
  'no clear difference': 'plain',
  'cannot be judged': 'warning',
} as const;
const BLOCK_WORDS = {
  wedge: 'wedges of each sweep, so they speak for these scans only',
  scan: 'whole scans',
};

export async function buildComparisonPage(
  host: Host,
  { comparison, study, pictures }: CompareOutcome<ShownSweep>,
): Promise<string> {
  const { overall, byFile, byRow, byLabel, details } = tabulateComparison(comparison);
  const gallery = new Gallery();
  for (const sweep of pictures) gallery.add(sweep);
  const [first, ...others] = study.arms.map(({ name }) => name);
  const rivals =
    others.length < MAX_NAMES_IN_TITLE ? others.join(' and ') : counted(others.length, 'other arm');
  const omission = `Shown: ${gallery.sweeps.length} of ${comparison.sweeps} sweeps (see --show); the tables count all.`;
  const method =
    comparison.labels === null
      ? ''
      : ` Intervals come from ${comparison.bootstrap.draws} paired draws of ${BLOCK_WORDS[comparison.bootstrap.blocks]}.`;
  return pageHtml({
    title: rivals ? `${first} against ${rivals}` : first,
    subtitle: describeComparison(comparison),
    above: [renderFindings(comparison), tableSection({ ...overall, note: overall.note + method })],
    sweeps: gallery.sweeps,
    omission: gallery.sweeps.length < comparison.sweeps ? omission : undefined,
    below: [
      ...(comparison.labels === null ? [] : renderRoc(comparison)),
      ...[...(byLabel ? [byLabel] : []), ...(byRow ? [byRow, ...details] : [...details, byFile])].map(
        tableSection,
      ),
    ],
    records: await listRecords(host, study),
    software: comparison.software,
  });
}

function renderFindings(comparison: Comparison): string {
  const { differences, warnings, failures } = comparison;
  const named = failures.slice(0, MAX_FAILURES_NAMED).map(({ error }) => `Left out: ${error}`);
  const unnamed = failures.length - named.length;
  const rest = unnamed > 0 ? [`Left out: ${counted(unnamed, 'more scan')}, which compare.json names`] : [];
  return findingsSection([
    ...differences.map(
      (each) => ({ tone: 'verdict' in each ? TONES[each.verdict] : 'plain', text: each.summary }) as const,
    ),
    ...[...warnings, ...named, ...rest].map((text) => ({ tone: 'warning', text }) as const),
  ]);
}

function renderRoc({ arms, gates }: ScoredComparison): string[] {
  if (gates.clutter === 0 || gates.weather === 0) return [];
  const curves = arms.map(({ name, roc, pooled }) => ({
    name,
    points: roc?.points ?? [],
    working: [pooled.weatherLost, pooled.pod] as const,
  }));
  return [
    rocSection(
      curves,
      "All gates pooled. A line follows the classifier's margin; a dot is the arm as it is set.",
    ),
  ];
}

function listRecords(host: Host, { arms, sources }: Study): Promise<{ title: string; text: string }[]> {
  const labellings = sources.flatMap(({ name, labellings: own }) =>
    own.slice(0, MAX_LABELLINGS_RECORDED).map(({ pipeline, scene }) => ({
      name: name === undefined ? 'Moments' : `Moments, and labels by ${scene?.origin ?? name}`,
      ...pipeline,
    })),
  );
  return Promise.all(
    [...arms, ...labellings].map(async ({ name, order }) => {
      const resolved = await pipelineFor(host, order);
      const { pipeline, records } = buildProvenance(resolved, resolved.plan(), []);
      return { title: name, text: [pipeline, records].filter(Boolean).join('---\n') };
    }),
  );
}
