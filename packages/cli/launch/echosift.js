#!/usr/bin/env node
const CACHED_APART = ['clean', 'run', 'compare', 'validate'];

const words = process.argv.slice(2);
const use = CACHED_APART.includes(words[0]) && !words.includes('--help') ? words[0] : 'other';
require('./load.js')
  .load(use, true)
  .command()
  .then(({ main }) => main(words));
