#!/usr/bin/env node
// Each of these commands and pipelines compiles other functions, so each has a cache of its own.
const COMMANDS_CACHED_APART = ['clean', 'run', 'compare', 'validate'];
const PIPELINES_CACHED_APART = ['clean', 'robust', 'dealias', 'iq-filter'];

const words = process.argv.slice(2);
const pipeline = words[words.findIndex((word) => word === '-p' || word === '--pipeline') + 1];
const command = COMMANDS_CACHED_APART.includes(words[0]) && !words.includes('--help') ? words[0] : 'other';
const use = command === 'run' && PIPELINES_CACHED_APART.includes(pipeline) ? pipeline : command;
require('node:worker_threads').setEnvironmentData('echosift-cache', use);
require('./load.js')
  .load(use, true)
  .command()
  .then(({ main }) => main(words));
