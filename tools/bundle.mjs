// Bundles the workspace into dist/. Dynamic imports become chunks, which load on first use.
import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { build } from 'esbuild';
import { bundlePage } from './bundle-page.mjs';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

export async function bundle() {
  await bundlePage();
  rmSync('dist', { recursive: true, force: true });
  await build({
    entryPoints: {
      echosift: 'packages/cli/src/main.ts',
      'pool-thread': 'packages/cli/src/pool/thread.ts',
      library: 'packages/cli/src/library.ts',
      testkit: 'packages/testkit/src/index.ts',
    },
    outdir: 'dist',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    // zod is installed for its types; its code loads several times faster bundled.
    external: Object.keys(dependencies).filter((name) => name !== 'zod'),
    // Bundled CommonJS packages still require Node's own modules.
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
    logLevel: 'warning',
  });
  chmodSync('dist/echosift.js', 0o755);
}
