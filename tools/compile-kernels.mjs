// Compiles the AssemblyScript loops into one module, embedded as text so that tests and the bundle load it alike.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SOURCES = 'packages/kernels/assembly';
const TARGET = 'packages/kernels/generated/binary.ts';
const FLAGS = [
  '-O3',
  '--noAssert',
  '--runtime',
  'stub',
  '--enable',
  'simd',
  '--importMemory',
  '--use',
  'abort=',
];

export async function compileKernels() {
  const names = existsSync(SOURCES) ? readdirSync(SOURCES).filter((name) => name.endsWith('.ts')) : [];
  const files = names.sort().map((name) => `${SOURCES}/${name}`);
  const hash = createHash('sha256').update(FLAGS.join());
  for (const file of files) hash.update(readFileSync(file));
  const header = `// Built from sources ${hash.digest('hex')}\n`;
  if (existsSync(TARGET) && readFileSync(TARGET, 'utf8').startsWith(header)) return;

  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const { error } = await asc.main([...files, ...FLAGS, '--outFile', 'kernels.wasm'], {
    stderr: process.stderr,
    writeFile: (_name, contents) => {
      binary = Buffer.from(contents);
    },
  });
  if (error) throw error;
  mkdirSync(join(TARGET, '..'), { recursive: true });
  writeFileSync(TARGET, `${header}export const WASM_BASE64: string = '${binary.toString('base64')}';\n`);
}
