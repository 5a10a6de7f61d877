import { planData, toYaml } from '@echosift/core/engine';
import { type Command, Option } from 'commander';
import { counted, print } from '../terminal/text.ts';
import { command, flag, type PipelineFlags, pipelineFrom, withFlags } from './flags.ts';

interface ValidateFlags extends PipelineFlags {
  readonly print?: boolean;
}

export function validateCommand(): Command {
  return withFlags(
    command('validate', 'check pipelines, rule sets or radar profiles without reading data', [
      'my-chain.yaml',
      'paper --radar xd --set kdp.window=1km --print',
    ]).argument('[name|file...]', 'what to check; by default the pipeline of -p'),
    flag.pipeline(),
    flag.settings(),
    new Option('--print', 'print the pipeline with every setting spelt out'),
  ).action(validate);
}

async function validate(names: readonly string[], flags: ValidateFlags): Promise<void> {
  for (const name of names.length > 0 ? names : [flags.pipeline]) {
    const pipeline = await pipelineFrom({ ...flags, pipeline: name });
    for (const warning of pipeline.warnings) process.stderr.write(`warning: ${warning}\n`);
    const plan = pipeline.plan(pipeline.profile?.band);
    const outputs = [...plan.outputs.keys()].join(', ') || 'the fields read';
    if (flags.print) process.stdout.write(toYaml(planData(plan, pipeline.description)));
    else print(`${name} is a valid pipeline: ${counted(plan.nodes.length, 'step')}, writing ${outputs}`);
  }
}
