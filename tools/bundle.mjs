// Bundles the workspace into one script, which packages/cli/launch loads with a compile cache.
import { createHash } from 'node:crypto';
import { chmodSync, cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { bundlePage, bundleWorkbench } from './bundle-page.mjs';
import { writeLicences } from './write-licences.mjs';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

/** h5wasm is an ES module only, so `require` cannot load it. */
const importedByLauncher = {
  name: 'imported-by-launcher',
  setup(bundler) {
    bundler.onLoad({ filter: /hdf5[\\/]library\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(
        "await import('h5wasm/node')",
        "await importModule('h5wasm/node')",
      ),
      loader: 'ts',
    }));
  },
};

/** zod's messages in sixty other languages would be an eighth of the bundle. */
const englishOnly = {
  name: 'english-only',
  setup(bundler) {
    bundler.onLoad({ filter: /zod[\\/]v4[\\/]locales[\\/]index\.js$/ }, () => ({
      contents: "export { default as en } from './en.js';",
    }));
  },
};

export async function bundle() {
  const pageInputs = await bundlePage();
  const { outputFiles, metafile } = await build({
    entryPoints: ['packages/cli/src/entries.ts'],
    bundle: true,
    write: false,
    metafile: true,
    format: 'cjs',
    platform: 'node',
    target: 'node20',
    // Names stay, for stack traces.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 160,
    // zod is installed for its types; its code loads several times faster bundled.
    external: Object.keys(dependencies).filter((name) => name !== 'zod'),
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: "(function (module, require, bundleUrl, importModule) { 'use strict';" },
    footer: { js: '})' },
    plugins: [importedByLauncher, englishOnly],
    logLevel: 'warning',
  });
  // In ASCII, which V8 takes without decoding. What esbuild leaves unescaped is in patterns and comments.
  const script = outputFiles[0].text.replace(
    /[^\0-\x7f]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

  rmSync('dist', { recursive: true, force: true });
  cpSync('packages/cli/launch', 'dist', { recursive: true });
  writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');
  writeFileSync('dist/bundle.js', `${script}// ${createHash('sha256').update(script).digest('hex')}`);
  await bundleInflateThread();
  writeLicences([...Object.keys(metafile.inputs), ...pageInputs, ...(await bundleWorkbench([englishOnly]))]);
  chmodSync('dist/echosift.js', 0o755);
  await writeModule('library');
  await writeModule('testkit');
}

/** The Level II reader looks for this beside the bundle. */
function bundleInflateThread() {
  return build({
    entryPoints: ['plugins/nexrad/src/inflate-thread.ts'],
    outdir: 'dist',
    bundle: true,
    platform: 'node',
    target: 'node20',
    minifyWhitespace: true,
    lineLimit: 160,
    logLevel: 'warning',
  });
}

/** An ES module that names each export of one of the bundle's entries. */
async function writeModule(entry) {
  const names = Object.keys(
    await createRequire(import.meta.url)(resolve('dist/load.js'))
      .load()
      [entry](),
  );
  const text = `import { load } from './load.js';\n\nexport const { ${names.join(', ')} } = await load().${entry}();\n`;
  writeFileSync(`dist/${entry}.mjs`, text);
}
