import { quantity } from '@echosift/core';
import { type Command, Option } from 'commander';
import type { MapFlags } from '../clutter-map/build-map.ts';
import { EXIT } from '../exit.ts';
import { type LogFlags, openLog } from '../terminal/log.ts';
import { command, flag, measured, withFlags } from './flags.ts';

export function clutterMapCommand(): Command {
  return withFlags(
    command('clutter-map', 'count how often each place has echo in clear air, for the step qc/clutter-map', [
      'dry-days/ -o site.clutter.json',
      'dry-days/ --above 20dBZ --sweeps lowest',
    ]).argument('<input...>', 'files or folders: scans of one radar, without precipitation'),
    new Option('-o, --output <file>', 'the map to write').default('clutter-map.json'),
    new Option('--above <level>', 'the reflectivity above which a gate has echo')
      .default(10, '10 dBZ')
      .argParser(measured(quantity.in('dBZ'))),
    flag.sweeps(),
    flag.settings(),
    flag.logging(),
  ).action(clutterMap);
}

async function clutterMap(inputs: readonly string[], flags: MapFlags & LogFlags): Promise<void> {
  const { buildMap } = await import('../clutter-map/build-map.ts');
  const failures = await buildMap(inputs, flags, await openLog(flags));
  if (failures > 0) process.exitCode = EXIT.failed;
}
