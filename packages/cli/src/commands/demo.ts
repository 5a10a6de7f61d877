import type { Command } from 'commander';
import type { DemoFlags } from '../simulate/demo.ts';
import { command, flag, withFlags } from './flags.ts';

export function demoCommand(): Command {
  return withFlags(
    command('demo', 'simulate a scan, classify it from I/Q, and score the result against the truth', [
      '',
      '-p robust -o demo/',
    ]),
    flag.pipeline(),
    flag.output(),
    flag.format(['cfradial', 'png']),
    flag.settings(),
    flag.logging(),
  ).action(async (flags: DemoFlags) => (await import('../simulate/demo.ts')).demo(flags));
}
