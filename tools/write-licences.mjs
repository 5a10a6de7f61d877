// The bundle holds other projects' code, whose licences ask that their notices travel with it.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;

function notice(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const text = file ? readFileSync(join(folder, file), 'utf8').trim() : '';
  return `${name} ${version} (${license})\n\n${text}\n`;
}

export function writeLicences(bundledPaths) {
  const folders = new Set(bundledPaths.flatMap((path) => PACKAGE_FOLDER.exec(path)?.[0] ?? []));
  writeFileSync('dist/licences.txt', [...folders].map(notice).sort().join('\n---\n\n'));
}
