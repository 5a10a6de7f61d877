import { quantity } from '@echosift/core';
import type { SweepSelection } from '@echosift/core/engine';
import { type Command, Option } from 'commander';
import { EXIT } from '../exit.ts';
import { type LogFlags, openLog } from '../terminal/log.ts';
import { counted, print } from '../terminal/text.ts';
import { command, flag, measured, type SettingFlags, withFlags } from './flags.ts';

interface MapFlags extends SettingFlags, LogFlags {
  readonly output: string;
  readonly above: number;
  readonly sweeps: SweepSelection;
}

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

async function clutterMap(inputs: readonly string[], flags: MapFlags): Promise<void> {
  const { buildClutterMap } = await import('@echosift/echosift/study/clutter-map');
  const options = { ...flags, plugins: flags.plugin, aboveDbz: flags.above, log: await openLog(flags) };
  const { radar, layers, failureCount } = await buildClutterMap(inputs, options);
  print(
    `${flags.output}: ${radar}`,
    ...layers.map(
      ({ elevationDeg, sweepCount, clutterGates }) =>
        `  ${elevationDeg} deg: ${counted(sweepCount, 'sweep')}, ${counted(clutterGates, 'gate')} with echo in most`,
    ),
  );
  if (failureCount > 0) process.exitCode = EXIT.failed;
}
