import type { Command } from 'commander';
import { cleanCommand } from './clean.ts';
import { clutterMapCommand } from './clutter-map.ts';
import { compareCommand } from './compare.ts';
import { demoCommand } from './demo.ts';
import { explainCommand } from './explain.ts';
import { fitCommand } from './fit.ts';
import { graphCommand } from './graph.ts';
import { initCommand } from './init.ts';
import { inspectCommand } from './inspect.ts';
import { pluginsCommand } from './plugins.ts';
import { queueCommand } from './queue.ts';
import { runCommand } from './run.ts';
import { simulateCommand } from './simulate.ts';
import { statsCommand } from './stats.ts';
import { submitCommand } from './submit.ts';
import { testCommand } from './test.ts';
import { validateCommand } from './validate.ts';
import { watchCommand } from './watch.ts';
import { workbenchCommand } from './workbench.ts';
import { workerCommand } from './worker.ts';

/** In the order of the help. Each imports its heavy code when it runs, so that the others start quickly. */
export const COMMANDS: readonly (() => Command)[] = [
  cleanCommand,
  runCommand,
  workbenchCommand,
  compareCommand,
  statsCommand,
  demoCommand,
  simulateCommand,
  fitCommand,
  inspectCommand,
  explainCommand,
  clutterMapCommand,
  validateCommand,
  graphCommand,
  pluginsCommand,
  initCommand,
  testCommand,
  watchCommand,
  submitCommand,
  workerCommand,
  queueCommand,
];
