// Prints how many milliseconds echosift takes to read every field of a volume: as its codes, or as `numbers`.
import { loadPipeline, packingOf } from '../../dist/library.mjs';

const [path, form] = process.argv.slice(2);
const pipeline = await loadPipeline('convert');
const startMs = performance.now();
let gateCount = 0;
await pipeline.forEachSweep(path, ({ fields }) => {
  for (const field of fields.values())
    gateCount += (form === 'numbers' ? field.values : packingOf(field).codes).length;
});
if (gateCount === 0) throw new Error('it read no gate');
console.log(performance.now() - startMs);
