import { provenanceOf } from '@echosift/core/engine';
import { HOST } from '@echosift/echosift/host/host';
import {
  findingsSection,
  Gallery,
  pageHtml,
  rocSection,
  type ShownSweep,
  tableSection,
} from '@echosift/html/page';
import { pipelineFor } from '@echosift/runner/pool/pipeline-order';
import { counted } from '../terminal/text.ts';
import type { Comparison, ScoredComparison } from './comparison.ts';
import type { Study } from './study.ts';
import { headline, tablesOf } from './tables.ts';

const MAX_FAILURES_NAMED = 10;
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

export async function comparisonPage(
  comparison: Comparison,
  study: Study,
  shown: readonly ShownSweep[],
): Promise<string> {
  const { overall, byFile, details } = tablesOf(comparison);
  const gallery = new Gallery();
  for (const sweep of shown) gallery.add(sweep);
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
    subtitle: headline(comparison),
    above: [findingsOf(comparison), tableSection({ ...overall, note: overall.note + method })],
    sweeps: gallery.sweeps,
    omission: gallery.sweeps.length < comparison.sweeps ? omission : undefined,
    below: [
      ...(comparison.labels === null ? [] : rocOf(comparison)),
      ...[...details, byFile].map(tableSection),
    ],
    records: await recordsOf(study),
    software: comparison.software,
  });
}

function findingsOf(comparison: Comparison): string {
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

function rocOf({ arms, gates }: ScoredComparison): string[] {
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

function recordsOf({ arms, sources }: Study): Promise<{ title: string; text: string }[]> {
  const labellings = sources.map(({ inputs, labelling }) => ({
    name: `Moments and labels of ${inputs[0]}`,
    ...labelling,
  }));
  return Promise.all(
    [...arms, ...labellings].map(async ({ name, order }) => {
      const resolved = await pipelineFor(HOST, order);
      const { pipeline, records } = provenanceOf(resolved, resolved.plan(), []);
      return { title: name, text: [pipeline, records].filter(Boolean).join('---\n') };
    }),
  );
}
