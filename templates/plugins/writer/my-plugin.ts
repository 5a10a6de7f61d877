import { writeFileSync } from 'node:fs';
import { defineWriter } from 'echosift';

export default defineWriter({
  name: 'write/my-plugin',
  description: 'For each sweep, how many gates of each output have a value.',
  open(_options, { createPath, provenance }) {
    const sweeps: Record<string, number>[] = [];
    return {
      write({ fields, outputs }) {
        const count = (name: string): number => fields.get(name)?.values.filter(Number.isFinite).length ?? 0;
        sweeps.push(Object.fromEntries(outputs.map((name) => [name, count(name)])));
      },
      // The file gets its name only when every writer has finished.
      finish: () => writeFileSync(createPath('.json'), JSON.stringify({ sweeps, provenance })),
    };
  },
});
