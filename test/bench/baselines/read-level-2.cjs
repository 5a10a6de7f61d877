// Prints how many milliseconds nexrad-level-2-data takes to read a volume.
const { readFileSync } = require('node:fs');

import('nexrad-level-2-data').then((module) => {
  const Level2Radar = module.Level2Radar ?? module.default;
  const startMs = performance.now();
  const { data } = new Level2Radar(readFileSync(process.argv[2]), { logger: false });
  if (Object.keys(data).length === 0) throw new Error('it read no sweep');
  console.log(performance.now() - startMs);
});
