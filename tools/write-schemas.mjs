import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';

/** The JSON Schemas for editors, from the built-in plugins' declarations. */
export function writeSchemas() {
  mkdirSync('dist/schemas');
  for (const kind of ['pipeline', 'rules', 'radar']) {
    const schema = execFileSync(process.execPath, ['dist/echosift.js', 'plugins', '--schema', kind]);
    writeFileSync(`dist/schemas/${kind}.json`, schema);
  }
}
