import { type Choice, type Plan, profileBand } from '@echosift/core/engine';
import type { Command } from 'commander';
import { print } from '../terminal/text.ts';
import { command, flag, type PipelineFlags, pipelineFrom, withFlags } from './flags.ts';

export function graphCommand(): Command {
  return withFlags(
    command('graph', 'draw a pipeline as a Mermaid flowchart', ['robust > robust.mmd']).argument(
      '[name|file]',
      'the pipeline; by default that of -p',
    ),
    flag.pipeline(),
    flag.settings(),
  ).action(async (name: string | undefined, flags: PipelineFlags) => {
    const pipeline = await pipelineFrom({ ...flags, pipeline: name ?? flags.pipeline });
    print(...flowchart(pipeline.plan(profileBand(pipeline.profile))));
  });
}

/** Anything but plain characters becomes a Mermaid entity, so that a name is never markup. */
function label(...lines: readonly string[]): string {
  const escaped = (line: string): string =>
    line.replace(/[^\p{L}\d _./:-]/gu, (mark) => `#${mark.codePointAt(0)};`);
  return `"${lines.map(escaped).join('<br>')}"`;
}

function flowchart({ nodes, outputs }: Plan): string[] {
  const edgesInto = (target: string, choice: Choice, input?: string): string[] =>
    [...new Set(choice.map(({ node }) => node))].map((source) => {
      const parts = choice.filter(({ node }) => node === source).map(({ field, output }) => field ?? output);
      const carried = parts.join(' or ');
      const text = input === undefined || input === carried ? carried : `${input}: ${carried}`;
      return `  step${nodes.indexOf(source)} -->|${label(text)}| ${target}`;
    });
  return [
    'flowchart LR',
    ...nodes.flatMap(({ name, use, inputs }, index) => [
      `  step${index}[${label(name, use)}]`,
      ...[...inputs].flatMap(([input, choice]) => edgesInto(`step${index}`, choice, input)),
    ]),
    ...[...outputs].flatMap(([name, choice], index) => [
      `  output${index}([${label(name)}])`,
      ...edgesInto(`output${index}`, choice),
    ]),
  ];
}
