import { join } from 'node:path';
import { quantity } from '@echosift/core';
import { type Command, Option } from 'commander';
import { print } from '../terminal/text.ts';
import { command, flag, measured, wholeNumber, withFlags } from './flags.ts';

interface SimulateFlags {
  readonly output: string;
  readonly scene: 'mixed' | 'rain' | 'clear-air';
  readonly seed: number;
  readonly rays?: number;
  readonly gates?: number;
  readonly gateSpacing?: number;
  readonly pulses?: number;
  readonly prf?: number;
  readonly elevations?: number[];
  readonly truth: boolean;
}

export function simulateCommand(): Command {
  const angle = measured(quantity.angle());
  return withFlags(
    command('simulate', "write I/Q of the paper's X-band radar, with its truth, as IWRF", [
      '--scene clear-air --seed 7',
      'volume --elevations 0.5,1.5 --gates 500 --gate-spacing 150m',
    ]).argument('[name]', 'the name of the files; by default the scene and the seed'),
    flag.output(),
    new Option('--scene <scene>', 'what the radar sees')
      .choices(['mixed', 'rain', 'clear-air'])
      .default('mixed'),
    new Option('--seed <n>', 'the same seed gives the same file')
      .default(1)
      .argParser(wholeNumber(0, 2 ** 31)),
    new Option('--rays <n>', 'rays in a sweep').argParser(wholeNumber(1)),
    new Option('--gates <n>', 'gates in a ray').argParser(wholeNumber(1)),
    new Option('--gate-spacing <length>', 'such as 150m').argParser(measured(quantity.length())),
    new Option('--pulses <n>', 'pulses in a ray').argParser(wholeNumber(1)),
    new Option('--prf <hertz>', 'pulses in a second').argParser(measured(quantity.in('Hz'))),
    new Option('--elevations <list>', 'one sweep at each, in degrees').argParser((text) =>
      text.split(',').map(angle),
    ),
    new Option('--no-truth', 'leave out the table of truth'),
  ).action(async (name: string | undefined, flags: SimulateFlags) => {
    const { writeSimulation } = await import('../simulate/write-simulation.ts');
    const { scene, seed, rays, gates, gateSpacing, pulses, prf, elevations } = flags;
    const options = {
      scene,
      seed,
      rayCount: rays,
      gateCount: gates,
      gateSpacingM: gateSpacing,
      pulseCount: pulses,
      prfHz: prf,
      elevationsDeg: elevations,
    };
    const { paths } = await writeSimulation(
      join(flags.output, name ?? `${scene}-${seed}`),
      options,
      flags.truth,
    );
    print(...paths.map((path) => `wrote ${path}`));
  });
}
