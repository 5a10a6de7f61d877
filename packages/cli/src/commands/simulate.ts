import { join } from 'node:path';
import { quantity } from '@echosift/core';
import type { SimulationOptions } from '@echosift/simulator';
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
  readonly mode?: SimulationOptions['mode'];
  readonly prtRatio?: SimulationOptions['prtRatio'];
  readonly magnetron?: boolean;
  readonly elevations?: number[];
  readonly truth: boolean;
}

export function simulateCommand(): Command {
  const angle = measured(quantity.angle());
  return withFlags(
    command('simulate', "write I/Q of the paper's X-band radar, with its truth, as IWRF", [
      '--scene clear-air --seed 7',
      '--mode dual-prf --prt-ratio 3:4 --prf 1000 --magnetron',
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
    new Option('--prf <hertz>', 'pulses in a second; with two PRTs, for the short one').argParser(
      measured(quantity.in('Hz')),
    ),
    new Option('--mode <mode>', 'how the pulses are sent; by default uniform').choices([
      'uniform',
      'staggered',
      'dual-prf',
      'alternating',
      'alternating-fixed',
    ]),
    new Option('--prt-ratio <ratio>', 'for staggered and dual-prf; by default 2:3').choices([
      '2:3',
      '3:4',
      '4:5',
    ]),
    new Option('--magnetron', 'give each pulse a random phase, which its header states'),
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
      mode: flags.mode,
      prtRatio: flags.prtRatio,
      magnetron: flags.magnetron,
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
