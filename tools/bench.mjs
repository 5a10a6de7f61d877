// The benchmarks are TypeScript that imports the workspace, so they are bundled and then run.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

// Below test/, since that is where playwright-core is installed.
const outfile = resolve('test/node_modules/.cache/bench.mjs');
await build({
  entryPoints: ['test/bench/main.ts'],
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  external: ['h5wasm', 'jiti', 'piscina', '@resvg/resvg-wasm', 'playwright-core'],
  // Bundled CommonJS packages still require Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  logLevel: 'warning',
});
await import(pathToFileURL(outfile));
